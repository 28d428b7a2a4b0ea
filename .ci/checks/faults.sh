#!/usr/bin/env bash
# Two replicas of each service behind nginx, under load, through SIGKILLs, damaged search indexes and a rolling restart.
set -euo pipefail
cd "$(dirname "$0")/../.."
# shellcheck source=.ci/tools.sh
source .ci/tools.sh

need_command xz xz-utils
need_unpacked nginx nginx
need_python faults --requirement tests/faults/requirements.txt
(cd tests/faults && ruff check --quiet && ruff format --quiet --check && mypy --cache-dir ../../target/ci/faults/mypy)

folder=$(mktemp -d)
timeout --foreground 20m python tests/faults/faults.py "$folder"
rm -rf "$folder"
echo "Nothing acknowledged was lost or doubled, and the rolling restart failed no request."
