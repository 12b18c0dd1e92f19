package web

import (
	"maps"
	"math"
	"net/http"
	"net/netip"
	"slices"
	"strconv"
	"strings"
	"sync"
	"time"

	"golang.org/x/time/rate"

	"github.com/wagongate/wagongate/internal/access"
	"github.com/wagongate/wagongate/internal/fault"
)

// tally counts what each key holds open, up to most unless that is zero.
type tally struct {
	most  int
	mutex sync.Mutex
	open  map[string]int
}

func (t *tally) add(key string) bool {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	if t.most > 0 && t.open[key] >= t.most {
		return false
	}
	if t.open == nil {
		t.open = map[string]int{}
	}
	t.open[key]++
	return true
}

func (t *tally) remove(key string) {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	if t.open[key]--; t.open[key] == 0 {
		delete(t.open, key)
	}
}

// rates holds a bucket of requests for each user or address that has lately made any.
type rates struct {
	mutex   sync.Mutex
	buckets map[string]*rate.Limiter
	swept   time.Time
}

// wait takes a request from a bucket, or says how long it will be empty.
func (r *rates) wait(key string, perSecond, atOnce int, now time.Time) time.Duration {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	if r.buckets == nil {
		r.buckets = map[string]*rate.Limiter{}
	}
	if now.Sub(r.swept) > time.Minute {
		r.swept = now
		maps.DeleteFunc(r.buckets, func(_ string, bucket *rate.Limiter) bool { return bucket.TokensAt(now) >= float64(atOnce) })
	}
	if r.buckets[key] == nil {
		r.buckets[key] = rate.NewLimiter(rate.Limit(perSecond), atOnce)
	}
	if r.buckets[key].AllowN(now, 1) {
		return 0
	}
	return max(1, time.Duration((1-r.buckets[key].TokensAt(now))/float64(perSecond)*float64(time.Second)))
}

func (s *Server) checkRate(v *visit) error {
	limits, key := s.settings.Web.Limits, "user "+v.user.Login
	if limits.RequestsPerSecond == 0 {
		return nil
	}
	if v.user.Login == "" {
		key = "address " + access.PlaceOf(v.request.RemoteAddr)
	}
	wait := s.rates.wait(key, limits.RequestsPerSecond, limits.RequestsAtOnce, time.Now())
	if wait == 0 {
		return nil
	}
	seconds := int(math.Ceil(wait.Seconds()))
	v.writer.Header().Set("Retry-After", strconv.Itoa(seconds))
	return fault.New(fault.TooMany, "too many requests; try again in %d s", seconds)
}

// isProxy takes an address with or without a port.
func (s *Server) isProxy(remote string) bool {
	address, ok := parseRemote(remote)
	return ok && slices.ContainsFunc(s.proxies, func(network netip.Prefix) bool { return network.Contains(address) })
}

func parseRemote(remote string) (netip.Addr, bool) {
	address, err := netip.ParseAddr(remote)
	if withPort, portErr := netip.ParseAddrPort(remote); portErr == nil {
		address, err = withPort.Addr(), nil
	}
	return address.Unmap().WithZone(""), err == nil
}

// clientOf follows X-Forwarded-For back for as long as trusted proxies wrote it. The rest is the client's own claim.
func (s *Server) clientOf(r *http.Request) string {
	remote := r.RemoteAddr
	for _, hop := range slices.Backward(strings.Split(strings.Join(r.Header.Values("X-Forwarded-For"), ","), ",")) {
		address, ok := parseRemote(strings.TrimSpace(hop))
		if !ok || !s.isProxy(remote) {
			break
		}
		remote = netip.AddrPortFrom(address, 0).String()
	}
	return remote
}
