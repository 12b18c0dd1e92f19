#!/bin/bash
# fresh-inside.sh CLONE [ARGUMENT OF make test]: the part of fresh.sh that runs in the root.
set -euo pipefail
# shellcheck source=packaging/prove/checks.sh
. /prove/checks.sh
cd "$1"

step "git and make"
apt-get update -qq
DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends git make >/dev/null
git log --oneline -1

step "make demo"
# With job control the demo is a group of its own, which is stopped as Ctrl-C would stop it.
set -m
make demo >/tmp/demo.log 2>&1 &
demo=$!
set +m
address=$(await $demo /tmp/demo.log 'Open http://[0-9.:]+')
grep -E '^(Installing|Fetching|Open) ' /tmp/demo.log
expect_sign_in_page "${address#Open }"
kill -INT -- -$demo
wait $demo || true # make reports the signal
! (fetch "${address#Open }" /) >/dev/null 2>&1 || fail "the demo did not stop"

step "make test ${*:2}"
make test "${@:2}"

step "make lint-js"
make lint-js
