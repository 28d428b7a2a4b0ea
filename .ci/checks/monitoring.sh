#!/usr/bin/env bash
# Gives Prometheus's own tool the alert rules, with made-up series, and the dashboard's queries.
set -euo pipefail
cd "$(dirname "$0")/../.."
# shellcheck source=.ci/tools.sh
source .ci/tools.sh

need_command jq jq
need_unpacked promtool prometheus
mkdir -p target/ci

promtool test rules .ci/checks/monitoring/alerts-test.yaml

# promtool parses queries only as rules. Grafana's variables for spans of time become one minute.
jq '{groups: [{name: "dashboard", rules: [.panels[].targets[]?.expr | gsub("\\$__[a-z_]+"; "1m")]
  | to_entries | map({record: "query_\(.key)", expr: .value})}]}' deploy/monitoring/dashboard.json > target/ci/queries.json
promtool check rules target/ci/queries.json
