# Cairn with ArangoDB and Keycloak on one machine. docs/kubernetes.md says how to start it.
name: cairn

x-settings: &settings
  CAIRN_PUBLIC_URL: &public-url ${CAIRN_PUBLIC_URL:-http://localhost:8080}
  CAIRN_STORE_URL: arangodb://root:${ARANGO_ROOT_PASSWORD:?}@arangodb:8529
  CAIRN_SERVICE_SECRET: ${CAIRN_SERVICE_SECRET:?}
  CAIRN_AUTH_ADDRESS: auth-service:9000
  CAIRN_SCHEMA_ADDRESS: schema-service:9000

x-confined: &confined
  restart: unless-stopped
  read_only: true
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]

x-service: &service
  <<: *confined
  pull_policy: build
  mem_limit: 1g
  # Large requests wait here, and it counts as memory. When it is full they get 503.
  tmpfs: ["/tmp:size=192m"]
  environment: *settings
  depends_on:
    arangodb: {condition: service_healthy}
  healthcheck:
    test: [CMD, wget, -q, -O, /dev/null, "http://127.0.0.1:9100/q/health/ready"]
    interval: 5s
    start_period: 2m

services:
  proxy:
    <<: *confined
    image: docker.io/nginxinc/nginx-unprivileged:1.28-alpine
    ports: ["127.0.0.1:8080:8080"]
    tmpfs: [/tmp]
    volumes: ["./compose/nginx.conf:/etc/nginx/conf.d/default.conf:ro"]
    depends_on:
      auth-service: {condition: service_healthy}
      schema-service: {condition: service_healthy}
      data-service: {condition: service_healthy}

  auth-service:
    <<: *service
    image: cairn/auth-service:0.2.0
    build: {context: ../auth-service/target/quarkus-app, dockerfile: ../../../deploy/Containerfile}
    environment:
      <<: *settings
      CAIRN_ADMIN_KEY: ${CAIRN_ADMIN_KEY:?}
      CAIRN_OIDC_DISCOVERY_URL: http://keycloak:8080/sso/realms/cairn/.well-known/openid-configuration
      CAIRN_OIDC_CLIENT_ID: cairn
      CAIRN_OIDC_CLIENT_SECRET: ${CAIRN_OIDC_CLIENT_SECRET:?}
      # Nobody can register in the realm, so it holds only those whom its admin adds.
      CAIRN_OIDC_ALLOW: "*"
      CAIRN_OIDC_ADMINS: groups=operators

  schema-service:
    <<: *service
    image: cairn/schema-service:0.2.0
    build: {context: ../schema-service/target/quarkus-app, dockerfile: ../../../deploy/Containerfile}

  data-service:
    <<: *service
    image: cairn/data-service:0.2.0
    build: {context: ../data-service/target/quarkus-app, dockerfile: ../../../deploy/Containerfile}
    environment:
      <<: *settings
      CAIRN_FILES_URL: file:///var/lib/cairn/files
      CAIRN_SEARCH_FOLDER: /var/lib/cairn/index
    volumes: ["files:/var/lib/cairn/files", "index:/var/lib/cairn/index"]

  arangodb:
    image: docker.io/library/arangodb:3.12
    restart: unless-stopped
    environment:
      ARANGO_ROOT_PASSWORD: ${ARANGO_ROOT_PASSWORD:?}
    volumes: ["arangodb:/var/lib/arangodb3"]
    healthcheck:
      test: [CMD, arangosh, --server.password, "@ARANGO_ROOT_PASSWORD@", --javascript.execute-string, "db._version()"]
      interval: 15s
      start_period: 2m

  keycloak:
    image: quay.io/keycloak/keycloak:26.5.6
    restart: unless-stopped
    command: [start, --import-realm]
    environment:
      KC_DB: dev-file
      KC_HTTP_ENABLED: "true"
      KC_HTTP_RELATIVE_PATH: /sso
      # Browsers come through the proxy, while the auth service calls this container by name.
      KC_HOSTNAME: ${CAIRN_PUBLIC_URL:-http://localhost:8080}/sso
      KC_HOSTNAME_BACKCHANNEL_DYNAMIC: "true"
      KC_BOOTSTRAP_ADMIN_USERNAME: admin
      KC_BOOTSTRAP_ADMIN_PASSWORD: ${KEYCLOAK_ADMIN_PASSWORD:?}
      CAIRN_PUBLIC_URL: *public-url
      CAIRN_OIDC_CLIENT_SECRET: ${CAIRN_OIDC_CLIENT_SECRET:?}
    volumes:
      - keycloak:/opt/keycloak/data
      - ./compose/cairn-realm.json:/opt/keycloak/data/import/cairn-realm.json:ro

volumes:
  arangodb:
  files:
  index:
  keycloak:
