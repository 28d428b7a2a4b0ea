apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources: [auth, schema, data, files.yaml, ingress.yaml, network-policies.yaml]
configMapGenerator:
  - name: settings
    literals:
      - CAIRN_PUBLIC_URL=https://cairn.example.org
      - CAIRN_AUTH_ADDRESS=auth-grpc:9000
      - CAIRN_SCHEMA_ADDRESS=schema-grpc:9000
      - CAIRN_FILES_URL=file:///var/lib/cairn/files
      - CAIRN_ADMISSION_ANONYMOUS_RATE=100
      # A replica that stops must outlast its address in the cluster's DNS (30 s) and the connections made to it.
      - CAIRN_GRPC_CONNECTION_AGE=PT10S
      - CAIRN_SHUTDOWN_DELAY=PT45S
      - CAIRN_SHUTDOWN_TIMEOUT=PT60S
