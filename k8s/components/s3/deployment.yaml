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
            - name: CAIRN_FILES_URL
              valueFrom:
                secretKeyRef: {name: s3, key: url}
            - name: CAIRN_FILES_S3_ACCESS_KEY
              valueFrom:
                secretKeyRef: {name: s3, key: access-key, optional: true}
            - name: CAIRN_FILES_S3_SECRET_KEY
              valueFrom:
                secretKeyRef: {name: s3, key: secret-key, optional: true}
          volumeMounts:
            - {mountPath: /var/lib/cairn/files, $patch: delete}
      volumes:
        - {name: files, $patch: delete}
