#!/bin/bash
# boot.sh OFFLINE_FOLDER: proves the services under systemd, and through a power cut, in an emulated machine with no network.
set -euo pipefail
# shellcheck source=packaging/prove/root.sh
. "$(dirname "$0")/root.sh"
folder=$(realpath "$1")
make_root
shared=("ro:$folder")
in_root online /prove/boot-prepare.sh "$folder"
mkfs.ext4 -q -d "$root" "$scratch/disk" 6G

# boot LAST_WORDS runs the machine until it turns itself off.
boot() {
	timeout 1h qemu-system-x86_64 -cpu Nehalem -smp 2 -m 2G -nic none -display none -monitor none -serial stdio -no-reboot \
		-drive "file=$scratch/disk,format=raw,if=virtio" -kernel "$root/vmlinuz" -initrd "$root/initrd.img" \
		-append 'root=/dev/vda rw console=ttyS0 quiet panic=-1' </dev/null | tee "$scratch/console"
	grep -q "$1" "$scratch/console"
}
boot 'cutting the power'
boot 'all is well'
echo "PROVED: the services run under systemd, and come back after a power cut"
