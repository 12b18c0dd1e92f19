package station

import (
	"crypto/tls"
	"encoding/pem"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/nats-io/jwt/v2"
	"github.com/nats-io/nats-server/v2/server"
	"github.com/nats-io/nkeys"

	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/internal/clustertest"
	"github.com/wagongate/wagongate/internal/config"
)

func sure[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// guardedServer starts a lone NATS server that wants TLS and a credentials file, and returns the settings that reach it.
func guardedServer(t *testing.T) config.Cluster {
	operator, accounts := sure(nkeys.CreateOperator()), &server.MemAccResolver{}
	newAccount := func(diskBytes int64) nkeys.KeyPair {
		key := sure(nkeys.CreateAccount())
		claims := jwt.NewAccountClaims(sure(key.PublicKey()))
		claims.Limits.DiskStorage = diskBytes
		sure(0, accounts.Store(claims.Subject, sure(claims.Encode(operator))))
		return key
	}
	system, account, user := newAccount(0), newAccount(-1), sure(nkeys.CreateUser())
	// Only for its certificate, which is good for loopback.
	borrowed := httptest.NewTLSServer(nil)
	borrowed.Close()
	running := sure(server.NewServer(&server.Options{
		Host: "127.0.0.1", Port: server.RANDOM_PORT, NoSigs: true, JetStream: true, StoreDir: t.TempDir(), JetStreamMaxStore: 1 << 40,
		TrustedKeys: []string{sure(operator.PublicKey())}, AccountResolver: accounts, SystemAccount: sure(system.PublicKey()),
		TLSConfig: &tls.Config{Certificates: borrowed.TLS.Certificates}, TLSTimeout: 60, AuthTimeout: 60,
	}))
	t.Cleanup(running.Shutdown)
	if running.Start(); !running.ReadyForConnections(time.Minute) {
		t.Fatal("the NATS server did not start")
	}
	save := func(content []byte) string {
		path := filepath.Join(t.TempDir(), "file")
		return sure(path, os.WriteFile(path, content, 0o600))
	}
	token := sure(jwt.NewUserClaims(sure(user.PublicKey())).Encode(account))
	return config.Cluster{
		URL: bus.URL(running.ClientURL()), Replicas: 1, Credentials: save(sure(jwt.FormatUserConfig(token, sure(user.Seed())))),
		CA: save(pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: borrowed.Certificate().Raw})),
	}
}

func TestAnExternalServerIsReachedWithCredentialsAndItsAuthority(t *testing.T) {
	t.Parallel()
	settings, right := config.DefaultStation(), guardedServer(t)
	settings.Data, settings.Database.URL = t.TempDir(), clustertest.Database(t)
	for want, change := range map[string]func(*config.Cluster){
		"":                        func(*config.Cluster) {},
		"Authorization Violation": func(c *config.Cluster) { c.Credentials = "" },
		"unknown authority":       func(c *config.Cluster) { c.CA = "" },
		"nats.replicas must be 1": func(c *config.Cluster) { c.Replicas = 3 },
	} {
		settings.NATS.Cluster = right
		change(&settings.NATS.Cluster)
		started, err := Start(t.Context(), settings, Options{})
		if err == nil {
			err = started.Close()
		}
		if (err == nil) != (want == "") || err != nil && !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
