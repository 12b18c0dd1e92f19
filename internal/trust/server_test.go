package trust

import (
	"crypto/tls"
	"crypto/x509"
	"errors"
	"log/slog"
	"os"
	"path/filepath"
	"runtime"
	"testing"
	"time"

	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/internal/config"
)

var quiet = slog.New(slog.DiscardHandler)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func leafFor(server *tls.Config, name string) *x509.Certificate {
	return must(server.GetCertificate(&tls.ClientHelloInfo{ServerName: name})).Leaf
}

func TestTheAuthorityIsMadeOnceAndKeptSecret(t *testing.T) {
	keys, made := Keys(t.TempDir()), make(chan Authority)
	for range 4 {
		go func() { made <- must(keys.Authority("main")) }()
	}
	for range 4 {
		if got := (<-made).PEM(); string(got) != string(must(os.ReadFile(keys.AuthorityFile()))) {
			t.Error("two authorities were made")
		}
	}
	if mode := must(os.Stat(keys.path("ca.key"))).Mode(); mode != 0o600 && runtime.GOOS != "windows" {
		t.Errorf("the key's mode is %v", mode)
	}
}

func TestTheStationsCertificateHasItsNamesAndRenewsItself(t *testing.T) {
	authority, now := must(Keys(t.TempDir()).Authority("main")), time.Now()
	server := must(authority.ServerTLS(config.TLS{Names: []string{"chop.example", "192.0.2.1"}}, "127.0.0.2:0", func() time.Time { return now }, quiet))
	roots := x509.NewCertPool()
	roots.AppendCertsFromPEM(authority.PEM())
	for _, step := range []time.Duration{0, 300 * day, 900 * day, -3000 * day} {
		now = now.Add(step)
		leaf := leafFor(server, "")
		for _, name := range append(hostAddresses(), "chop.example", "192.0.2.1", "127.0.0.2", "localhost") {
			if _, err := leaf.Verify(x509.VerifyOptions{Roots: roots, DNSName: name, CurrentTime: now.Add(80 * day)}); err != nil {
				t.Errorf("after %v: %v", step, err)
			}
		}
		if life := leaf.NotAfter.Sub(leaf.NotBefore); life > 398*day {
			t.Errorf("browsers refuse a life of %v", life)
		}
	}
}

func TestAGivenCertificateIsReloadedAndAHalfWrittenOneIgnored(t *testing.T) {
	railway, own, now := must(Keys(t.TempDir()).Authority("railway")), must(Keys(t.TempDir()).Authority("main")), time.Now()
	files := config.TLS{Certificate: filepath.Join(t.TempDir(), "crt"), Key: filepath.Join(t.TempDir(), "key")}
	write := func(name string, withKey bool) {
		pair := must(railway.issue([]string{name}, alwaysFrom, alwaysUntil))
		err := os.WriteFile(files.Certificate, inPEM("CERTIFICATE", pair.Leaf.Raw), 0o600)
		if withKey {
			err = errors.Join(err, os.WriteFile(files.Key, inPEM("PRIVATE KEY", must(x509.MarshalPKCS8PrivateKey(pair.PrivateKey))), 0o600))
		}
		now = must(now.Add(lookEvery), err)
	}
	if _, err := own.ServerTLS(files, ":0", time.Now, quiet); err == nil {
		t.Error("a server started without its certificate")
	}
	write("first", true)
	server := must(own.ServerTLS(files, ":0", func() time.Time { return now }, quiet))
	for _, step := range [][2]string{{"half", "first"}, {"second", "second"}} {
		if write(step[0], step[0] != "half"); leafFor(server, "").DNSNames[0] != step[1] {
			t.Errorf("after writing %s, the certificate is not the %s", step[0], step[1])
		}
	}
	if err := leafFor(server, membersName).CheckSignatureFrom(own.pair.Leaf); err != nil {
		t.Errorf("members must still get the station's own: %v", err)
	}
}

// To a post whose clock is years out, every certificate looks like one of these.
func TestDatesNeverStrandAPostButNamesStillCount(t *testing.T) {
	authority := must(Keys(t.TempDir()).Authority("main"))
	for _, c := range []struct {
		name     string
		years    int
		admitted bool
	}{{membersName, -10, true}, {membersName, 10, true}, {"other.example", 0, false}} {
		from := time.Now().AddDate(c.years, 0, -1)
		pair := must(authority.issue([]string{c.name}, from, from.AddDate(1, 0, 0)))
		credentials := authority.Credentials("main", bus.RolePost, "north", "")
		members := []bus.Member{{Name: "north", Role: bus.RolePost, Key: must(credentials.NewKey())}}
		guard := bus.Guard{
			TLS: &tls.Config{Certificates: []tls.Certificate{*pair}}, Station: "main",
			Members: func() ([]bus.Member, error) { return members, nil },
		}
		broker := must(guard.StartBroker("127.0.0.1:0", t.TempDir(), quiet))
		conn, err := bus.Connect(broker.URL(), credentials.Option)
		if (err == nil) != c.admitted {
			t.Errorf("%+v: %v", c, err)
		}
		conn.Close()
		broker.Close()
	}
}

func TestABrokerOnEveryAddressIsNamedByItsHosts(t *testing.T) {
	settings := config.DefaultStation()
	settings.TLS.Names = []string{"chop.example", "2001:db8::1"}
	for listen, want := range map[string]bus.URL{
		"0.0.0.0:4222": "tls://chop.example:4222,tls://[2001:db8::1]:4222", "192.0.2.1:5000": "tls://192.0.2.1:5000",
	} {
		settings.NATS.Listen = listen
		if got, secured := Keys(t.TempDir()).BrokerURL(settings); got != want || !secured {
			t.Errorf("%s: %s, secured %v", listen, got, secured)
		}
	}
}
