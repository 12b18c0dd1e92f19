package web_test

import (
	"bufio"
	"net/http"
	"os"
	"strings"
	"testing"

	"github.com/wagongate/wagongate/internal/access"
	"github.com/wagongate/wagongate/internal/config"
	"github.com/wagongate/wagongate/internal/trust"
	"github.com/wagongate/wagongate/internal/web/webtest"
)

func startSecured(t *testing.T) *webtest.Desk {
	t.Helper()
	return startWith(t, func(w *config.Web) { w.Listen, w.Security = "127.0.0.2:0", config.SecurityRequired })
}

func TestTheDeskSpeaksHTTPSWithItsOwnAuthority(t *testing.T) {
	desk := startSecured(t)
	authority, err := os.ReadFile(trust.Keys(desk.Settings.Data).AuthorityFile())
	client := desk.Anonymous()
	if served := client.Get("/ca.crt").Want(http.StatusOK).Body; err != nil || string(served) != string(authority) || strings.Contains(string(served), "KEY") {
		t.Errorf("served %s, %v", served, err)
	}
	answer := client.Do("POST /api/v1/session", map[string]string{"login": desk.User(access.Viewer).Login, "password": webtest.Password})
	if cookie := answer.Want(http.StatusOK).Header.Get("Set-Cookie"); !strings.Contains(cookie, "; Secure") {
		t.Error("the cookie is not marked Secure")
	}
	stream := client.Open("GET /api/v1/events", nil)
	defer func() { _ = stream.Body.Close() }()
	if line, err := bufio.NewReader(stream.Body).ReadString('\n'); line != "event: ping\n" || stream.ProtoMajor != 2 {
		t.Errorf("the stream began %q over %s: %v", line, stream.Proto, err)
	}
}

func TestLoopbackStaysPlainAndMakesNoAuthority(t *testing.T) {
	desk := webtest.Start(t)
	hsts := desk.Anonymous().Get("/ca.crt").Want(http.StatusNotFound).Header.Get("Strict-Transport-Security")
	if _, err := os.Stat(trust.Keys(desk.Settings.Data).AuthorityFile()); err == nil || hsts != "" || !strings.HasPrefix(desk.Server.URL(), "http://") {
		t.Errorf("%s, HSTS %q, authority: %v", desk.Server.URL(), hsts, err)
	}
}

func TestPlainHTTPRedirectsAPersonAndTellsAProxyTheSetting(t *testing.T) {
	desk := startSecured(t)
	for _, c := range []struct{ accept, forwarded, location string }{
		{"text/html", "", desk.Server.URL() + "/trains?a=1"}, {"text/html", "https", ""}, {"application/json", "", ""},
	} {
		request, _ := http.NewRequestWithContext(t.Context(), http.MethodGet, "http://"+desk.Settings.Web.Listen+"/trains?a=1", nil)
		request.Header = http.Header{"Accept": {c.accept}, "X-Forwarded-Proto": {c.forwarded}}
		answer, err := new(http.Transport).RoundTrip(request)
		if err != nil {
			t.Fatal(err)
		}
		text, _ := bufio.NewReader(answer.Body).ReadString('\n')
		_ = answer.Body.Close()
		if answer.Header.Get("Location") != c.location || !strings.Contains(text, "web.security: none") {
			t.Errorf("%+v: %s %v %s", c, answer.Status, answer.Header, text)
		}
	}
}

func TestEveryRouteHasTheSecurityHeaders(t *testing.T) {
	desk := startSecured(t)
	token, err := desk.Server.Accounts().AddToken(t.Context(), desk.User(access.Admin).Login, "walk")
	if err != nil {
		t.Fatal(err)
	}
	admin := desk.Anonymous()
	admin.Header.Set("Authorization", "Bearer "+token.Secret)
	requests := []string{"GET /nowhere", "GET //sign-in", "PATCH /sign-in", "GET /static/frame/live.js"}
	for _, route := range desk.Server.Routes() {
		requests = append(requests, route.Method+" "+wildcard.ReplaceAllString(strings.TrimSuffix(route.Path, "{$}"), "1"))
	}
	for _, client := range []*webtest.Client{desk.Anonymous(), admin} {
		for _, request := range requests {
			answer := client.Open(request, nil)
			_ = answer.Body.Close()
			for name, want := range map[string]string{
				"Content-Security-Policy": "frame-ancestors 'none'", "X-Content-Type-Options": "nosniff", "X-Frame-Options": "DENY",
				"Referrer-Policy": "same-origin", "Cross-Origin-Resource-Policy": "same-origin", "Strict-Transport-Security": "max-age=",
			} {
				if !strings.Contains(answer.Header.Get(name), want) {
					t.Errorf("%s: %s is %q", request, name, answer.Header.Get(name))
				}
			}
		}
	}
}
