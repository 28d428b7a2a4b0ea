# A site's own settings, over either overlay. Copy this folder and change it.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: cairn
resources: [../overlays/postgres]
components: [../components/native, ../components/mutual-tls, ../components/s3]
images:
  - {name: cairn/auth-service, newName: registry.example.org/cairn/auth-service}
  - {name: cairn/schema-service, newName: registry.example.org/cairn/schema-service}
  - {name: cairn/data-service, newName: registry.example.org/cairn/data-service}
configMapGenerator:
  - name: settings
    behavior: merge
    literals:
      - CAIRN_PUBLIC_URL=https://data.example.org
      - CAIRN_OIDC_DISCOVERY_URL=https://sso.example.org/realms/lab/.well-known/openid-configuration
      - CAIRN_OIDC_CLIENT_ID=cairn
      - CAIRN_OIDC_ALLOW=groups=physics
patches:
  - target: {kind: Ingress}
    patch: |
      - {op: replace, path: /spec/rules/0/host, value: data.example.org}
      - {op: replace, path: /spec/tls/0/hosts/0, value: data.example.org}
