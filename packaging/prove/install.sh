#!/bin/bash
# Proves the other ways to install, each from outside the checkout and with an empty data folder:
# `make install`, `go install` with `wagongate setup`, and the static station that `make dist` has built.
set -euo pipefail
cd "$(dirname "$0")/../.."
. packaging/prove/checks.sh
. packaging/prove/job.sh
checkout=$PWD
scratch=$(mktemp -d)
trap 'jobs -p | xargs -r kill; wait; rm -rf "$scratch"' EXIT

as_station() { exec env -i PATH="$PATH" WAGONGATE_HOME="$home" "$station_program" "$@"; }
as_post() { exec env -i PATH="$PATH" WAGONGATE_HOME="$home" "$post_program" "$@"; }

# run_job STATION_PROGRAM POST_PROGRAM
run_job() {
	station_program=$1 post_program=$2
	start_station
	pass_train
	stop_station
}

step "make install, moved afterwards"
make --silent install DESTDIR="$scratch/staged" PREFIX=/opt/wagongate
cd "$scratch"
mv staged/opt/wagongate "a prefix"
installed="$scratch/a prefix/bin/wagongate"
simulate_train "$installed"
home=$scratch/first
run_job "$installed" "$installed"

step "go install, then wagongate setup"
GOBIN=$scratch/gobin go -C "$checkout" install ./cmd/wagongate
home=$scratch/second
expect "models are in $home" env WAGONGATE_HOME="$home" WAGONGATE_MODELS= gobin/wagongate setup
run_job gobin/wagongate gobin/wagongate

step "the static station"
(cd "$checkout/dist/station" && sha256sum --check SHA256SUMS)
cp "$checkout"/dist/station/wagongate-*-linux-amd64 static
expect 'Reader +no' ./static version
! ldd static >/dev/null 2>&1 || fail "it is not static"
home=$scratch/third
run_job ./static "$installed"
echo "PROVED: make install, go install and the static station"
