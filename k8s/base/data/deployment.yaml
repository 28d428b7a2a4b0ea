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
            - {name: CAIRN_SEARCH_FOLDER, value: /var/lib/cairn/index}
            # A new pod builds its index before it takes requests, and so before an old one is stopped.
            - {name: CAIRN_SEARCH_READY_WHEN_BUILT, value: "true"}
          resources:
            requests: {ephemeral-storage: 4Gi}
          volumeMounts:
            - {name: files, mountPath: /var/lib/cairn/files}
            - {name: index, mountPath: /var/lib/cairn/index}
      volumes:
        # Each replica has its own. It outlives a restart of the container, and is built again in a new pod.
        - name: index
          emptyDir: {}
        - name: files
          persistentVolumeClaim: {claimName: files}
