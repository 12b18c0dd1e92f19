package main

import (
	"bytes"
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/wagongate/wagongate/internal/border"
	"github.com/wagongate/wagongate/internal/customstest"
	"github.com/wagongate/wagongate/internal/station"
	"github.com/wagongate/wagongate/internal/traintest"
)

func TestVerifyPassesARunningStationAndNamesAForgedDocument(t *testing.T) {
	ctx, data, wagons := t.Context(), t.TempDir(), customstest.Numbers(1, 3)
	check := func(_ any, err error) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
	}
	office, err := station.StartLocal(ctx, data, station.Options{})
	check(nil, err)
	defer func() { check(nil, office.Close()) }()
	check(office.AddLists(ctx, "test", traintest.List(1, 2, wagons)))
	check(office.AddWaybills(ctx, "test", "", customstest.UZXML(customstest.Waybill("101", office.Now(), customstest.Import, customstest.Coal, wagons...))))
	clearance, err := office.Clearance(ctx)
	check(nil, err)
	id := clearance.Active[0].ID
	check(nil, office.Act(ctx, id, station.Request{Action: border.Action{Verb: "notify"}}, "agent", []border.Role{border.Agent}))
	_, signed, err := office.Document(ctx, id, 1)
	check(nil, err)
	save := func(name string) string {
		text, _ := json.Marshal(signed)
		path := filepath.Join(t.TempDir(), name)
		check(nil, os.WriteFile(path, text, 0o600))
		return path
	}
	genuine := save("genuine.json")
	signed.Content = bytes.ReplaceAll(signed.Content, []byte("agent"), []byte("other"))
	forged, key := save("forged.json"), filepath.Join(data, "keys", "station.pub")

	for _, test := range []struct {
		args []string
		exit int
		want string
	}{
		{[]string{"--data", data, "--json"}, 0, `"documents":1`},
		{[]string{"--data", data, "--head", "abc"}, 1, "cut short"},
		{[]string{"--key", key, genuine}, 0, "All is as it was signed"},
		{[]string{"--key", key, genuine, forged}, 1, "forged.json"},
		{[]string{"--key", key, key}, 2, "not a signed document"},
		{[]string{"--data", t.TempDir()}, 2, "no public key"},
	} {
		var output strings.Builder
		if exit := run(ctx, append([]string{"verify"}, test.args...), &output, &output); exit != test.exit || !strings.Contains(output.String(), test.want) {
			t.Errorf("%v: exit %d with %q", test.args, exit, output.String())
		}
	}
}
