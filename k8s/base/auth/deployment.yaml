apiVersion: apps/v1
kind: Deployment
metadata:
  name: service
spec:
  template:
    spec:
      containers:
        - name: service
          env:
            - name: CAIRN_ADMIN_KEY
              valueFrom:
                secretKeyRef: {name: cairn, key: admin-key}
            - name: CAIRN_OIDC_CLIENT_SECRET
              valueFrom:
                secretKeyRef: {name: cairn, key: oidc-client-secret, optional: true}
