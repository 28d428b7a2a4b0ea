# What the overlays expect of a cluster.
apiVersion: v1
kind: Namespace
metadata:
  name: cairn
  labels: {pod-security.kubernetes.io/warn: restricted}
---
# Stands in for the operator's definition, and so takes any fields.
apiVersion: apiextensions.k8s.io/v1
kind: CustomResourceDefinition
metadata:
  name: arangodeployments.database.arangodb.com
spec:
  group: database.arangodb.com
  scope: Namespaced
  names: {kind: ArangoDeployment, plural: arangodeployments}
  versions:
    - name: v1
      served: true
      storage: true
      schema:
        openAPIV3Schema: {type: object, x-kubernetes-preserve-unknown-fields: true}
