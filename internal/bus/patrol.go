package bus

import (
	"maps"
	"math"
	"net"
	"slices"
	"time"

	"github.com/nats-io/nats-server/v2/server"
)

const patrolEvery = 250 * time.Millisecond

// patrol cuts the connections that should no longer be, until stop is closed.
func (g *gate) patrol(stop <-chan struct{}) {
	for ticks := time.Tick(patrolEvery); ; {
		select {
		case <-stop:
			return
		case <-ticks:
		}
		// Taken before the connections are listed, so that one missing from that list has surely gone.
		g.mutex.Lock()
		admitted := maps.Clone(g.admitted)
		g.mutex.Unlock()
		if open, err := g.broker.server.Connz(&server.ConnzOptions{Limit: math.MaxInt32, Sort: server.ByCid}); err == nil {
			g.cutSurplus(open.Conns)
			g.cutRevoked(open.Conns, admitted)
		}
	}
}

// cutSurplus keeps each address's oldest connections. It also counts those that have not yet said who they are.
func (g *gate) cutSurplus(open []*server.ConnInfo) {
	count := map[string]int{}
	for _, conn := range open {
		if count[conn.IP]++; conn.IP != "" && g.ConnectionsPerAddress > 0 && count[conn.IP] > g.ConnectionsPerAddress {
			g.cut(conn, "too many connections from one address; see nats.limits.connections_per_address")
		}
	}
}

func (g *gate) cutRevoked(open []*server.ConnInfo, admitted map[uint64]string) {
	if len(admitted) == 0 {
		return
	}
	members, err := g.Members()
	for _, conn := range open {
		key, isMember := admitted[conn.Cid]
		delete(admitted, conn.Cid)
		i := slices.IndexFunc(members, func(m Member) bool { return m.Key == key })
		// A register that cannot be read just now revokes nobody.
		if isMember && (i < 0 && err == nil || i >= 0 && members[i].Revoked()) {
			g.cut(conn, "its credentials were revoked or replaced")
		}
	}
	g.mutex.Lock()
	defer g.mutex.Unlock()
	for gone := range admitted {
		delete(g.admitted, gone)
	}
}

func (g *gate) cut(conn *server.ConnInfo, cause string) {
	g.broker.log.refused(conn.IP, cause)
	_ = g.broker.server.DisconnectClientByID(conn.Cid) // it may have left by itself
}

func hostOf(address string) string {
	if host, _, err := net.SplitHostPort(address); err == nil {
		return host
	}
	return address
}
