#!/usr/bin/env bash
# Checks the description at the front door against the OpenAPI specification, as JSON and as YAML.
set -euo pipefail
cd "$(dirname "$0")/../.."
# shellcheck source=.ci/tools.sh
source .ci/tools.sh

need_command curl curl
need_python openapi openapi-spec-validator==0.9.0
folder=$(mktemp -d)
start_cairn "$folder" ./cairn
for file in openapi.json openapi.yaml; do
  curl --fail --silent --show-error --output "$folder/$file" "$CAIRN_URL/q/$file"
  openapi-spec-validator "$folder/$file"
done
