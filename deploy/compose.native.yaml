# Runs the services of compose.yaml as native executables: docker compose -f compose.yaml -f compose.native.yaml up
x-native: &native
  healthcheck:
    # The image has bash, but no HTTP client.
    test:
      - CMD
      - bash
      - -c
      - >-
        exec 3<>/dev/tcp/127.0.0.1/9100 && printf 'GET /q/health/ready HTTP/1.0\r\nHost: localhost\r\n\r\n' >&3 &&
        read -r _ status _ <&3 && [[ $$status == 200 ]]

services:
  auth-service:
    <<: *native
    image: cairn/auth-service:0.2.0-native
    build: {context: ../auth-service/target/native-sources, dockerfile: ../../../deploy/Containerfile.native}

  schema-service:
    <<: *native
    image: cairn/schema-service:0.2.0-native
    build: {context: ../schema-service/target/native-sources, dockerfile: ../../../deploy/Containerfile.native}

  data-service:
    <<: *native
    image: cairn/data-service:0.2.0-native
    build: {context: ../data-service/target/native-sources, dockerfile: ../../../deploy/Containerfile.native}
