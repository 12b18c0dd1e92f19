#!/bin/bash
# Proves that `make demo` and `make test` install all that they need: runs them on a clone of HEAD,
# in a root that has only Go, git and make. SHARE_GO_CACHES=1 lends it this machine's Go caches.
set -euo pipefail
# shellcheck source=packaging/prove/root.sh
. "$(dirname "$0")/root.sh"
checkout=$(dirname "$packaging")
make_root

# Go's build cache knows a package by its folder, so everything keeps the path that it has here.
shared=("ro:$(go env GOROOT)")
environment=("PATH=$(go env GOROOT)/bin:/usr/sbin:/usr/bin" "GOPROXY=$(go env GOPROXY)" "GOSUMDB=$(go env GOSUMDB)" "GOFLAGS=$(go env GOFLAGS)")
if [ -n "${SHARE_GO_CACHES:-}" ]; then
	shared+=("rw:$(go env GOCACHE)" "rw:$(go env GOMODCACHE)")
	environment+=("GOCACHE=$(go env GOCACHE)" "GOMODCACHE=$(go env GOMODCACHE)")
fi
# The root reaches the registries as this machine does.
cp /etc/ssl/certs/ca-certificates.crt "$root/prove/authorities.crt"
environment+=(SSL_CERT_FILE=/prove/authorities.crt NODE_EXTRA_CA_CERTS=/prove/authorities.crt)
if command -v npm >/dev/null; then
	environment+=("npm_config_registry=$(npm config get registry)")
fi

git -c safe.directory='*' -c advice.detachedHead=false clone --quiet --no-local "$checkout" "$root$checkout"
in_root online /prove/fresh-inside.sh "$checkout" ${TESTS:+"TESTS=$TESTS"}
echo "PROVED: make demo and make test on a fresh clone"
