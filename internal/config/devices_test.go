package config

import (
	"strings"
	"testing"
)

// deviceFile stands for any settings with devices in them.
type deviceFile struct {
	Devices Devices `yaml:"devices"`
}

func (deviceFile) resolve(string) error { return nil }

func (f deviceFile) Check() error { return f.Devices.Check() }

func TestDevicesAreRead(t *testing.T) {
	var got deviceFile
	err := decode([]byte(`devices:
  wheels: {address: "tcp://plc.local:502", protocol: modbus, input: 4, spacing_m: 0.15}
  rfid: {address: COM3, offset_m: -12}
  scale: {address: /dev/ttyUSB0, framing: 7E1, length_m: 13.5}
`), &got, "")
	if d := got.Devices; err != nil || d.Beam != nil || !d.Wheels.Modbus() || d.Wheels.Input != 4 || d.RFID.Offset != -12 || d.Scale.Framing != "7E1" {
		t.Errorf("got %+v, %v", d, err)
	}
}

func TestABadDeviceSettingIsNamedWithItsLine(t *testing.T) {
	for device, want := range map[string]string{
		"beam: {address: ttyS0}":                                "devices.beam.address",
		"beam: {address: 'tcp://plc'}":                          "devices.beam.address",
		"beam: {address: 'tcp://user:secret@plc:502'}":          "devices.beam.address",
		"beam: {address: COM1, protocol: toledo}":               "devices.beam.protocol",
		"beam: {address: COM1, spacing_m: 0.1}":                 "unknown key",
		"wheels: {address: COM1, spacing_m: .nan}":              "devices.wheels.spacing_m",
		"wheels: {address: COM1, spacing_m: 0.1, offset_m: 11}": "devices.wheels.offset_m",
		"rfid: {address: COM1, offset_m: 3}":                    "devices.rfid.offset_m: needs a wheel sensor",
		"rfid: {address: COM1, framing: 8N}":                    "devices.rfid.framing",
		"scale: {address: COM1, length_m: 9, register: 7}":      "devices.scale.register",
		"scale: {address: COM1, length_m: 9, unit: 256}":        "devices.scale.unit",
		"thermal: {address: COM1, bottom_percent: 101}":         "devices.thermal.bottom_percent",
	} {
		err := decode([]byte("devices:\n  "+device), &deviceFile{}, "")
		if err == nil || !strings.HasPrefix(err.Error(), "line 2: "+want) || strings.Contains(err.Error(), "secret") {
			t.Errorf("%s: got %v, want %s", device, err, want)
		}
	}
}
