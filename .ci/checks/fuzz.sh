#!/usr/bin/env bash
# Sends generated requests to every operation with Schemathesis. No answer may be a 5xx or break the description.
# Arguments go to Schemathesis, such as: --seed 2 --max-examples 500
set -euo pipefail
cd "$(dirname "$0")/../.."
# shellcheck source=.ci/tools.sh
source .ci/tools.sh

# Everything runs on a network of its own that has only loopback, and with none of the caller's settings.
if [[ ${1:-} != --offline ]]; then
  need_command bwrap bubblewrap
  need_python fuzz --requirement .ci/checks/fuzz/requirements.txt
  exec env -i PATH="$PATH" JAVA_HOME="${JAVA_HOME:-}" LC_ALL=C.UTF-8 \
    bwrap --dev-bind / / --unshare-net --die-with-parent bash .ci/checks/fuzz.sh --offline "$@"
fi
shift

# Cairn sees its own folder and, read-only, the programs that it is made of.
folder=$(mktemp -d)
java=$(readlink -f "$(command -v "${JAVA_HOME:+$JAVA_HOME/bin/}java")")
export JAVA_HOME=${java%/bin/java}
sandbox=(bwrap --unshare-pid --die-with-parent --proc /proc --dev /dev --tmpfs /tmp --bind "$folder" "$folder")
for path in /usr /bin /lib /lib64 /etc/{alternatives,java*,passwd,group,hosts,ld.so.cache} "$JAVA_HOME" \
  "$PWD"/{cairn,pom.xml,deploy/local/target,*-service/target}; do
  sandbox+=(--ro-bind-try "$path" "$path")
done
start_empty_cairn "$folder" "${sandbox[@]}" ./cairn

checks=$PWD/.ci/checks/fuzz
export NEVER_SUCCEEDED=$folder/never-succeeded PYTHONPATH=$checks PYTHONHASHSEED=0 PYTHONDONTWRITEBYTECODE=1
cd "$folder"
if ! schemathesis --config-file "$checks/schemathesis.toml" run "$CAIRN_URL/q/openapi.json" "$@"; then
  grep -h '"level":"ERROR"' data/logs/*.log | cut -c 1-800 | head -n 10 >&2
  exit 1
fi
if [[ -s $NEVER_SUCCEEDED ]]; then
  echo "These operations never succeeded. Give each a sound request in .ci/checks/fuzz/scene.py:" >&2
  cat "$NEVER_SUCCEEDED" >&2
  exit 1
fi
echo "Every operation was reached, and no answer was a server error or broke the description."
