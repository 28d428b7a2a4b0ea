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
            - {name: CAIRN_GRPC_TLS_FOLDER, value: /etc/cairn/grpc}
          volumeMounts:
            - {name: grpc-tls, mountPath: /etc/cairn/grpc, readOnly: true}
      volumes:
        - name: grpc-tls
          secret: {secretName: grpc-tls, defaultMode: 0440}
