package web_test

import (
	"flag"
	"net/http"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/wagongate/wagongate/internal/access"
	"github.com/wagongate/wagongate/internal/web"
	"github.com/wagongate/wagongate/internal/web/webtest"
)

var updateRoutes = flag.Bool("update", false, "rewrite testdata/routes.txt from the routes that are declared")

const routesFile = "testdata/routes.txt"

// expectedRoutes reads who may use what from a file, so that widening a route takes a second, deliberate change.
func expectedRoutes(t *testing.T, declared []web.Route) (expected []web.Route) {
	t.Helper()
	if *updateRoutes {
		var text strings.Builder
		for _, route := range declared {
			text.WriteString(route.Path + " " + route.Method + " " + route.Who + "\n")
		}
		if err := os.WriteFile(routesFile, []byte(text.String()), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	text, err := os.ReadFile(routesFile)
	if err != nil {
		t.Fatal(err)
	}
	for fields := range slices.Chunk(strings.Fields(string(text)), 3) {
		expected = append(expected, web.Route{Path: fields[0], Method: fields[1], Who: fields[2]})
	}
	return expected
}

func TestEveryRouteWithEveryRole(t *testing.T) {
	desk := webtest.Start(t)
	expected := expectedRoutes(t, desk.Server.Routes())
	for _, route := range desk.Server.Routes() {
		if !slices.Contains(expected, route) {
			t.Errorf("%v is not in %s; if it is right, run this test with -update", route, routesFile)
		}
	}
	clients := map[access.Role]*webtest.Client{"": desk.Anonymous()}
	for _, role := range access.Roles() {
		// A token, because one of the routes ends a session.
		token, err := desk.Server.Accounts().AddToken(t.Context(), desk.User(role).Login, "walk")
		if err != nil {
			t.Fatal(err)
		}
		clients[role] = desk.Anonymous()
		clients[role].Header.Set("Authorization", "Bearer "+token.Secret)
	}
	for _, route := range expected {
		if !slices.Contains(desk.Server.Routes(), route) {
			t.Errorf("%v is in %s but is not declared so", route, routesFile)
		}
		for role, client := range clients {
			walk(t, client, role, route)
		}
	}
}

var wildcard = regexp.MustCompile(`\{[^}]+\}`)

func walk(t *testing.T, client *webtest.Client, role access.Role, route web.Route) {
	t.Helper()
	request := route.Method + " " + wildcard.ReplaceAllString(strings.TrimSuffix(route.Path, "{$}"), "1")
	answer := client.Open(request, nil)
	_ = answer.Body.Close()
	status := answer.StatusCode
	admitted := route.Who == "public" || role != "" && route.Who == "signed-in" || slices.Contains(strings.Split(route.Who, ","), string(role))
	var right bool
	switch {
	case admitted:
		right = !slices.Contains([]int{http.StatusUnauthorized, http.StatusForbidden, http.StatusInternalServerError}, status)
	case role == "":
		right = status == http.StatusUnauthorized
	default:
		right = status == http.StatusForbidden
	}
	if !right {
		t.Errorf("%s as %q: status %d, but it is for %s", request, role, status, route.Who)
	}
}

func TestViewersChangeNothingButTheirOwnAccount(t *testing.T) {
	for _, route := range webtest.Start(t).Server.Routes() {
		own := regexp.MustCompile(`^/api/v1/(account|session|language)\b`).MatchString(route.Path)
		forViewers := route.Who == "public" || route.Who == "signed-in" || strings.Contains(route.Who, string(access.Viewer))
		if route.Method != http.MethodGet && (forViewers && !own || !strings.HasPrefix(route.Path, "/api/v1/")) {
			t.Errorf("%v: changes go through the API, and not from viewers", route)
		}
	}
}
