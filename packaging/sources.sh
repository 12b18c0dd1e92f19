#!/bin/sh
# Prints this machine's sources of Debian 12 itself as lines of sources.list, the release first.
set -eu
# shellcheck disable=SC2016 # apt fills these in
sources=$(apt-get indextargets --format '$(RELEASE) $(REPO_URI)' 'Origin: Debian' 'Identifier: Packages' 'Component: main' |
	grep -E '^bookworm(-updates|-security)? ' | LC_ALL=C sort -u | awk '{print "deb", $2, $1, "main"}')
[ -n "$sources" ] || { echo "apt knows no source of Debian 12 (bookworm): run apt-get update" >&2; exit 1; }
echo "$sources"
