#!/bin/bash
# The part of boot.sh that runs in the machine, at each boot. It follows docs/install.md.
set -euo pipefail
# shellcheck source=packaging/prove/checks.sh
. /prove/checks.sh
trap '[ $? = 0 ] || journalctl --no-pager -n 60 -u "wagongate-*"' EXIT
cd /root

# soon PATTERN COMMAND... is expect, with the patience that an emulated machine needs.
soon() {
	local deadline=$((SECONDS + 1200))
	until grep -Eq -- "$1" <<<"$("${@:2}" 2>&1)" || ((SECONDS > deadline)); do sleep 10; done
	expect "$@"
}
said() { journalctl --no-pager -b -o cat -u "wagongate-$1" | grep -F "$2"; }
restarts() { systemctl show --value -p NRestarts "wagongate-$1"; }

first_boot() {
	step "the station, beyond loopback"
	sed -i -E 's/^(  listen: "?)127\.0\.0\.1/\10.0.0.0/' /etc/wagongate/station.yaml
	expect 'added admin' wagongate user add admin --role admin --password-stdin <<<"$RANDOM-$RANDOM-proof"
	systemctl enable --now wagongate-station
	soon https:// said station https://
	expect north.creds wagongate enrol north --station-url tls://127.0.0.1:4222
	expect . wagongate trains add-list /srv/train/list.txt

	step "the post reads a train from a live camera"
	install -m 640 -g wagongate-post north.creds /etc/wagongate/
	cat >/etc/wagongate/post.yaml <<-SETTINGS
		data: /var/lib/wagongate/post
		station: {credentials: north.creds}
		tracks:
		  - name: north-1
		    cameras: [{name: a, source: "http://127.0.0.1:8090/"}]
	SETTINGS
	systemctl enable --now wagongate-post
	soon . said post 'post ready'
	ffmpeg -v error -re -i /srv/camera.mkv -c copy -listen 1 -content_type 'multipart/x-mixed-replace;boundary=ffmpeg' -f mpjpeg http://127.0.0.1:8090/ &
	soon reconciled wagongate trains
	expect '^0$' restarts post

	step "systemd starts a killed station again"
	systemctl kill --signal=KILL wagongate-station
	soon '^1$' restarts station
	soon . wagongate trains add-list /srv/train/list.txt

	touch /root/was-cut
	sync /root /root/was-cut /etc/wagongate /etc/wagongate/* /etc/systemd/system/multi-user.target.wants
	step "cutting the power"
	sleep 1
	echo b >/proc/sysrq-trigger
}

second_boot() {
	step "both come back by themselves, with the train"
	soon . said station 'station ready'
	soon . said post 'post ready'
	expect '"discrepancies":\[\]' wagongate trains --json
	expect 'All is as it was signed' wagongate verify
	systemctl stop wagongate-post wagongate-station
	for role in post station; do
		expect '^success$' systemctl show --value -p Result "wagongate-$role"
		expect '^0$' restarts $role
	done
	step "all is well"
}

if [ -e /root/was-cut ]; then second_boot; else first_boot; fi
