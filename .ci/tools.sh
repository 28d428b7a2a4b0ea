# shellcheck shell=bash
# What the CI scripts share. Source it from the project's root.

# need_command COMMAND DEBIAN_PACKAGE
need_command() {
  command -v "$1" > /dev/null && return
  apt-get update -qq
  DEBIAN_FRONTEND=noninteractive apt-get install -y -qq "$2"
}

# need_unpacked COMMAND DEBIAN_PACKAGE: for a package whose installation would start a server.
need_unpacked() {
  local folder=$PWD/target/ci/debian/$2
  PATH=$folder/usr/sbin:$folder/usr/bin:$PATH
  command -v "$1" > /dev/null && return
  apt-get update -qq
  rm -rf "$folder" && mkdir -p "$folder"
  (cd "$folder" && apt-get download -qq -o APT::Sandbox::User=root "$2" && dpkg --extract ./*.deb .)
}

# need_conda NAME PACKAGE...: installs from conda-forge into target/ci/conda/NAME, and puts that on the PATH.
need_conda() {
  local environment=$PWD/target/ci/conda/$1
  shift
  command -v micromamba > /dev/null || { echo "This check needs micromamba, to install $*." >&2 && return 1; }
  micromamba create --quiet --yes --prefix "$environment" --override-channels --channel conda-forge "$@"
  PATH=$environment/bin:$PATH
}

# need_python NAME PIP_ARGUMENT...: installs into the virtual environment target/ci/NAME, and puts that on the PATH.
need_python() {
  local environment=$PWD/target/ci/$1
  shift
  need_command python3 python3-venv
  [[ -x $environment/bin/pip ]] || python3 -m venv "$environment"
  "$environment/bin/pip" install --quiet --disable-pip-version-check "$@"
  PATH=$environment/bin:$PATH
}

# start_cairn FOLDER LAUNCHER...: runs `LAUNCHER... up --demo` on a free port until the script ends.
# Sets CAIRN_URL and CAIRN_TOKEN, and takes the EXIT trap, which also deletes FOLDER.
start_cairn() {
  serve "$@" up --demo
}

# start_empty_cairn FOLDER LAUNCHER...: the same, without the demo's records and schemas.
start_empty_cairn() {
  serve "$@" up
}

serve() {
  cairn_folder=$1
  shift
  export CAIRN_NO_BUILD=1 CAIRN_CONFIG_DIR=$cairn_folder/config
  : > "$cairn_folder/up.log"
  "$@" --port 0 --data "$cairn_folder/data" >> "$cairn_folder/up.log" 2>&1 &
  cairn_pid=$!
  trap stop_cairn EXIT
  until CAIRN_URL=$(sed -n 's/^Cairn is ready at //p' "$cairn_folder/up.log") && [[ -n $CAIRN_URL ]]; do
    kill -0 "$cairn_pid" 2> /dev/null || { cat "$cairn_folder/up.log" >&2 && return 1; }
    sleep 0.2
  done
  CAIRN_TOKEN=$(< "$cairn_folder/data/admin.key")
  export CAIRN_URL CAIRN_TOKEN
}

stop_cairn() {
  kill "$cairn_pid" 2> /dev/null || true
  wait "$cairn_pid" || true
  rm -rf "$cairn_folder"
}
