package trust_test

import (
	"errors"
	"io"
	"net"
	"strings"
	"testing"
	"time"

	"github.com/nats-io/nats.go"

	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/internal/config"
	"github.com/wagongate/wagongate/internal/storage/record"
)

func TestARevokedPostIsCutSaysWhyAndKeepsItsOutbox(t *testing.T) {
	r, data := newRig(t), t.TempDir()
	south := r.connect(r.enrol(bus.RolePost, "south"))
	p, stop := r.openPost(linkWith(r.enrol(bus.RolePost, "north")), data)
	r.report(p, 1)
	r.must(p.Flush(r.ctx))

	_, err := r.keys.Revoke("north", time.Now())
	r.must(err)
	r.waitForLog("the station refuses these credentials: they were revoked")
	r.waitForLog("post north is revoked")
	id := r.report(p, 2)
	r.waitForLog("waiting for the station")
	stop()
	if _, err := r.Train(r.ctx, id); !errors.Is(err, record.ErrNotFound) {
		t.Errorf("a revoked post's train: %v", err)
	}
	r.must(south.Flush())

	p, _ = r.openPost(linkWith(r.enrol(bus.RolePost, "north")), data)
	r.must(p.Flush(r.ctx))
	r.wantTrain(id, "north")
}

func TestNewCredentialsEndTheOld(t *testing.T) {
	r := newRig(t)
	old := r.enrol(bus.RolePost, "north")
	conn := r.connect(old)
	r.connect(r.enrol(bus.RolePost, "north"))
	r.eventually("the old connection's end", conn.IsClosed)
	if _, err := linkWith(old).Connect(); err == nil || !strings.Contains(err.Error(), "revoked or replaced") {
		t.Errorf("the old credentials: %v", err)
	}
}

func TestAPostWithNoCredentialsIsToldTheUpgradeStep(t *testing.T) {
	r := newRig(t)
	link := config.Link{Name: r.Name(), URL: bus.URL(strings.Replace(r.URL().String(), "tls://", "nats://me:secret@", 1))}
	r.openPost(link, t.TempDir())
	r.waitForLog("not admitted")
	r.waitForLog("connection refused")
	// One that trusts the certificate gets a step further.
	_, err := link.Connect(nats.RootCAs(r.keys.AuthorityFile()), nats.Timeout(time.Minute))
	if err == nil || !strings.Contains(err.Error(), "nats.security: none") {
		t.Errorf("with the authority alone: %v", err)
	}
	r.waitForLog("it has no credentials")
	for line := range strings.Lines(r.logText()) {
		if strings.Contains(line, "not admitted") && !strings.Contains(line, "nats.security: none") || strings.Contains(line, "secret") {
			t.Errorf("logged %s", line)
		}
	}
}

func TestCredentialsGoOnlyToTheirOwnStationAndOverTLS(t *testing.T) {
	link := linkWith(newRig(t).enrol(bus.RolePost, "north"))
	for security, want := range map[config.Security]string{config.SecurityRequired: "another station", config.SecurityNone: "offers no TLS"} {
		link.URL = newRig(t, func(s *config.Station) { s.NATS.Security = security }).URL()
		if _, err := link.Connect(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: %v", security, err)
		}
	}
}

func TestTheBrokerLimitsConnections(t *testing.T) {
	r := newRig(t, func(s *config.Station) { s.NATS.Limits.Connections = 2 })
	credentials := r.enrol(bus.RolePost, "north")
	r.connect(credentials)
	r.connect(credentials)
	if conn, err := linkWith(credentials).Connect(); err == nil {
		conn.Close()
		t.Error("a third connection was taken")
	}
	r.waitForLog("nats.limits.connections")
}

func TestTheBrokerLimitsEachAddressEvenBeforeItSaysWhoItIs(t *testing.T) {
	r := newRig(t, func(s *config.Station) { s.NATS.Limits.ConnectionsPerAddress = 1 })
	credentials := r.enrol(bus.RolePost, "north")
	first := r.connect(credentials)
	elsewhere := r.connect(credentials, nats.Dialer(&net.Dialer{LocalAddr: &net.TCPAddr{IP: net.IPv4(127, 0, 0, 2)}}))
	silent, err := net.Dial("tcp", strings.TrimPrefix(r.URL().String(), "tls://"))
	r.must(err)
	defer func() { _ = silent.Close() }()
	r.waitForLog("nats.limits.connections_per_address")
	_, _ = io.Copy(io.Discard, silent)
	r.must(errors.Join(first.Flush(), elsewhere.Flush()))
}

func TestTheBrokerLimitsMessages(t *testing.T) {
	r := newRig(t, func(s *config.Station) { s.NATS.Limits.MessageMB = 2 })
	conn := r.connect(r.enrol(bus.RoleSystem, "asoup"))
	_, err := conn.RequestWithContext(r.ctx, subjects.AddList(), make([]byte, 2<<20-1000))
	r.must(err)
	if err := conn.Publish(subjects.AddList(), make([]byte, 2<<20+1)); !errors.Is(err, nats.ErrMaxPayload) {
		t.Errorf("past the limit: %v", err)
	}
}
