#!/bin/bash
# enter.sh ROOT online|offline [ro:PATH|rw:PATH]... -- COMMAND...: the half of in_root that runs in its namespaces.
set -euo pipefail
[ $$ = 1 ] || { echo "enter.sh mounts, so it runs only under in_root" >&2; exit 2; }
root=$1
[ "$2" = online ] || ip link set lo up
shift 2

mount -t proc proc "$root/proc"
mount -t sysfs -o ro sysfs "$root/sys"
mkdir -p "$root/dev/shm" "$root/dev/pts"
mount -t tmpfs tmpfs "$root/dev/shm"
mount -t devpts -o newinstance,ptmxmode=666 devpts "$root/dev/pts"
while [ "$1" != -- ]; do
	mkdir -p "$root${1#*:}"
	mount --bind -o "${1%%:*}" "${1#*:}" "$root${1#*:}"
	shift
done
shift
# This shell stays as the first process, to reap orphans.
chroot "$root" "$@"
exit
