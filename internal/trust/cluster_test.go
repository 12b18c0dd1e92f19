package trust_test

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/nats-io/nats-server/v2/server"
	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/internal/config"
	"github.com/wagongate/wagongate/internal/station"
	"github.com/wagongate/wagongate/internal/traintest"
	"github.com/wagongate/wagongate/internal/trust"
)

func TestThePrintedAccountsFenceMembersOnAnExternalServer(t *testing.T) {
	t.Setenv("WAGONGATE_PASSWORD_CHOP", "secret")
	r, railway := prepareRig(t), trust.Keys(t.TempDir())
	authority, err := railway.Authority("railway")
	r.must(err)
	certificates, err := authority.ServerTLS(config.TLS{}, "127.0.0.1:0", time.Now, r.log())
	r.must(err)
	folder := t.TempDir()
	options := func() *server.Options {
		var text bytes.Buffer
		members, err := r.keys.Members()
		r.must(err)
		r.must(bus.WriteAccounts(&text, subjects, members))
		r.must(os.WriteFile(filepath.Join(folder, "chop.conf"), text.Bytes(), 0o600))
		r.must(os.WriteFile(filepath.Join(folder, "nats.conf"), []byte("listen: \"127.0.0.1:-1\"\njetstream: enabled\naccounts {\n include chop.conf\n}\n"), 0o600))
		options, err := server.ProcessConfigFile(filepath.Join(folder, "nats.conf"))
		r.must(err)
		options.TLSConfig, options.StoreDir, options.NoSigs, options.TLSTimeout, options.AuthTimeout = certificates, folder, true, 60, 60
		return options
	}
	external, err := server.NewServer(options())
	r.must(err)
	external.Start()
	t.Cleanup(func() { external.Shutdown(); external.WaitForShutdown() })
	r.eventually("the server's start", func() bool { return external.ReadyForConnections(time.Second) })
	url := bus.URL(strings.Replace(external.ClientURL(), "//", "//wagongate-chop:secret@", 1))

	files := map[string]string{}
	for name, role := range map[string]bus.Role{"north": bus.RolePost, "south": bus.RolePost, "asoup": bus.RoleSystem, "customs": bus.RoleSystem} {
		credentials := bus.Credentials{Station: "chop", Role: role, Name: name, URL: url}
		r.must(credentials.TrustFile(railway.AuthorityFile()))
		files[name] = filepath.Join(folder, name)
		_, err = r.keys.Enrol(credentials, files[name], false, time.Now())
		r.must(err)
		if text, _ := os.ReadFile(files[name]); bytes.Contains(text, []byte("secret@")) {
			t.Error("the station's password is in a member's file")
		}
	}
	for range 2 { // the server connects a new account's imports only at the second
		r.must(external.ReloadOptions(options()))
	}
	r.settings.NATS.Cluster = config.Cluster{URL: url, CA: railway.AuthorityFile(), Replicas: 1}
	r.start()
	own, err := station.JoinCluster(r.settings.NATS.Cluster, nats.NoReconnect())
	r.must(err)
	defer own.Close()
	r.checkPostWorks(files["north"], own)
	r.checkPostIsFenced(files["north"], own)

	js, err := jetstream.New(own)
	r.must(err)
	_, err = js.CreateConsumer(r.ctx, "WAGONGATE_TRAINS_chop", jetstream.ConsumerConfig{Durable: "asoup"})
	r.must(err)
	system := r.connect(files["asoup"])
	_, err = bus.SendLists(r.ctx, system, subjects, "list.txt", traintest.List(1, 2, traintest.Wagons(1, 3)))
	r.must(err)
	r.readEvent(system, "WAGONGATE_TRAINS_chop")

	north := r.connect(files["north"])
	_, err = r.keys.Revoke("north", time.Now())
	r.must(err)
	r.must(external.ReloadOptions(options()))
	r.eventually("the revoked post's end", north.IsClosed)
}
