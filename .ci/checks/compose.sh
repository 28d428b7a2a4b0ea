#!/usr/bin/env bash
# Has Compose read the compose files, and nginx their proxy's configuration. No container is run.
set -euo pipefail
cd "$(dirname "$0")/../.."
# shellcheck source=.ci/tools.sh
source .ci/tools.sh

need_unpacked nginx nginx
need_conda compose docker-compose=5.5.1

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

for name in CAIRN_SERVICE_SECRET CAIRN_OIDC_CLIENT_SECRET CAIRN_ADMIN_KEY ARANGO_ROOT_PASSWORD KEYCLOAK_ADMIN_PASSWORD; do
  echo "$name=unused"
done > "$work/env"
docker-compose --env-file "$work/env" --file deploy/compose.yaml config --quiet
docker-compose --env-file "$work/env" --file deploy/compose.yaml --file deploy/compose.native.yaml config --quiet

# Testing a configuration opens its port and its log, so the copy has its own.
sed "s|listen 8080|listen unix:$work/http|; s|/dev/stdout|access.log|" deploy/compose/nginx.conf > "$work/site.conf"
{
  echo 'pid nginx.pid; events {} http { access_log off; include site.conf;'
  printf '%s_temp_path temp;\n' client_body proxy fastcgi uwsgi scgi
  echo '}'
} > "$work/nginx.conf"
nginx -t -q -p "$work/" -c nginx.conf -e stderr
echo "The compose files are accepted."
