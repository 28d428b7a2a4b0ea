# Every replica of the data service must see the same files. components/s3 uses a bucket instead.
apiVersion: v1
kind: PersistentVolumeClaim
metadata:
  name: files
spec:
  accessModes: [ReadWriteMany]
  resources:
    requests: {storage: 100Gi}
