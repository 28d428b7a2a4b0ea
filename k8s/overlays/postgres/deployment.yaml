# The server is the site's own.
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
            - name: CAIRN_STORE_URL
              valueFrom:
                secretKeyRef: {name: postgres, key: url}
