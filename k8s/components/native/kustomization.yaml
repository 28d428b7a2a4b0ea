apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component
images:
  - {name: cairn/auth-service, newTag: 0.2.0-native}
  - {name: cairn/schema-service, newTag: 0.2.0-native}
  - {name: cairn/data-service, newTag: 0.2.0-native}
patches:
  - path: deployment.yaml
    target: {kind: Deployment, labelSelector: app.kubernetes.io/part-of=cairn}
