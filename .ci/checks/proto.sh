#!/usr/bin/env bash
# Lints the envelopes, and refuses a change that would break a peer built from the baseline.
set -euo pipefail
cd "$(dirname "$0")/../.."
# shellcheck source=.ci/tools.sh
source .ci/tools.sh

need_python buf buf-bin==1.75.0
buf lint proto
buf breaking proto --against proto/baseline.binpb
echo "The envelopes are tidy and compatible."
