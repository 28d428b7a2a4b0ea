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
            - name: ARANGODB_PASSWORD
              valueFrom:
                secretKeyRef: {name: arangodb-root, key: password}
            - name: CAIRN_STORE_URL
              value: arangodbs://root:$(ARANGODB_PASSWORD)@arangodb:8529/cairn?caFile=/etc/cairn/arangodb/ca.crt
          volumeMounts:
            - {name: arangodb-ca, mountPath: /etc/cairn/arangodb, readOnly: true}
      volumes:
        # The operator makes this secret. The authority's key, which it also holds, stays out of the pod.
        - name: arangodb-ca
          secret:
            secretName: arangodb-ca
            items: [{key: ca.crt, path: ca.crt}]
