package bus

import (
	"fmt"
	"log/slog"
	"strings"
	"testing"
)

func TestCredentialsAreNeverShown(t *testing.T) {
	for address, wellFormed := range map[URL]bool{
		"nats://me:secret@127.0.0.1:4222":                 true,
		"tls://secret@[::1]":                              true,
		"nats://127.0.0.1:1, nats://me:secret@127.0.0.1/": true,
		"me:secret@127.0.0.1":                             false,
		"nats://me:secret%zz@127.0.0.1":                   false,
		"nats://secret/x@127.0.0.1":                       false,
		"nats://secret#x@127.0.0.1":                       false,
		"nats://secret,x@127.0.0.1":                       false,
	} {
		var shown strings.Builder
		nested := struct{ URL URL }{address}
		fmt.Fprintf(&shown, "%s %q %+v %#v %v", address, address, nested, nested, address.Check())
		slog.New(slog.NewTextHandler(&shown, nil)).Info("", "url", address, "nested", nested)
		slog.New(slog.NewJSONHandler(&shown, nil)).Info("", "url", address, "nested", nested)
		if strings.Contains(shown.String(), "secret") || (address.Check() == nil) != wellFormed {
			t.Errorf("%s: %s", string(address), &shown)
		}
	}
}
