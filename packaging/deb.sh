#!/bin/bash
# deb.sh VERSION: builds dist/wagongate_VERSION_ARCHITECTURE.deb from bin/wagongate.
set -euo pipefail
umask 022
cd "$(dirname "$0")/.."
version=$1
architecture=$(dpkg --print-architecture)
maintainer=${DEB_MAINTAINER:-wagongate}
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
tree=$scratch/debian/wagongate

ZSH_FOLDER=vendor-completions packaging/install.sh "$tree/usr"
strip "$tree/usr/bin/wagongate"
ln -s THIRD-PARTY-NOTICES.txt "$tree/usr/share/doc/wagongate/copyright"
install -D -m 644 -t "$tree/lib/systemd/system" packaging/systemd/*.service
install -D -t "$tree/DEBIAN" packaging/debian/{postinst,prerm,postrm}

mkdir -p "$tree/etc/wagongate"
for role in station post; do
	settings=/etc/wagongate/$role.yaml
	sed "s|^data: \"\"$|data: /var/lib/wagongate/$role|; s|Every value here is the default,|Every value here but data is the default,|" \
		"configs/$role.yaml" >"$tree$settings"
	grep -q '^data: /var/lib/' "$tree$settings" || { echo "configs/$role.yaml has no empty data key to fill" >&2; exit 1; }
	echo "$settings" >>"$tree/DEBIAN/conffiles"
done

# dpkg-shlibdeps runs only where there is a debian/control.
touch "$scratch/debian/control"
libraries=$(cd "$scratch" && dpkg-shlibdeps --warnings=0 -O "$tree/usr/bin/wagongate" "$tree"/usr/lib/wagongate/models/*.so.*)
control=$(<packaging/debian/control)
control=${control/@VERSION@/"$version"}
control=${control/@ARCHITECTURE@/"$architecture"}
control=${control/@MAINTAINER@/"$maintainer"}
control=${control/@SIZE@/"$(du -sk "$tree" | cut -f 1)"}
echo "${control/@LIBRARIES@/"${libraries#shlibs:Depends=}"}" >"$tree/DEBIAN/control"
(cd "$tree" && find lib usr -type f -print0 | LC_ALL=C sort -z | xargs -0 md5sum >DEBIAN/md5sums)

mkdir -p dist
dpkg-deb --root-owner-group -Zzstd -z6 --build "$tree" "dist/wagongate_${version}_$architecture.deb"
