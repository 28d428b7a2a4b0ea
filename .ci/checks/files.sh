#!/usr/bin/env bash
# Moves a 2 GiB file through services with 256 MiB heaps while clients and the data service are killed,
# and uploads with tuspy, a tus client that is not Cairn's.
set -euo pipefail
cd "$(dirname "$0")/../.."
# shellcheck source=.ci/tools.sh
source .ci/tools.sh

need_command curl curl
need_command jq jq
need_python tus tuspy==1.1.0

size=$((2 << 30))
folder=$(mktemp -d)
export CAIRN_SERVICE_JAVA_OPTS=-Xmx256m
start_cairn "$folder" ./cairn

api() { curl -sS --fail-with-body -H @<(echo "Authorization: Bearer $CAIRN_TOKEN") "$CAIRN_URL$1" "${@:2}"; }
fail() { echo "$1" >&2 && exit 1; }
uploaded() { api /v1/uploads 2> /dev/null | jq '.items[0].offset // 0'; }
downloaded() { find "$folder/copy" -name '*.part' -printf '%s\n' | grep . || echo 0; }
data_service() { jq '.processes[] | select(.name == "data-service").pid' "$folder/data/running.json"; }

# await_past COUNTER BYTES: waits while the client started last is running.
await_past() {
  until (($("$1") > $2)); do
    kill -0 $! 2> /dev/null || fail "The client ended before it had $1 $2 bytes."
    sleep 0.1
  done
}

kill_client() {
  kill -KILL $!
  wait $! 2> /dev/null || true
}

record=$(api /v1/records --json '{"title": "Large"}' | jq -r .id)
python3 -c "import random, sys
for _ in range($size >> 20): sys.stdout.buffer.write(random.randbytes(1 << 20))" > "$folder/large"
expected=$(sha256sum < "$folder/large" | cut -d' ' -f1)

./cairn put "$record" "$folder/large" &
await_past uploaded $((size / 8))
kill_client
upload=$(api /v1/uploads | jq -r '.items[0].id')
./cairn put "$record" "$folder/large" &
await_past uploaded $((size / 2))
kill -KILL "$(data_service)"
wait $!
state=$(api "/v1/uploads/$upload" --head -H 'Tus-Resumable: 1.0.0')
grep -qi "^upload-offset: $size" <<< "$state" || fail "The first upload was not the one that was finished."
[[ $(api "/v1/records/$record/files" | jq -r '.items[0].sha256') == "$expected" ]] || fail "The stored checksum differs."

mkdir "$folder/copy"
./cairn get "$record" -o "$folder/copy" &
await_past downloaded $((size / 8))
kill_client
[[ ! -e $folder/copy/large ]] || fail "A partial download has the file's name."
./cairn get "$record" -o "$folder/copy" &
await_past downloaded $((size / 2))
kill -KILL "$(data_service)"
wait $!
cmp "$folder/large" "$folder/copy/large"
rm "$folder/copy/large"

api "/v1/records/$record/files/large" -T "$folder/large" -o "$folder/put.json" -w 'One PUT: %{speed_upload} bytes a second\n'
[[ $(jq -r .sha256 "$folder/put.json") == "$expected" ]] || fail "The checksum of one PUT differs."
api "/v1/records/$record/files/large" -o /dev/null -w 'One GET: %{speed_download} bytes a second\n'
./cairn file verify "$record"

for reader in {1..100}; do
  api "/v1/records/$record/files/large" --range 1-$((24 << 20)) --limit-rate 6M | wc -c > "$folder/reader-$reader" &
  readers+=($!)
done
wait "${readers[@]}" || true
[[ $(sort -u "$folder"/reader-*) == $((24 << 20)) ]] || fail "Of a hundred slow downloads at once, some broke off."
! grep -q OutOfMemoryError "$folder"/data/logs/* || fail "A service ran out of memory."

head -c 5000000 "$folder/large" > "$folder/small"
python3 - "$record" "$folder/small" << 'PYTHON'
import os
import sys

from tusclient.client import TusClient

record, file = sys.argv[1:]
client = TusClient(os.environ["CAIRN_URL"] + "/v1/uploads", {"Authorization": "Bearer " + os.environ["CAIRN_TOKEN"]})
first = client.uploader(file, chunk_size=1_000_000, metadata={"record": record, "filename": "tus/små.bin"})
first.upload(stop_at=2_000_000)
second = client.uploader(file, chunk_size=1_000_000, url=first.url)
assert second.offset == 2_000_000, second.offset
second.upload()
PYTHON
api "/v1/records/$record/files/tus/sm%C3%A5.bin" | cmp - "$folder/small"
echo "A 2 GiB file survives killed clients and services, and tuspy uploads and resumes."
