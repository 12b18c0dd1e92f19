#!/bin/bash
# deb-inside.sh OFFLINE_FOLDER: the part of deb.sh that runs in the root.
set -euo pipefail
# shellcheck source=packaging/prove/checks.sh
. /prove/checks.sh
# shellcheck source=packaging/prove/job.sh
. /prove/job.sh
export DEBIAN_FRONTEND=noninteractive

# as ROLE ARGUMENT... gives the program the account and the bare environment that its unit does.
as() {
	exec env -i PATH=/usr/bin setpriv --reuid "wagongate-$1" --regid "wagongate-$1" --init-groups --no-new-privs \
		wagongate "${@:2}" --config "/etc/wagongate/$1.yaml"
}
as_station() { as station "$@"; }
as_post() { as post "$@"; }

step "install"
[ "$(wc -l </proc/net/route)" -le 1 ] || fail "there is a network"
sh "$1/install.sh" >/tmp/install.log 2>&1 || fail "$(tail -n 30 /tmp/install.log)"
grep 'newly installed' /tmp/install.log
! dpkg-query -W -f '${Package}\n' | grep -E -- '-dev$|^(gcc|npm|nodejs)$' || fail "it brought in build tools"
! find /etc/systemd -name 'wagongate*' | grep . || fail "a service was enabled unasked"
expect 'Reader +yes' wagongate version
expect '^640 root wagongate-post' stat -c '%a %U %G' /etc/wagongate/post.yaml
expect 'dialout.*video|video.*dialout' id wagongate-post

step "root adds a user before the station has ever run"
cd /root
expect 'added admin' wagongate user add admin --role admin --password-stdin <<<"$RANDOM-$RANDOM-proof"

install -d -m 755 /srv/proof
cd /srv/proof
simulate_train wagongate
start_station
pass_train

step "root's commands need no flags, read root's files and leave nothing of root's"
install -m 600 train/list.txt /root/list.txt
expect . wagongate trains add-list /root/list.txt --station-url "$broker"
stop_station
expect reconciled wagongate trains
expect admin wagongate user list --data /var/lib/wagongate/station
expect 'All is as it was signed' wagongate verify
for role in station post; do
	! find /var/lib/wagongate/$role ! -user wagongate-$role | grep . || fail "those are not the $role's own"
done
expect 'use sudo' env WAGONGATE_HOME= HOME=/tmp setpriv --reuid nobody sh -c 'wagongate trains || true'

step "installing again keeps changed settings"
echo '# changed' >>/etc/wagongate/station.yaml
dpkg -i "$1"/packages/wagongate_*.deb >/dev/null
expect '# changed' tail -n 1 /etc/wagongate/station.yaml

step "purging keeps the data, and a new installation finds it"
dpkg --purge wagongate
[ ! -e /etc/wagongate ] && [ ! -e /usr/lib/wagongate ] || fail "purging left files of the package"
dpkg -i "$1"/packages/wagongate_*.deb >/dev/null
expect reconciled wagongate trains
