#!/bin/bash
# install.sh PREFIX: installs bin/wagongate there, with its models, completions, manual and notices.
set -euo pipefail
umask 022
prefix=$(realpath --canonicalize-missing "$1")
cd "$(dirname "$0")/.."
docs=$prefix/share/doc/wagongate

install -D bin/wagongate "$prefix/bin/wagongate"
bin/wagongate setup --copy-to "$prefix/lib/wagongate/models" >/dev/null

completion() { bin/wagongate completion "$1" | install -D -m 644 /dev/stdin "$prefix/share/$2"; }
completion bash bash-completion/completions/wagongate
completion fish fish/vendor_completions.d/wagongate.fish
# Debian's zsh looks in one folder under /usr, and in another anywhere else.
completion zsh "zsh/${ZSH_FOLDER:-site-functions}/_wagongate"

install -D -m 644 -t "$docs" README.md
cp -R --no-preserve=mode docs configs "$docs"
packaging/notices.sh >"$docs/THIRD-PARTY-NOTICES.txt"
