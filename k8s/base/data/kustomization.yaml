apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources: [../service]
namePrefix: data-
labels:
  - pairs: {app.kubernetes.io/name: data-service}
    includeSelectors: true
images:
  - {name: service, newName: cairn/data-service, newTag: 0.2.0}
patches:
  - path: deployment.yaml
