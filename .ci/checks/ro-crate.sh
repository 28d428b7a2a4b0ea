#!/usr/bin/env bash
# Exports an RO-Crate, reads it with the Python rocrate package, and imports it into an empty Cairn.
set -euo pipefail
cd "$(dirname "$0")/../.."
# shellcheck source=.ci/tools.sh
source .ci/tools.sh

need_python ro-crate rocrate==0.16.0
work=$(mktemp -d)
export XDG_DATA_HOME=$work/journals
mkdir -p "$work/scans/day 1"
echo '{"kv": 200.0}' > "$work/scans/day 1/å #1.json"
echo counts > "$work/scans/day 1/å #1.dat"

# The ids, times and revisions of a copy are its own.
essence() {
  python3 - "$1" << 'PYTHON'
import json, sys

lines = [json.loads(line) for line in open(sys.argv[1], encoding="utf-8")]
names = {line["id"]: line.get("title") for line in lines}
for line in lines:
    line["links"] = [(link["type"], names[link["target"]]) for link in line.get("links", [])]
    line["collections"] = [names.get(each) for each in line.get("collections", [])]
    line["parent"] = names.get(line.get("parent"))
own = {"id", "revision", "created", "updated"}
print(*sorted(json.dumps({key: line[key] for key in line if key not in own}) for line in lines), sep="\n")
PYTHON
}

start_cairn "$(mktemp -d)" ./cairn
./cairn import "$work/scans"
scan=$(./cairn search 'md.kv == 200' --json | python3 -c 'import json; print(json.loads(input())["id"])')
./cairn record create Fit --link "derivedFrom=$scan"
./cairn export --format ro-crate -o "$work/crate" --license CC0-1.0
stop_cairn

python3 - "$work" << 'PYTHON'
import hashlib, json, sys
from pathlib import Path
from rocrate.rocrate import ROCrate

work = Path(sys.argv[1])
crate = ROCrate(work / "crate")
records = {entity["name"]: entity for entity in crate.get_by_type("Dataset")}
(scan,) = records["Fit"]["isBasedOn"]
(data,) = scan["hasPart"]
assert scan["name"] == "å #1" and scan["isPartOf"][0]["name"] == "day 1"
assert json.loads(scan["variableMeasured"]["value"]) == {"kv": 200.0}
assert data in crate.data_entities and data["sha256"] == hashlib.sha256(b"counts\n").hexdigest()
assert Path(data.source).read_bytes() == b"counts\n"
assert crate.license["name"] == "CC0-1.0"
crate.write(work / "rewritten")
PYTHON

start_empty_cairn "$(mktemp -d)" ./cairn
./cairn import "$work/crate"
./cairn export -o "$work/again.jsonl"
essence "$work/crate/cairn.jsonl" > "$work/before"
essence "$work/again.jsonl" > "$work/after"
diff "$work/before" "$work/after"
rm -rf "$work"
echo "rocrate reads the export, and an empty Cairn gets the same back."
