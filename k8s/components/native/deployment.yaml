apiVersion: apps/v1
kind: Deployment
metadata:
  name: service
spec:
  template:
    spec:
      containers:
        - name: service
          # Still ten minutes for migrations, but a start without any is noticed sooner.
          startupProbe: {periodSeconds: 1, failureThreshold: 600}
