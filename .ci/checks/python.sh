#!/usr/bin/env bash
# Lints the Python client, installs it from a git URL and from a wheel, and tests the wheel against the real services.
set -euo pipefail
cd "$(dirname "$0")/../.."
# shellcheck source=.ci/tools.sh
source .ci/tools.sh

root=$PWD
need_command git git
need_python python --requirement clients/python/requirements-dev.txt
(cd clients/python && ruff check --quiet && ruff format --quiet --check && mypy --cache-dir "$root/target/ci/mypy")

folder=$(mktemp -d)
start_cairn "$folder" "$root/cairn"
cd "$folder"
pip=(pip --quiet --disable-pip-version-check)

# A repository of its own holds what is not committed yet, and works where the project came as an archive.
mkdir -p repository/clients
cp -R "$root/clients/python" repository/clients
cp "$root/.gitignore" repository
git -C repository init --quiet
git -C repository add .
git -C repository -c user.name=check -c user.email=check@invalid commit --quiet --message "The Python client"

# This environment has only what the client itself asks for: no NumPy and no pandas.
python3 -m venv --without-pip bare
"${pip[@]}" --python bare/bin/python install "git+file://$folder/repository#subdirectory=clients/python"
found=$(bare/bin/python -c 'from cairn import Client, md; print(Client().search(md.temperature > 300).count())')
[[ $found == 2 ]] || { echo "Expected 2 records above 300 K, found $found." >&2 && exit 1; }

"${pip[@]}" wheel --no-deps --wheel-dir wheels "$root/clients/python"
"${pip[@]}" install --no-deps --target installed wheels/*.whl
CAIRN_COMMAND=$root/cairn PYTHONPATH=$folder/installed pytest --quiet -p no:cacheprovider \
  --junitxml "$root/target/ci/reports/TEST-python.xml" "$root/clients/python"
echo "The Python client installs and works."
