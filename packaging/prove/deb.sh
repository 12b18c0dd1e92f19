#!/bin/bash
# deb.sh OFFLINE_FOLDER: proves the package in a clean root that never has a network.
set -euo pipefail
# shellcheck source=packaging/prove/root.sh
. "$(dirname "$0")/root.sh"
folder=$(realpath "$1")
make_root
shared=("ro:$folder")
in_root offline /prove/deb-inside.sh "$folder"
echo "PROVED: the package installs, works and is purged with no network"
