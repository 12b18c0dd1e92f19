package web_test

import (
	"bufio"
	"fmt"
	"net"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/wagongate/wagongate/internal/access"
	"github.com/wagongate/wagongate/internal/config"
	"github.com/wagongate/wagongate/internal/web/webtest"
)

func startWith(t *testing.T, change func(*config.Web)) *webtest.Desk {
	t.Helper()
	return webtest.Start(t, func(setup *webtest.Setup) { change(&setup.Settings.Web) })
}

// exhaust asks until it is refused, which comes soon on any machine that serves over a request a second.
func exhaust(t *testing.T, client *webtest.Client, before func(try int)) {
	t.Helper()
	for try := range 200 {
		before(try)
		if answer := client.Get("/api/v1/session/none"); answer.Status == http.StatusTooManyRequests {
			if answer.Want(http.StatusTooManyRequests, "try again in 1 s").Header.Get("Retry-After") != "1" || try < 15 {
				t.Errorf("refused at request %d with %v", try, answer.Header)
			}
			return
		}
	}
	t.Fatal("never refused")
}

func slowRate(w *config.Web) { w.Limits.RequestsPerSecond, w.Limits.RequestsAtOnce = 1, 20 }

func TestEachUserAndEachAddressHasARate(t *testing.T) {
	desk := startWith(t, slowRate)
	operator, viewer, stranger := desk.As(access.Operator), desk.As(access.Viewer), desk.Anonymous()
	exhaust(t, operator, func(int) {})
	exhaust(t, stranger, func(try int) { stranger.Header.Set("X-Forwarded-For", fmt.Sprint("192.0.2.", try)) })
	exhaust(t, viewer, func(int) {})
}

func TestATrustedProxyNamesItsClients(t *testing.T) {
	desk := startWith(t, func(w *config.Web) { slowRate(w); w.TrustedProxies = []string{"127.0.0.1", "198.51.100.0/24"} })
	client := desk.Anonymous()
	for _, real := range []string{"192.0.2.1", "192.0.2.2"} {
		exhaust(t, client, func(try int) {
			client.Header.Set("X-Forwarded-For", fmt.Sprintf("203.0.113.%d, %s, 198.51.100.7", try, real))
		})
	}
	client.Header.Set("X-Forwarded-Proto", "https")
	if client.Get("/sign-in").Header.Get("Strict-Transport-Security") == "" {
		t.Error("no HSTS behind a proxy with TLS")
	}
}

func TestTheDefaultRateAdmitsSeveralTrainPagesAtOnce(t *testing.T) {
	operator := webtest.Start(t).As(access.Operator)
	for range 3 * 200 {
		operator.Get("/api/v1/session/none").Want(http.StatusNotFound)
	}
}

func TestAUserHasOnlySoManyEventStreams(t *testing.T) {
	desk := startWith(t, func(w *config.Web) { w.Limits.StreamsPerUser = 1 })
	operator := desk.As(access.Operator)
	opens := func(client *webtest.Client) bool {
		answer := client.Open("GET /api/v1/events", nil)
		t.Cleanup(func() { _ = answer.Body.Close() })
		return answer.StatusCode == http.StatusOK
	}
	first := operator.Open("GET /api/v1/events", nil)
	if operator.Get("/api/v1/events").Want(http.StatusTooManyRequests, "too many live pages").Header.Get("Retry-After") == "" {
		t.Error("no Retry-After")
	}
	if !opens(desk.As(access.Viewer)) {
		t.Error("another user was refused")
	}
	_ = first.Body.Close()
	awaitRoom(t, func() bool { return opens(operator) })
}

func awaitRoom(t *testing.T, admitted func() bool) {
	t.Helper()
	for deadline := time.Now().Add(time.Minute); !admitted(); time.Sleep(20 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatal("what was closed still counts")
		}
	}
}

func TestConnectionsAreLimitedOverallAndForEachAddress(t *testing.T) {
	desk := startWith(t, func(w *config.Web) {
		w.Limits.Connections, w.Limits.ConnectionsPerAddress, w.TrustedProxies = 4, 1, []string{"127.0.0.3"}
	})
	var open []net.Conn
	served := func(from byte) bool {
		conn, err := (&net.Dialer{LocalAddr: &net.TCPAddr{IP: net.IPv4(127, 0, 0, from)}}).Dial("tcp", desk.Settings.Web.Listen)
		if err != nil {
			return false
		}
		open = append(open, conn)
		t.Cleanup(func() { _ = conn.Close() })
		fmt.Fprint(conn, "HEAD /sign-in HTTP/1.1\r\nHost: station\r\n\r\n")
		line, _ := bufio.NewReader(conn).ReadString('\n')
		return strings.Contains(line, "200")
	}
	if got := fmt.Sprint(served(1), served(1), served(2), served(3), served(3), served(4)); got != "true false true true true false" {
		t.Errorf("served: %s", got)
	}
	_ = open[0].Close()
	awaitRoom(t, func() bool { return served(1) })
}

func TestTheBodyLimitCapsEveryRoute(t *testing.T) {
	operator := startWith(t, func(w *config.Web) { w.Limits.BodyMB = 1 }).As(access.Operator)
	operator.Header.Set("Expect", "100-continue")
	operator.Do("POST /api/v1/lists", make([]byte, 1<<20+1)).Want(http.StatusRequestEntityTooLarge, "limit of 1 MB")
}
