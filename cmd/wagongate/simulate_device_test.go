package main

import (
	"context"
	"io"
	"strings"
	"testing"

	"github.com/goccy/go-yaml"

	"github.com/wagongate/wagongate/internal/config"
	"github.com/wagongate/wagongate/internal/devices"
)

// printedText hands over each write.
type printedText chan []byte

func (p printedText) Write(text []byte) (int, error) {
	p <- append([]byte(nil), text...)
	return len(text), nil
}

func TestASimulatedDeviceAnswersAtTheSettingsThatItPrints(t *testing.T) {
	for _, args := range []string{"beam", "wheels --protocol modbus", "rfid", "scale --protocol tenso-m", "thermal"} {
		ctx, interrupt := context.WithCancel(t.Context())
		stdout, exit := make(printedText, 1), make(chan int)
		go func() { exit <- run(ctx, strings.Fields("simulate-device "+args), stdout, io.Discard) }()
		var printed struct{ Devices config.Devices }
		select {
		case text := <-stdout:
			if err := yaml.Unmarshal(text, &printed); err != nil {
				t.Errorf("%s: %v", args, err)
			}
		case code := <-exit:
			t.Fatalf("%s: exit %d", args, code)
		}
		health := devices.Probe(ctx, printed.Devices)
		interrupt()
		if code := <-exit; code != 0 || len(health) != 1 || !health[0].Connected {
			t.Errorf("%s: exit %d, %+v", args, code, health)
		}
	}
}

func TestSimulateDeviceRefusesWhatDoesNotExist(t *testing.T) {
	for args, want := range map[string]string{"radar": "choose beam", "rfid --protocol toledo": "must be lines"} {
		var stderr strings.Builder
		if code := run(t.Context(), strings.Fields("simulate-device "+args), io.Discard, &stderr); code != exitError || !strings.Contains(stderr.String(), want) {
			t.Errorf("%s: exit %d, %s", args, code, stderr.String())
		}
	}
}
