#!/usr/bin/env bash
# Offers the Kubernetes overlays to a real API server. No container is run.
set -euo pipefail
cd "$(dirname "$0")/../.."
# shellcheck source=.ci/tools.sh
source .ci/tools.sh

need_command openssl openssl
need_command python3 python3-venv
need_conda kubernetes kubernetes-client=1.34.3 kubernetes-server=1.34.3 etcd=3.4.16

work=$(mktemp -d)
api_server='' store=''
stop() {
  for pid in $api_server $store; do kill -KILL "$pid" 2> /dev/null && wait "$pid" 2> /dev/null || true; done
  rm -rf "$work"
}
trap stop EXIT

free_port() {
  python3 -c 'import socket; print(socket.create_server(("127.0.0.1", 0)).getsockname()[1])'
}

start_api_server() {
  local port store_url token
  port=$(free_port) store_url=http://127.0.0.1:$(free_port) token=$(openssl rand -hex 32)
  echo "$token,admin,admin,system:masters" > "$work/tokens.csv"
  openssl genrsa -out "$work/accounts.key" 2048 2> /dev/null
  etcd --data-dir "$work/etcd" --listen-client-urls "$store_url" --advertise-client-urls "$store_url" \
    --listen-peer-urls http://127.0.0.1:0 >> "$work/server.log" 2>&1 &
  store=$!
  kube-apiserver --bind-address 127.0.0.1 --secure-port "$port" --advertise-address 127.0.0.1 \
    --endpoint-reconciler-type none --service-cluster-ip-range 10.0.0.0/24 --etcd-servers "$store_url" \
    --cert-dir "$work" --token-auth-file "$work/tokens.csv" --service-account-issuer https://127.0.0.1 \
    --service-account-key-file "$work/accounts.key" --service-account-signing-key-file "$work/accounts.key" \
    >> "$work/server.log" 2>&1 &
  api_server=$!

  export KUBECONFIG=$work/kubeconfig KUBECACHEDIR=$work/cache
  {
    kubectl config set-cluster check --server "https://127.0.0.1:$port" --certificate-authority "$work/apiserver.crt"
    kubectl config set-credentials admin --token "$token"
    kubectl config set-context check --cluster check --user admin
    kubectl config use-context check
  } > /dev/null
  local deadline=$((SECONDS + 120))
  until kubectl get --raw /readyz > /dev/null 2>&1; do
    ((SECONDS < deadline)) || { tail -n 30 "$work/server.log" >&2 && return 1; }
    sleep 0.5
  done
}

# Pod Security only warns of a Deployment whose pods it would refuse.
offer() {
  kubectl apply --dry-run=server --validate=strict --warnings-as-errors --filename "$1"
}

start_api_server
kubectl apply --filename .ci/checks/manifests/cluster.yaml > /dev/null
kubectl wait --for condition=Established crd/arangodeployments.database.arangodb.com > /dev/null

for site in overlays/postgres overlays/arangodb example; do
  kubectl kustomize "k8s/$site" > "$work/${site##*/}.yaml"
  offer "$work/${site##*/}.yaml" > "$work/accepted"
  echo "k8s/$site: $(wc -l < "$work/accepted") resources accepted"
done

# refuses SED_SCRIPT COMPLAINT
refuses() {
  sed "$1" "$work/postgres.yaml" > "$work/mistaken.yaml"
  if offer "$work/mistaken.yaml" > "$work/mistaken.log" 2>&1 || ! grep -qF "$2" "$work/mistaken.log"; then
    echo "The API server did not name the mistake $1." >&2
    return 1
  fi
}
refuses s/readOnlyRootFilesystem/readOnlyRootFileSystem/ readOnlyRootFileSystem
refuses 's/^kind: Ingress/kind: Ingres/' '"Ingres"'
refuses 's/maxReplicas: 4/maxReplicas: 1/' spec.maxReplicas
refuses 's/allowPrivilegeEscalation: false/allowPrivilegeEscalation: true/' 'violate PodSecurity'

echo "The manifests are accepted, and four mistakes are not."
