#!/usr/bin/env bash
# Keeps files on a 32 MiB disk and the search index on another, and fills each.
set -euo pipefail
cd "$(dirname "$0")/../.."
# shellcheck source=.ci/tools.sh
source .ci/tools.sh

# The disk is mounted in a namespace of its own, and goes with it.
if [[ ${1:-} != --in-namespace ]]; then
  need_command curl curl
  need_command jq jq
  disk=$(mktemp -d)
  trap 'rmdir "$disk"' EXIT
  unshare --map-root-user --mount bash .ci/checks/full-disk.sh --in-namespace "$disk"
  exit
fi
disk=$2
mount -t tmpfs tmpfs "$disk"
for use in files index; do
  mkdir "$disk/$use"
  mount -t tmpfs -o size=32m tmpfs "$disk/$use"
done

folder=$(mktemp -d)
export CAIRN_FILES_URL=file://$disk/files CAIRN_FILES_KEEP_FREE_BYTES=0 CAIRN_SEARCH_FOLDER=$disk/index
start_cairn "$folder" ./cairn

api() { curl -sS -H @<(echo "Authorization: Bearer $CAIRN_TOKEN") "$CAIRN_URL$1" "${@:2}"; }
fail() { echo "$1" >&2 && exit 1; }

record=$(api /v1/records --json '{"title": "Full"}' | jq -r .id)
head -c 10000000 /dev/urandom > "$folder/kept"
head -c 40000000 /dev/urandom > "$folder/large"
./cairn put "$record" "$folder/kept"

# A file of known size is refused before it is sent. One of unknown size runs into the end of the disk.
if ./cairn put "$record" "$folder/large" 2> "$folder/error"; then fail "A file larger than the disk was accepted."; fi
grep 'no space left' "$folder/error"
code=$(api "/v1/records/$record/files/kept" -T - < "$folder/large" | jq -r '"\(.status) \(.code)"')
[[ $code == '507 out_of_space' ]] || fail "Expected 507 out_of_space, got $code."
grep -q 'No space left on device' "$folder/data/logs/data-service.log" || fail "The disk never ran full."

api "/v1/records/$record/files/kept" | cmp - "$folder/kept"
[[ $(api /v1/quotas/admin | jq -c '[.used, .reserved]') == '[10000000,0]' ]] || fail "The failed uploads hold quota."
./cairn put "$record" "$folder/kept" --to again
./cairn file verify

count() { api /v1/search --json '{"text": "full", "count": true}' | jq -r '.count // .code'; }
[[ $(count) == 1 ]] || fail "The record was not found."
if cat /dev/zero > "$disk/index/filler" 2> /dev/null; then fail "The index's disk has no end."; fi
# An index that fails drops its uncommitted files, and a small record would fit in their room.
later=$(head -c 500000 /dev/urandom | base64 | jq -Rs '{title: "Still full", metadata: {noise: .}}' |
  api /v1/records --json @- | jq -r .id)
found=$(count)
[[ $found == unavailable ]] || fail "An index with no room for a write answered a search with $found."
[[ $(api "/v1/records/$later" | jq -r .title) == 'Still full' ]] || fail "A write or a read by id failed."
cause() { api /v1/index | jq -r .cause; }
deadline=$((SECONDS + 60))
until [[ $(cause) == *'No space left on device'* ]]; do
  ((SECONDS < deadline)) || fail "The index's status does not name the cause: $(cause)"
  sleep 0.2
done

rm "$disk/index/filler"
while found=$(count) && [[ $found == unavailable ]] && ((SECONDS < deadline + 60)); do sleep 0.2; done
[[ $found == 2 ]] || fail "Expected 2 records once there was space again, got $found."
./cairn index rebuild --wait
./cairn index verify
echo "A full disk gives a clear error and harms nothing."
