#!/usr/bin/env bash
# Signs in through a real Keycloak, which is too slow to start for `mvn verify`.
set -euo pipefail
cd "$(dirname "$0")/../.."
# shellcheck source=.ci/tools.sh
source .ci/tools.sh

CAIRN_TEST_KEYCLOAK=true end_to_end KeycloakIT
