#!/usr/bin/env bash
# Lints and tests the LinkML engine, then runs Cairn against it. Needs Python 3.11 or later.
set -euo pipefail
cd "$(dirname "$0")/../.."
# shellcheck source=.ci/tools.sh
source .ci/tools.sh

need_python linkml --editable 'deploy/linkml-engine[check]'

(
  cd deploy/linkml-engine
  ruff check
  ruff format --check
  mypy
  python -m unittest discover --start-directory tests
)

CAIRN_TEST_LINKML_ENGINE=$(command -v cairn-linkml-engine)
export CAIRN_TEST_LINKML_ENGINE
end_to_end LinkMlIT
