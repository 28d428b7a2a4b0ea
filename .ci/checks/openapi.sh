#!/usr/bin/env bash
# Checks the description at the front door against the OpenAPI specification, and against that of every release.
# With --renew, it first keeps the description as that of this version.
set -euo pipefail
cd "$(dirname "$0")/../.."
# shellcheck source=.ci/tools.sh
source .ci/tools.sh

need_command curl curl
need_command jq jq
need_command go golang-go
need_python openapi openapi-spec-validator==0.9.0
GOBIN=$PWD/target/ci/openapi/bin go install github.com/oasdiff/oasdiff@v1.39.0

folder=$(mktemp -d)
start_empty_cairn "$folder" ./cairn
for file in openapi.json openapi.yaml; do
  curl --fail --silent --show-error --output "$folder/$file" "$CAIRN_URL/q/$file"
  openapi-spec-validator "$folder/$file"
done
now=$folder/openapi.json

if [[ ${1:-} == --renew ]]; then
  release=tests/releases/$(jq -r .info.version "$now")
  mkdir -p "$release"
  jq --sort-keys . "$now" > "$release/openapi.json"
fi

# Warnings fail too: among them is the removal of an optional field, which Cairn would then refuse as unknown.
keeps() {
  oasdiff breaking "$1" "$2" --fail-on WARN --severity-levels .ci/checks/openapi-levels.txt --format singleline
}

for release in tests/releases/*/; do
  keeps "${release}openapi.json" "$now"
done

while read -r finding change; do
  jq "$change" "$now" > "$folder/broken.json"
  if keeps "$now" "$folder/broken.json" > "$folder/findings" || ! grep -qF "[$finding]" "$folder/findings"; then
    echo "oasdiff did not report $finding for $change" >&2
    exit 1
  fi
done << 'BREAKS'
api-path-removed-without-deprecation del(.paths["/v1/search"])
request-property-removed del(.components.schemas.RecordFields.properties.alias)
request-property-became-required .components.schemas.RecordFields.required += ["alias"]
request-parameter-removed del(.paths["/v1/records/{ref}"].get.parameters[] | select(.name == "revision"))
response-optional-property-removed del(.components.schemas.RecordReply.properties.alias)
response-property-type-changed .components.schemas.RecordReply.properties.revision = {type: "string"}
BREAKS
echo "The description is valid and breaks no release's, and six breaks that were made on purpose are found."
