#!/bin/sh
# Prints the checkout's version so that dpkg sorts it: 1.2.0 at the tag v1.2.0, 1.2.0+5.g1a2b3c4 five commits later.
set -eu
cd "$(dirname "$0")/.."
if [ ! -e .git ] || ! commit=$(git rev-parse --short=7 HEAD 2>/dev/null); then
	echo 0.0.0
	exit
fi
tag=$(git describe --tags --abbrev=0 --match 'v[0-9]*' 2>/dev/null) || tag=
since=$(git rev-list --count "${tag:+$tag..}HEAD")
# A tilde sorts 1.2.0-rc1 before 1.2.0.
version=$(echo "${tag:-v0.0.0}" | sed 's/^v//; s/-/~/g')
changed=$(git --no-optional-locks status --porcelain --untracked-files=no)
if [ "$since" != 0 ] || [ -n "$changed" ]; then
	version=$version+$since.g$commit${changed:+.changed}
fi
echo "$version"
