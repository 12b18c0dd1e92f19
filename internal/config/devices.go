package config

import "strings"

// The protocols that devices speak.
const (
	ProtocolLines          = "lines"
	ProtocolModbus         = "modbus"     // Modbus TCP on a network, RTU on a serial port
	ProtocolModbusRTU      = "modbus-rtu" // RTU even on a network, through a serial server
	ProtocolToledo         = "toledo"
	ProtocolToledoChecksum = "toledo-checksum"
	ProtocolTensoM         = "tenso-m"
	ProtocolPGM            = "pgm"
)

// Devices are those of one track; nil where none is fitted. docs/devices.md is the reference.
type Devices struct {
	Beam    *Beam    `yaml:"beam,omitempty"`
	Wheels  *Wheels  `yaml:"wheels,omitempty"`
	RFID    *Device  `yaml:"rfid,omitempty"`
	Scale   *Scale   `yaml:"scale,omitempty"`
	Thermal *Thermal `yaml:"thermal,omitempty"`
}

// Device says how to reach a device and where it stands. A zero means the default.
type Device struct {
	// Address is tcp://HOST:PORT, or a serial port such as /dev/ttyUSB0 or COM3.
	Address  string `yaml:"address"`
	Protocol string `yaml:"protocol"`
	Baud     int    `yaml:"baud"`
	Framing  string `yaml:"framing"`
	// Unit is the address on a Modbus or Tenso-M bus.
	Unit int `yaml:"unit"`
	// Offset is in metres to the right of the first camera's centre, as that camera sees the track.
	Offset float64 `yaml:"offset_m"`
}

// Beam is a light beam across the track.
type Beam struct {
	Device `yaml:",inline"`
	// Input is the Modbus discrete input, from 0.
	Input  int  `yaml:"input"`
	Invert bool `yaml:"invert"`
}

// Wheels is a wheel sensor with two overlapping channels.
type Wheels struct {
	Device `yaml:",inline"`
	// Input is the Modbus discrete input of the left channel; the right one is the next.
	Input  int  `yaml:"input"`
	Invert bool `yaml:"invert"`
	// Spacing is how far a wheel rolls between switching one channel and the other, in metres.
	Spacing float64 `yaml:"spacing_m"`
}

// Scale is a weighing indicator and its platform.
type Scale struct {
	Device `yaml:",inline"`
	// Length of the platform, in metres.
	Length    float64 `yaml:"length_m"`
	KgPerUnit float64 `yaml:"kg_per_unit"`
	// Register is the first of the two Modbus holding registers with the gross weight, from 40001.
	Register int `yaml:"register"`
}

// Thermal is a thermal camera that looks at the side of tanks.
type Thermal struct {
	Device `yaml:",inline"`
	// BottomPercent is how far down the picture a barrel's underside lies.
	BottomPercent int `yaml:"bottom_percent"`
}

// TCP returns the HOST:PORT of a device on the network, and false for one on a serial port.
func (d Device) TCP() (string, bool) { return strings.CutPrefix(d.Address, "tcp://") }

// Modbus reports whether the device speaks either form of Modbus.
func (d Device) Modbus() bool { return d.Protocol == ProtocolModbus || d.Protocol == ProtocolModbusRTU }
