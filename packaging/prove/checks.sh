# shellcheck shell=bash
# What the proofs check with. Only bash is assumed, since a minimal root has no curl.

step() { echo "== $*"; }
fail() { echo "FAILED: $*" >&2; exit 1; }

# expect PATTERN COMMAND... shows the command's output, which must match.
expect() {
	local output
	output=$("${@:2}" 2>&1) || fail "${*:2}: $output"
	head -n 12 <<<"$output"
	grep -Eq -- "$1" <<<"$output" || fail "${*:2} did not print $1"
}

# await PID LOG PATTERN prints the first match in the log of a process, as long as that runs.
await() {
	local deadline=$((SECONDS + ${PATIENCE:-3600}))
	until grep -Eo -m 1 -- "$3" "$2"; do
		if ! kill -0 "$1" 2>/dev/null || ((SECONDS > deadline)); then
			tail -n 40 "$2" >&2
			fail "$2 never showed $3"
		fi
		sleep 1
	done
}

# fetch http://HOST:PORT PATH
fetch() {
	local address=${1#http://}
	exec 3<>"/dev/tcp/${address%:*}/${address##*:}" || return
	printf 'GET %s HTTP/1.0\r\nHost: %s\r\n\r\n' "$2" "$address" >&3
	cat <&3
	exec 3<&-
}

expect_sign_in_page() {
	local page
	page=$(fetch "$1" /sign-in)
	head -n 1 <<<"$page"
	grep -q 'type="password"' <<<"$page" || fail "no sign-in page at $1"
}
