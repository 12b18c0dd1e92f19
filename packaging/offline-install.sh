#!/bin/sh
# Installs or upgrades wagongate from this folder, with no network: sudo sh install.sh
# apt checks each file's sum, takes only what this machine lacks and removes nothing.
set -eu
[ "$(id -u)" = 0 ] || { echo "run this with sudo" >&2; exit 2; }
scratch=$(mktemp -d)
trap 'rm -rf --one-file-system "$scratch"' EXIT
mkdir -p "$scratch/lists/partial" "$scratch/none"
# A link, because the name of a USB stick may have spaces.
ln -s "$(cd "$(dirname "$0")" && pwd)" "$scratch/folder"
echo "deb [trusted=yes] copy:$scratch/folder ./" >"$scratch/sources.list"

# The machine's own sources and lists are left as they are.
apt_here() {
	apt-get -o Dir::Etc::sourcelist="$scratch/sources.list" -o Dir::Etc::sourceparts="$scratch/none" \
		-o Dir::State::lists="$scratch/lists" -o Dir::Cache::pkgcache= -o Dir::Cache::srcpkgcache= \
		-o APT::Sandbox::User=root "$@"
}
apt_here -qq update
apt_here install --yes --no-remove --no-install-recommends -o Dpkg::Options::=--force-confold wagongate
