#!/usr/bin/env bash
# Loads a lineage, with every kind of link, in the Python prov package.
set -euo pipefail
cd "$(dirname "$0")/../.."
# shellcheck source=.ci/tools.sh
source .ci/tools.sh

need_python prov prov==3.2.3
start_cairn "$(mktemp -d)" ./cairn
python .ci/checks/load_prov.py
echo "The PROV output loads in prov."
