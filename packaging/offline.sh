#!/bin/bash
# offline.sh VERSION: gathers the package and all that it depends on in dist/wagongate-offline.
set -euo pipefail
umask 022
cd "$(dirname "$0")/.."
package=$PWD/dist/wagongate_$1_$(dpkg --print-architecture).deb
folder=$PWD/dist/wagongate-offline
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# An apt of its own, which has only Debian's sources and believes that nothing is installed.
mkdir -p "$scratch"/{lists/partial,archives/partial,none}
touch "$scratch/status"
packaging/sources.sh >"$scratch/sources.list"
apt=(apt-get -qq -o Dir::State="$scratch" -o Dir::State::status="$scratch/status" -o Dir::Cache="$scratch"
	-o Dir::Etc::sourcelist="$scratch/sources.list" -o Dir::Etc::sourceparts="$scratch/none"
	-o Acquire::Languages=none -o Debug::NoLocking=true -o APT::Sandbox::User="$(id -un)")
"${apt[@]}" update --error-on=any
"${apt[@]}" install --download-only --no-install-recommends "$package"

rm -rf "$folder"
mkdir -p "$folder/packages"
for file in "$scratch"/archives/*.deb; do
	# apt writes the colon of an epoch as %3a, which it would then misread in a file's address.
	name=${file##*/}
	mv "$file" "$folder/packages/${name//%3a/-}"
done
cp "$package" "$folder/packages"
install packaging/offline-install.sh "$folder/install.sh"
cd "$folder"
dpkg-scanpackages packages >Packages 2>/dev/null
echo "$folder: $(grep -c '^Package:' Packages) packages, $(du -sm . | cut -f 1) MB"
