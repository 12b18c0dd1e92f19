package main

import (
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/wagongate/wagongate/internal/access"
	"github.com/wagongate/wagongate/internal/web/webtest"
)

func feedStdin(t *testing.T, text string) {
	t.Helper()
	reader, writer, err := os.Pipe()
	if err != nil {
		t.Fatal(err)
	}
	_, _ = io.WriteString(writer, text)
	_ = writer.Close()
	former := os.Stdin
	os.Stdin = reader
	t.Cleanup(func() { os.Stdin = former; _ = reader.Close() })
}

func TestUserCommandsBeforeAndWhileTheStationRuns(t *testing.T) {
	data := filepath.Join(t.TempDir(), "new")
	user := func(line string, code int, texts ...string) string {
		t.Helper()
		return wantFromStation(t, append(strings.Fields("user "+line), "--data", data), code, texts...)
	}
	user("list", 2, "cannot use the data folder")
	feedStdin(t, "\uFEFF"+webtest.Password+"\r\n")
	user("add Operator --role chief", 2, `no role "chief"`)
	user("add Operator --role operator", 2, "use --password-stdin")
	user("add Operator --role agent,operator --password-stdin", 0, "added operator as operator,agent")

	desk := webtest.Start(t, func(setup *webtest.Setup) { setup.Settings.Data = data })
	browser, program := desk.As(access.Operator), desk.Anonymous()
	program.Header.Set("Authorization", "Bearer "+strings.TrimSpace(user("token add operator billing", 0, "wg_")))
	user("token list operator", 0, "billing", "never")
	user("roles operator admin viewer", 0, "viewer,admin")
	browser.Get("/api/v1/users").Want(200)

	feedStdin(t, "another password")
	user("passwd operator --password-stdin", 0, "changed")
	browser.Get("/api/v1/account").Want(401)
	browser.Do("POST /api/v1/session", map[string]string{"login": "operator", "password": "another password"}).Want(200)

	user("disable operator", 0, "disabled")
	user("list --json", 0, `"disabled":true`)
	program.Get("/api/v1/account").Want(401)
	user("enable operator", 0, "enabled")
	program.Get("/api/v1/account").Want(200)
	user("token revoke operator billing", 0, "revoked")
	program.Get("/api/v1/account").Want(401)
	user("disable nobody", 2, `no user "nobody"`)

	taken := []string{"serve", "--data", t.TempDir(), "--listen", "127.0.0.1:0", "--web", desk.Settings.Web.Listen}
	wantFromStation(t, taken, 2, "choose another address with --web")
}
