#!/bin/bash
# boot-prepare.sh OFFLINE_FOLDER: makes the root one that boots, with the package installed and a train filmed.
set -euo pipefail
# shellcheck source=packaging/prove/checks.sh
. /prove/checks.sh
# shellcheck source=packaging/prove/job.sh
. /prove/job.sh
export DEBIAN_FRONTEND=noninteractive

step "a kernel, systemd and the package"
{ apt-get update && apt-get install -y --no-install-recommends linux-image-cloud-amd64 systemd-sysv udev && sh "$1/install.sh"; } \
	>/tmp/install.log 2>&1 || fail "$(tail -n 30 /tmp/install.log)"
cd /srv
simulate_train wagongate
# An emulated camera could not code its pictures in time.
ffmpeg -v error -i train/a.mp4 -vf tpad=start_mode=clone:start_duration=20:stop_mode=clone:stop_duration=60 -c:v mjpeg -q:v 4 camera.mkv

cat >/etc/systemd/system/proof.service <<UNIT
[Unit]
After=wagongate-station.service wagongate-post.service
SuccessAction=poweroff
FailureAction=poweroff
[Service]
ExecStart=/prove/boot-inside.sh
StandardOutput=tty
TTYPath=/dev/console
[Install]
WantedBy=multi-user.target
UNIT
systemctl --quiet enable proof.service
systemctl --quiet mask serial-getty@ttyS0.service
