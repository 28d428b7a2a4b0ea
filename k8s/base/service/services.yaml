apiVersion: v1
kind: Service
metadata:
  name: service
spec:
  selector: {app.kubernetes.io/part-of: cairn}
  ports:
    - {name: http, port: 8080, targetPort: http}
---
# Headless, so that a caller learns every replica's address. A cluster IP would pin its one connection to one replica.
apiVersion: v1
kind: Service
metadata:
  name: grpc
spec:
  clusterIP: None
  selector: {app.kubernetes.io/part-of: cairn}
  ports:
    - {name: grpc, port: 9000, targetPort: grpc}
