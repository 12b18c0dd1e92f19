package bus

import (
	"errors"
	"io"
	"slices"
	"strings"
	"text/template"
	"time"

	"github.com/nats-io/nats-server/v2/server"
)

// answerWithin outlasts the wait for a clip's first chunk.
const answerWithin = 5 * time.Minute

// build opens the fence's gaps between two accounts of the embedded broker.
func (f fence) build(station, own *server.Account) (err error) {
	members := []*server.Account{own}
	for _, subject := range f.Sends {
		err = errors.Join(err, station.AddServiceExport(subject, members), own.AddServiceImport(station, subject, subject))
	}
	for _, subject := range f.Pulls {
		err = errors.Join(err, station.AddServiceExportWithResponse(subject, server.Streamed, members), own.AddServiceImport(station, subject, subject))
	}
	for _, subject := range f.Hears {
		err = errors.Join(err, station.AddStreamExport(subject, members), own.AddStreamImport(station, subject, ""))
	}
	for _, subject := range f.Answers {
		err = errors.Join(err, own.AddServiceExport(subject, []*server.Account{station}),
			own.SetServiceExportResponseThreshold(subject, answerWithin), station.AddServiceImport(own, subject, subject))
	}
	return err
}

// Publish and Subscribe repeat the fence as permissions, so that a member is told of what goes nowhere.
func (f fence) Publish() []string   { return slices.Concat(f.Sends, f.Pulls) }
func (f fence) Subscribe() []string { return slices.Concat(f.Hears, f.Answers, []string{f.Inbox}) }

func (f fence) permissions() *server.Permissions {
	permissions := &server.Permissions{
		Publish:   &server.SubjectPermission{Allow: f.Publish()},
		Subscribe: &server.SubjectPermission{Allow: f.Subscribe()},
	}
	if len(f.Answers) > 0 {
		permissions.Response = &server.ResponsePermission{MaxMsgs: 1, Expires: answerWithin}
	}
	return permissions
}

var accountsText = template.Must(template.New("").Parse(`# Include this inside "accounts { }" on every server, and reload each twice.
"{{.Station}}": {
  jetstream: enabled
  users: [{user: "{{.User}}", password: ${{.Password}}}]
  exports: [
{{- range $m := .Members}}
{{- range .Sends}}
    {service: "{{.}}", accounts: ["{{$m.Account}}"]}{{end}}
{{- range .Pulls}}
    {service: "{{.}}", accounts: ["{{$m.Account}}"], response_type: stream}{{end}}
{{- range .Hears}}
    {stream: "{{.}}", accounts: ["{{$m.Account}}"]}{{end}}
{{- end}}
  ]
  imports: [
{{- range $m := .Members}}{{range .Answers}}
    {service: {account: "{{$m.Account}}", subject: "{{.}}"}}{{end}}
{{- end}}
  ]
}
{{- range .Members}}
"{{.Account}}": {
  users: [{nkey: {{.Key}}, permissions: {
    publish: [{{range $i, $s := .Publish}}{{if $i}}, {{end}}"{{$s}}"{{end}}]
    subscribe: [{{range $i, $s := .Subscribe}}{{if $i}}, {{end}}"{{$s}}"{{end}}]
{{- if .Answers}}
    allow_responses: {max: 1, expires: "{{$.Within}}"}{{end}}
  }}]
{{- range .Answers}}
  exports: [{service: "{{.}}", accounts: ["{{$.Station}}"], response_threshold: "{{$.Within}}"}]{{end}}
  imports: [
{{- range .Publish}}
    {service: {account: "{{$.Station}}", subject: "{{.}}"}}{{end}}
{{- range .Hears}}
    {stream: {account: "{{$.Station}}", subject: "{{.}}"}}{{end}}
  ]
}
{{- end}}
`))

// WriteAccounts writes the settings with which an external NATS cluster fences members as the embedded broker does.
func WriteAccounts(w io.Writer, station Subjects, members []Member) error {
	type fenced struct {
		fence
		Key string
	}
	var active []fenced
	for _, member := range members {
		if !member.Revoked() {
			active = append(active, fenced{station.fence(member), member.Key})
		}
	}
	return accountsText.Execute(w, map[string]any{
		"Station": station.account(), "Members": active, "Within": answerWithin,
		"User": "wagongate-" + station, "Password": "WAGONGATE_PASSWORD_" + strings.ToUpper(strings.ReplaceAll(string(station), "-", "_")),
	})
}
