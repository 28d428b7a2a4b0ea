apiVersion: database.arangodb.com/v1
kind: ArangoDeployment
metadata:
  name: arangodb
spec:
  mode: Cluster
  environment: Production
  image: docker.io/library/arangodb:3.12
  # Without these two, the operator leaves root's password empty and opens the database to the outside.
  bootstrap:
    passwordSecretNames: {root: arangodb-root}
  externalAccess: {type: None}
  tls:
    caSecretName: arangodb-ca
    # The second is for backups through `kubectl port-forward`.
    altNames: [arangodb, localhost]
  agents:
    count: 3
  coordinators:
    count: 2
    resources:
      requests: {cpu: 500m, memory: 2Gi}
      limits: {memory: 2Gi}
  dbservers:
    count: 3
    resources:
      requests: {cpu: "1", memory: 4Gi}
      limits: {memory: 4Gi}
    volumeClaimTemplate:
      spec:
        accessModes: [ReadWriteOnce]
        resources:
          requests: {storage: 100Gi}
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: arangodb
spec:
  podSelector:
    matchLabels: {arango_deployment: arangodb}
  policyTypes: [Ingress]
  ingress:
    - from:
        - podSelector:
            matchLabels: {arango_deployment: arangodb}
        - podSelector:
            matchLabels: {app.kubernetes.io/name: kube-arangodb}
    - from:
        - podSelector:
            matchLabels: {app.kubernetes.io/part-of: cairn}
      ports: [{port: 8529}]
