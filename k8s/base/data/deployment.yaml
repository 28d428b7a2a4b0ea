apiVersion: apps/v1
kind: Deployment
metadata:
  name: service
spec:
  template:
    spec:
      containers:
        - name: service
          volumeMounts:
            - {name: files, mountPath: /var/lib/cairn/files}
      volumes:
        - name: files
          persistentVolumeClaim: {claimName: files}
