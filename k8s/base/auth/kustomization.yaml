apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources: [../service]
namePrefix: auth-
labels:
  - pairs: {app.kubernetes.io/name: auth-service}
    includeSelectors: true
images:
  - {name: service, newName: cairn/auth-service, newTag: 0.2.0}
patches:
  - path: deployment.yaml
