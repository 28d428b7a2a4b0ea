#!/usr/bin/env bash
# Runs the package as a user gets it: no checkout, Maven or compiler, and, if CI is root, as a user who cannot write to it.
set -euo pipefail
cd "$(dirname "$0")/../.."
# shellcheck source=.ci/tools.sh
source .ci/tools.sh

folder=$(mktemp -d)
tar -xzf deploy/local/target/cairn-*.tar.gz -C "$folder"
jlink --add-modules java.se,jdk.unsupported,jdk.httpserver,jdk.crypto.ec,jdk.management,jdk.net,jdk.zipfs,jdk.charsets \
  --output "$folder/jre"
cd "$folder"
cairn=(env -u CAIRN_SERVICE_JAVA_OPTS "JAVA_HOME=$folder/jre" "HOME=$folder" "$folder"/cairn-*/cairn)
if ((EUID == 0)); then
  chown 65534 "$folder"
  cairn=(setpriv --reuid=65534 --regid=65534 --clear-groups "${cairn[@]}")
fi

start_cairn "$folder" "${cairn[@]}"
unset CAIRN_URL CAIRN_TOKEN

echo '{"title": "Scan at 500 K", "metadata": {"formula": "BaTiO3", "temperature": 500}}' |
  "${cairn[@]}" import - --schema demo-diffraction
found=$("${cairn[@]}" search 'md.temperature > 300' --count)
[[ $found == 3 ]] || { echo "Expected 3 records above 300 K, found $found." >&2 && exit 1; }
echo "The package runs on its own."
