#!/usr/bin/env bash
# Runs the end-to-end tests that are marked @Heavy, which `mvn verify` skips.
set -euo pipefail
cd "$(dirname "$0")/../.."
# shellcheck source=.ci/tools.sh
source .ci/tools.sh

classes=$(grep -rlw '^@Heavy' tests/e2e/src/test/java | xargs basename -s .java | paste -sd,)
end_to_end "$classes"
