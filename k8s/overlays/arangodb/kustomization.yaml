apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: cairn
resources: [../../base, arangodb.yaml]
patches:
  - path: deployment.yaml
    target: {kind: Deployment, labelSelector: app.kubernetes.io/part-of=cairn}
