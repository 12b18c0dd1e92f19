package web_test

import (
	"log/slog"
	"strings"
	"testing"
	"time"

	"github.com/wagongate/wagongate/internal/access"
	"github.com/wagongate/wagongate/internal/web/webtest"
)

func TestChangesFromAnotherSiteAreRefused(t *testing.T) {
	desk := webtest.Start(t)
	admin := desk.As(access.Admin)
	// Over plain HTTP, browsers send Origin but no Sec-Fetch-Site.
	for _, c := range []struct {
		header, value string
		status        int
	}{
		{"Origin", "http://other.example", 403},
		{"Origin", "http://127.0.0.1:1", 403},
		{"Origin", "null", 403},
		{"Sec-Fetch-Site", "same-site", 403},
		{"Origin", desk.Server.URL(), 200},
	} {
		clear(admin.Header)
		admin.Header.Set(c.header, c.value)
		admin.Do("PATCH /api/v1/users/admin", map[string]string{"name": "Admin"}).Want(c.status)
		admin.Do("POST /api/v1/session", map[string]string{"login": "admin", "password": webtest.Password}).Want(c.status)
	}
}

func TestSignInSetsAGuardedCookieAndIsThrottled(t *testing.T) {
	stopped := func(setup *webtest.Setup) { now := time.Now(); setup.Station.Now = func() time.Time { return now } }
	desk := webtest.Start(t, stopped)
	client := desk.Anonymous()
	signIn := func(password string) webtest.Response {
		return client.Do("POST /api/v1/session", map[string]string{"login": desk.User(access.Agent).Login, "password": password})
	}
	cookie := signIn(webtest.Password).Want(200).Header.Get("Set-Cookie")
	if !strings.Contains(cookie, "HttpOnly; SameSite=Lax") {
		t.Error(cookie)
	}
	for next, want := range map[string]string{"/a?b=1": "/a?b=1", "//other.example": "/", "/%5Cother.example": "/", "/%09/other.example": "/", "http://other.example": "/"} {
		if got := client.Get("/sign-in?next=" + next).Want(303).Header.Get("Location"); got != want {
			t.Errorf("next=%s leads to %s", next, got)
		}
	}
	client.Do("DELETE /api/v1/session", nil).Want(200)
	client.Header.Set("Cookie", strings.Split(cookie, ";")[0])
	client.Get("/api/v1/account").Want(401)
	for range 5 {
		signIn("a slip").Want(401, "wrong login or password")
	}
	if wait := signIn(webtest.Password).Want(429).Header.Get("Retry-After"); wait != "30" {
		t.Errorf("retry after %q", wait)
	}
}

func TestErrorsHaveTheirStatusAndTheUsersLanguage(t *testing.T) {
	var log strings.Builder
	desk := webtest.Start(t, func(setup *webtest.Setup) { setup.Web.Log = slog.New(slog.NewTextHandler(&log, nil)) })
	desk.Server.AddProbes()
	client := desk.As(access.Admin)
	client.Header.Set("Accept-Language", "pl, uk-UA;q=0.8, en;q=0.5")
	for code, status := range map[string]int{"invalid": 422, "not_found": 404, "conflict": 409, "forbidden": 403, "too_large": 413, "unavailable": 503} {
		client.Get("/probe/fail/"+code).Want(status, `користувача \"x\" немає`)
	}
	for _, kind := range []string{"plain", "panic"} {
		if body := client.Get("/probe/fail/" + kind).Want(500).Body; strings.Contains(string(body), "inner") {
			t.Errorf("the cause was shown: %s", body)
		}
	}
	client.Get("/probe/undeclared").Want(404)
	client.Do("POST /api/v1/users", []byte("{")).Want(400)
	answer := client.Do("POST /api/v1/users", map[string]any{"login": 1, "password": "do not repeat"}).Want(422, "login: потрібен текст", "бракує поля roles")
	if strings.Contains(string(answer.Body), "do not repeat") {
		t.Errorf("the password came back: %s", answer.Body)
	}
	client.Do("PUT /api/v1/language", map[string]string{"language": "en"}).Want(200)
	client.Do("PATCH /api/v1/users/ADMIN", map[string]any{"disabled": true}).Want(409, "your own access")
	client.Do("PATCH /api/v1/users/admin", map[string]any{"roles": []string{"viewer"}}).Want(409, "your own access")
	client.Header.Set("Accept", "text/html")
	headers := client.Get("/nowhere").Want(404, "Page not found", `lang="en"`).Header
	if !strings.Contains(headers.Get("Content-Security-Policy"), "frame-ancestors 'none'") || headers.Get("X-Content-Type-Options") != "nosniff" {
		t.Error(headers)
	}
	if err := desk.Server.Close(); err != nil || strings.Count(log.String(), "the inner cause") != 2 {
		t.Errorf("%v; the log has: %s", err, &log)
	}
}

func TestBodiesHaveLimits(t *testing.T) {
	desk := webtest.Start(t)
	desk.Server.AddProbes()
	client := desk.As(access.Operator)
	client.Do("POST /api/v1/probe/upload?name=a", make([]byte, 2<<20)).Want(200, `["a",2097152]`)
	desk.As(access.Field).Do("POST /api/v1/probe/upload", nil).Want(403)
	// The refusal then comes before the body is sent, and cannot be lost to a broken pipe.
	client.Header.Set("Expect", "100-continue")
	client.Do("POST /api/v1/probe/upload", make([]byte, 2<<20+1)).Want(413, "limit of 2 MB")
	client.Do("POST /api/v1/session", make([]byte, 1<<20+1)).Want(413, "limit of 1 MB")
}

func TestOpenAPIDescribesEveryOperation(t *testing.T) {
	desk := webtest.Start(t)
	var description struct {
		Paths map[string]map[string]struct{ Summary string }
	}
	answer := desk.Anonymous().Get("/api/v1/openapi.json").Want(200, `"AccessUser"`)
	answer.Decode(&description)
	for _, route := range desk.Server.Routes() {
		inAPI := strings.HasPrefix(route.Path, "/api/") && route.Path != "/api/v1/openapi.json"
		if inAPI && description.Paths[route.Path][strings.ToLower(route.Method)].Summary == "" {
			t.Errorf("%v is not described; add it with operation or download", route)
		}
	}
	if strings.Contains(string(answer.Body), "$schema") {
		t.Error("answers link to schemas")
	}
}

func TestEveryTemplateParses(t *testing.T) {
	if err := webtest.Start(t).Server.ParseTemplates(); err != nil {
		t.Error(err)
	}
}
