#!/usr/bin/env bash
# Lints every shell script.
set -euo pipefail
cd "$(dirname "$0")/../.."
# shellcheck source=.ci/tools.sh
source .ci/tools.sh

need_conda shellcheck shellcheck=0.11.0
git ls-files -z --cached --others --exclude-standard cairn dev .ci/run tests/bench/run '*.sh' | xargs -0 shellcheck --external-sources
echo "shellcheck found nothing."
