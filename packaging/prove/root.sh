# shellcheck shell=bash
# A throw-away Debian 12 root, for the proofs to source.
#
# Every mount is made in a mount and PID namespace that ends with its command. The namespace that
# removes the root never has one, so the removal cannot reach a shared folder, however a proof ends.

packaging=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
apart=(unshare --mount --propagation private --pid --fork --kill-child)
shared=()      # folders that the root sees at their own paths, each as ro:PATH or rw:PATH
environment=() # NAME=VALUE, added to an otherwise clean environment

make_root() {
	[ "$(id -u)" = 0 ] || { echo "a proof needs root, for debootstrap and chroot" >&2; exit 2; }
	local sources
	sources=$("$packaging/sources.sh")
	scratch=$(realpath "$(mktemp -d "${TMPDIR:-/var/tmp}/wagongate-root.XXXXXX")")
	root=$scratch/root
	trap remove_root EXIT
	trap 'exit 130' INT TERM HUP

	mkdir -p "$root/etc/dpkg/dpkg.cfg.d"
	echo force-unsafe-io >"$root/etc/dpkg/dpkg.cfg.d/throw-away"
	bootstrap "${MIRROR:-$(awk '{print $2; exit}' <<<"$sources")}"
	echo "$sources" >"$root/etc/apt/sources.list"
	echo '127.0.0.1 localhost' >"$root/etc/hosts"
	# Debian's packages would otherwise start their servers on this machine's network.
	printf '#!/bin/sh\nexit 101\n' >"$root/usr/sbin/policy-rc.d"
	chmod +x "$root/usr/sbin/policy-rc.d"
	install -D -t "$root/prove" "$packaging"/prove/*.sh
}

# bootstrap MIRROR keeps its result in the file $BASE_TAR, if that is set, for the next proof to start from.
bootstrap() {
	if [ -s "${BASE_TAR:-}" ]; then
		echo "== the root that debootstrap made, from $BASE_TAR"
		tar --numeric-owner -C "$root" -xf "$BASE_TAR"
		return
	fi
	echo "== debootstrap --variant=minbase"
	"${apart[@]}" --mount-proc debootstrap --variant=minbase bookworm "$root" "$1" >"$scratch/log" 2>&1 ||
		{ tail "$scratch/log" >&2; exit 1; }
	if [ -n "${BASE_TAR:-}" ]; then
		tar --numeric-owner -C "$root" -cf "$BASE_TAR.part" .
		mv "$BASE_TAR.part" "$BASE_TAR"
	fi
}

remove_root() {
	if findmnt --raw --noheadings --output TARGET | grep -F "${scratch##*/}" >&2; then
		echo "leaving $scratch, which has the mounts above" >&2
		exit 1
	fi
	rm -rf --one-file-system "$scratch"
}

# in_root online|offline COMMAND...
in_root() {
	local network=()
	[ "$1" = online ] || network=(--net)
	"${apart[@]}" "${network[@]}" "$packaging/prove/enter.sh" "$root" "$1" "${shared[@]}" -- \
		env -i HOME=/root LANG=C.UTF-8 PATH=/usr/sbin:/usr/bin "${environment[@]}" "${@:2}"
}
