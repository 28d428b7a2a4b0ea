# shellcheck shell=bash
# What the CI scripts share. Source it from the project's root.

apt_as_root() {
  local command=(env DEBIAN_FRONTEND=noninteractive apt-get -qq "$@")
  if ((EUID == 0)); then "${command[@]}"; else sudo "${command[@]}"; fi
}

# need_command COMMAND DEBIAN_PACKAGE
need_command() {
  command -v "$1" > /dev/null && return
  apt_as_root update
  apt_as_root install -y "$2"
}

# need_unpacked COMMAND DEBIAN_PACKAGE: for a package whose installation would start a server.
need_unpacked() {
  local folder=$PWD/target/ci/debian/$2
  PATH=$folder/usr/sbin:$folder/usr/bin:$PATH
  command -v "$1" > /dev/null && return
  apt_as_root update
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

# skip REASON: ends a check that cannot run here. .ci/run lists it at its end.
skip() {
  echo "SKIPPED: $1" >&2
  mkdir -p target/ci/reports
  echo "$0: $1" >> target/ci/reports/skipped-checks.txt
  exit 0
}

# end_to_end TEST: runs an end-to-end test on the jars that are already built.
end_to_end() {
  mvn -B -ntp verify -Dquick -Dprebuilt -pl tests/e2e -am "-Dit.test=$1"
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
  # Most checks end before the optimising compiler would pay.
  export CAIRN_SERVICE_JAVA_OPTS=${CAIRN_SERVICE_JAVA_OPTS--XX:TieredStopAtLevel=1}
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
