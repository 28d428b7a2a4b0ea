name: ArangoDB

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  contract-and-end-to-end:
    runs-on: ubuntu-latest
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: 17
          cache: maven
      - name: Run the store's contract and the end-to-end tests on an ArangoDB 3.12 container
        run: docker info > /dev/null && .ci/checks/arangodb.sh
