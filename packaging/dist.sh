#!/bin/bash
# dist.sh VERSION LINKER_FLAGS: builds the static station for each system into dist/station, with notices and sums.
set -euo pipefail
cd "$(dirname "$0")/.."
folder=dist/station
rm -rf $folder
mkdir -p $folder

export CGO_ENABLED=0 GOARCH=amd64 GOOS
for GOOS in linux windows; do
	name=wagongate-$1-$GOOS-$GOARCH
	go build -ldflags "-s -w $2" -o "$folder/$name$(go env GOEXE)" ./cmd/wagongate
	packaging/notices.sh >"$folder/THIRD-PARTY-NOTICES-$GOOS.txt"
done
cp configs/station.yaml $folder
cd $folder
sums=$(sha256sum -- *)
tee SHA256SUMS <<<"$sums"
