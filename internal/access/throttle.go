package access

import (
	"fmt"
	"maps"
	"net/netip"
	"sync"
	"time"
)

// ThrottledError refuses a password unseen, after too many wrong ones.
type ThrottledError struct{ Seconds int }

func (e ThrottledError) Error() string {
	return fmt.Sprintf("too many wrong passwords; try again in %d s", e.Seconds)
}

// allowance lets burst guesses through at once, and then one for each interval.
type allowance struct {
	login, address string
	burst          int
	interval       time.Duration
}

// allowancesFor spares an account's own limit at an address where it has signed in before,
// so that a stranger's guesses cannot keep its owner from working.
func allowancesFor(login, address string, known bool) []allowance {
	login = digest(login) // bounds the size of a key
	allowances := []allowance{
		{login: login, address: address, burst: 5, interval: 30 * time.Second},
		{address: address, burst: 30, interval: 5 * time.Second},
	}
	if !known {
		allowances = append(allowances, allowance{login: login, burst: 20, interval: 20 * time.Second})
	}
	return allowances
}

// throttle holds, for each allowance in use, the time at which it will be whole again.
type throttle struct {
	mutex   sync.Mutex
	wholeAt map[allowance]time.Time
	swept   time.Time
}

// take is called before a password is checked, so that guesses sent together count too.
func (t *throttle) take(allowances []allowance, now time.Time) error {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	t.sweep(now)
	var wait time.Duration
	for _, a := range allowances {
		wait = max(wait, t.debt(a, now)-time.Duration(a.burst-1)*a.interval)
	}
	if wait > 0 {
		return ThrottledError{Seconds: int((wait + time.Second - 1) / time.Second)}
	}
	for _, a := range allowances {
		t.wholeAt[a] = now.Add(t.debt(a, now) + a.interval)
	}
	return nil
}

func (t *throttle) debt(a allowance, now time.Time) time.Duration {
	debt := max(0, t.wholeAt[a].Sub(now))
	// More than is possible means that the clock was set back.
	if debt > time.Duration(a.burst)*a.interval {
		return 0
	}
	return debt
}

// giveBack undoes take, for a password that was right.
func (t *throttle) giveBack(allowances []allowance) {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	for _, a := range allowances {
		t.wholeAt[a] = t.wholeAt[a].Add(-a.interval)
	}
}

func (t *throttle) sweep(now time.Time) {
	if t.wholeAt == nil {
		t.wholeAt = map[allowance]time.Time{}
	}
	if now.Sub(t.swept).Abs() > time.Minute {
		t.swept = now
		maps.DeleteFunc(t.wholeAt, func(a allowance, _ time.Time) bool { return t.debt(a, now) == 0 })
	}
}

// PlaceOf drops the port of a HOST:PORT, and the part of an IPv6 address that a host picks for itself.
func PlaceOf(remote string) string {
	parsed, err := netip.ParseAddrPort(remote)
	if err != nil {
		return remote
	}
	address := parsed.Addr().Unmap()
	if address.Is6() {
		return netip.PrefixFrom(address, 64).Masked().String()
	}
	return address.String()
}
