#!/usr/bin/env bash
# Two replicas of each service behind nginx, under load, through SIGKILLs and a rolling restart.
set -euo pipefail
cd "$(dirname "$0")/../.."
# shellcheck source=.ci/tools.sh
source .ci/tools.sh

need_command xz xz-utils
need_python faults --requirement tests/faults/requirements.txt
work=$PWD/target/ci/faults
(cd tests/faults && ruff check --quiet && ruff format --quiet --check && mypy --cache-dir "$work/mypy")

# Unpacked and not installed, since installing it starts a web server on port 80.
PATH=$work/nginx/usr/sbin:$PATH
if ! command -v nginx > /dev/null; then
  apt-get update -qq
  (cd "$work" && rm -f nginx_*.deb && apt-get download -qq -o APT::Sandbox::User=root nginx && dpkg --extract nginx_*.deb nginx)
fi

folder=$(mktemp -d)
timeout --foreground 20m python tests/faults/faults.py "$folder"
rm -rf "$folder"
echo "Nothing acknowledged was lost or doubled, and the rolling restart failed no request."
