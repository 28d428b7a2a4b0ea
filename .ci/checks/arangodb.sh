#!/usr/bin/env bash
# Runs the store's contract and the end-to-end tests on ArangoDB: on CAIRN_TEST_ARANGODB_URL, or else in a container.
set -euo pipefail
cd "$(dirname "$0")/../.."
# shellcheck source=.ci/tools.sh
source .ci/tools.sh

start_container() {
  ARANGO_ROOT_PASSWORD=$(od -An -N16 -tx1 /dev/urandom | tr -d ' \n')
  export ARANGO_ROOT_PASSWORD
  container=$(docker run --detach --rm --env ARANGO_ROOT_PASSWORD --publish 127.0.0.1::8529 arangodb:3.12)
  trap 'docker rm --force --volumes "$container" > /dev/null' EXIT
  local address
  address=$(docker port "$container" 8529/tcp)
  curl --silent --show-error --fail --retry 60 --retry-delay 2 --retry-all-errors --output /dev/null \
    --config - "http://$address/_api/version" <<< "user = root:$ARANGO_ROOT_PASSWORD"
  export CAIRN_TEST_ARANGODB_URL=arangodb://root:$ARANGO_ROOT_PASSWORD@$address
}

if [[ -z ${CAIRN_TEST_ARANGODB_URL:-} ]]; then
  docker info &> /dev/null || skip "A real ArangoDB needs CAIRN_TEST_ARANGODB_URL or a Docker engine"
  start_container
fi
mvn -B -ntp verify -Dheavy -Dquick -Dtest=ArangoContractTest -Dsurefire.failIfNoSpecifiedTests=false
