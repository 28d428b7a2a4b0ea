apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources: [../service]
namePrefix: schema-
labels:
  - pairs: {app.kubernetes.io/name: schema-service}
    includeSelectors: true
images:
  - {name: service, newName: cairn/schema-service, newTag: 0.2.0}
