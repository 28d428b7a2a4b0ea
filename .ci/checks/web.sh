#!/usr/bin/env bash
# Lints the web interface, then drives it in headless Chromium against `cairn up` and a real Keycloak.
set -euo pipefail
cd "$(dirname "$0")/../.."
# shellcheck source=.ci/tools.sh
source .ci/tools.sh

need_command npm npm
need_command chromium chromium
(cd clients/web && npm install --no-audit --no-fund --loglevel=error)

# The end-to-end tests depend on Keycloak, so `mvn verify` has fetched it.
version=$(sed -n '/>keycloak-quarkus-dist</{n;s/.*<version>\(.*\)<.*/\1/p}' tests/e2e/pom.xml)
archive=${MAVEN_REPOSITORY:-$HOME/.m2/repository}/org/keycloak/keycloak-quarkus-dist/$version/keycloak-quarkus-dist-$version.tar.gz
folder=$(mktemp -d)
port=$(node -e 'const s = net.createServer().listen(0, "127.0.0.1", () => { console.log(String(s.address().port)); s.close(); })')
export CAIRN_OIDC_DISCOVERY_URL=http://127.0.0.1:$port/realms/lab/.well-known/openid-configuration
export CAIRN_OIDC_CLIENT_ID=cairn CAIRN_OIDC_CLIENT_SECRET=$SRANDOM$SRANDOM CAIRN_OIDC_ALLOW=groups=physics
export KEYCLOAK_PASSWORD=$SRANDOM$SRANDOM

start_cairn "$folder" ./cairn

mkdir -p "$folder/keycloak/data/import"
tar -xzf "$archive" --strip-components=1 -C "$folder/keycloak"
cp tests/e2e/src/test/resources/keycloak-realm.json "$folder/keycloak/data/import/lab-realm.json"
CALLBACK=$CAIRN_URL/v1/auth/callback CLIENT_SECRET=$CAIRN_OIDC_CLIENT_SECRET PASSWORD=$KEYCLOAK_PASSWORD \
  JAVA_OPTS='-Xmx768m -XX:TieredStopAtLevel=1 -XX:+UseSerialGC' \
  setsid "$folder/keycloak/bin/kc.sh" start-dev --import-realm --db=dev-mem --http-host=127.0.0.1 --http-port="$port" \
  > "$folder/keycloak.log" 2>&1 &
keycloak_pid=$!
disown
trap 'kill -KILL -- "-$keycloak_pid" 2> /dev/null || true; stop_cairn' EXIT

cd clients/web
npm run --silent lint
npm test --silent
npm run --silent test:browser

until grep -q 'Listening on' "$folder/keycloak.log"; do
  kill -0 "$keycloak_pid" 2> /dev/null || { cat "$folder/keycloak.log" >&2 && exit 1; }
  sleep 0.2
done
npm run --silent test:keycloak
