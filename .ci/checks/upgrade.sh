#!/usr/bin/env bash
# Builds each release from the git history and has it fill a data folder. Today's build must then open that folder.
set -euo pipefail
cd "$(dirname "$0")/../.."
# shellcheck source=.ci/tools.sh
source .ci/tools.sh

# fill COMMIT FOLDER: runs the release's own MakeSnapshot, as today's examples may use routes that it lacks.
fill() {
  local sources=$2.sources version=${2##*/} original
  rm -rf "$sources" && mkdir -p "$sources/filled"
  git archive "$1" | tar -xf - -C "$sources"
  rm -rf "$sources/tests/releases"
  (cd "$sources" && env -u CAIRN_TEST_ARANGODB_URL -u CAIRN_NATIVE mvn -B -ntp -q -T3 verify -Dquick -pl tests/e2e -am \
    -Dtest=none -Dsurefire.failIfNoSpecifiedTests=false '-Dit.test=MakeSnapshot#ofThisVersion')
  # It leaves two folders: the one in which it made the examples, and a restored copy that gave the answers.
  original=$(grep -rl --include data-service.log 'POST /v1/projects' "$sources/tests/e2e/target/scratch")
  mv "${original%/logs/*}" "$sources/tests/releases/$version/answers.jsonl" "$sources/filled"
  mv "$sources/filled" "$2"
  rm -rf "$sources"
}

export CAIRN_TEST_RELEASES=$PWD/target/ci/releases
for release in tests/releases/*/; do
  commit=$(< "${release}commit")
  folder=$CAIRN_TEST_RELEASES/$(basename "$release")
  git cat-file -e "$commit" || { echo "This check needs the git history back to $commit." >&2 && exit 1; }
  [[ -d $folder ]] || fill "$commit" "$folder"
done
end_to_end UpgradeIT
