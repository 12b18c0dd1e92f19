#!/bin/bash
# Prints the licence notices of all that a build holds. CGO_ENABLED and GOOS choose the build.
set -euo pipefail
cd "$(dirname "$0")/.."
rule=$(printf '=%.0s' {1..80})

# Prints MODULE<tab>FILE for each notice from a linked package's folder up to its module's.
module_notices() {
	go list -deps -f '{{with .Module}}{{if not .Main}}{{.Path}}@{{.Version}}{{"\t"}}{{.Dir}}{{"\t"}}{{$.Dir}}{{end}}{{end}}' ./cmd/wagongate |
		while IFS=$'\t' read -r module top folder; do
			[ -n "$module" ] || continue
			local found=()
			while [[ $folder == "$top"* ]]; do
				found+=("$folder"/{*licen[cs]e*,copying*,copyright*,notice*,patents*})
				folder=${folder%/*}
			done
			((${#found[@]})) || { echo "$module has no licence file" >&2; exit 1; }
			for file in "${found[@]}"; do
				[[ -d $file || $file == *.go ]] || printf '%s\t%s\n' "$module" "$file"
			done
		done | LC_ALL=C sort -u
}

section() { printf '\n%s\n%s\n\n' "$rule" "$1" && cat "$2"; }

shopt -s nullglob nocaseglob
echo "wagongate holds the following work of others, each under its own terms."
if [ "$(go env CGO_ENABLED)" = 1 ]; then
	section "The reader's runtime and models" packaging/notices/reader.txt
	cat /usr/share/common-licenses/Apache-2.0
fi
notices=$(module_notices)
# Not every installation of Go has its licence file, but the Go project's modules carry the same one.
image=$(go list -m -f '{{.Dir}}' golang.org/x/image)
section "Go and its standard library" "$image/LICENSE"
section "The Go fonts" "$image/font/gofont/ttfs/README"
while IFS=$'\t' read -r module file; do
	section "$module: ${file##*/}" "$file"
done <<<"$notices"
