package config

import (
	"errors"
	"fmt"
	"math"
	"net"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// A vehicle is reported soon after it leaves the cameras, and must have passed every device by then.
const (
	maxCounterOffset = 10
	maxDeviceOffset  = 25
)

var (
	serialPortName = regexp.MustCompile(`^(/.+|COM[0-9]+)$`)
	serialFraming  = regexp.MustCompile(`^([78][NEO][12])?$`)
)

// Check names the first setting whose value cannot be used.
func (d Devices) Check() error {
	c := deviceChecker{hasWheels: d.Wheels != nil}
	if b := d.Beam; b != nil {
		c.device("beam", b.Device, maxCounterOffset, ProtocolLines, ProtocolModbus, ProtocolModbusRTU)
		c.between("input", float64(b.Input), 0, math.MaxUint16)
	}
	if w := d.Wheels; w != nil {
		c.device("wheels", w.Device, maxCounterOffset, ProtocolLines, ProtocolModbus, ProtocolModbusRTU)
		c.between("input", float64(w.Input), 0, math.MaxUint16-1)
		c.between("spacing_m", w.Spacing, 0.02, 0.5)
	}
	if d.RFID != nil {
		c.device("rfid", *d.RFID, maxDeviceOffset, ProtocolLines)
	}
	if s := d.Scale; s != nil {
		c.device("scale", s.Device, maxDeviceOffset,
			ProtocolToledo, ProtocolToledoChecksum, ProtocolTensoM, ProtocolModbus, ProtocolModbusRTU)
		c.between("length_m", s.Length, 3, 30)
		c.optional("kg_per_unit", s.KgPerUnit, 0.001, 1000)
		c.optional("register", float64(s.Register), 40001, 49998)
	}
	if t := d.Thermal; t != nil {
		c.device("thermal", t.Device, maxDeviceOffset, ProtocolPGM)
		c.optional("bottom_percent", float64(t.BottomPercent), 30, 100)
	}
	return c.first
}

// deviceChecker keeps the first bad value among devices checked one after another.
type deviceChecker struct {
	hasWheels bool
	name      string
	first     error
}

func (c *deviceChecker) device(name string, d Device, maxOffset float64, protocols ...string) {
	c.name = name
	c.require("address", reachable(d), "must be tcp://HOST:PORT or a serial port such as /dev/ttyUSB0 or COM3")
	c.require("protocol", d.Protocol == "" || slices.Contains(protocols, d.Protocol), "must be "+strings.Join(protocols, " or "))
	c.optional("baud", float64(d.Baud), 300, 4000000)
	c.require("framing", serialFraming.MatchString(d.Framing), "must be data bits, parity and stop bits, such as 8N1 or 7E1")
	c.optional("unit", float64(d.Unit), 1, 247)
	c.between("offset_m", d.Offset, -maxOffset, maxOffset)
	c.require("offset_m", d.Offset == 0 || c.hasWheels, "needs a wheel sensor, to follow the train along the track")
}

func (c *deviceChecker) require(key string, ok bool, otherwise string) {
	if !ok && c.first == nil {
		c.first = badValue{"devices." + c.name + "." + key, errors.New(otherwise)}
	}
}

func (c *deviceChecker) between(key string, value, low, high float64) {
	c.require(key, value >= low && value <= high, fmt.Sprintf("must be from %.10g to %.10g", low, high))
}

func (c *deviceChecker) optional(key string, value, low, high float64) {
	if value != 0 {
		c.between(key, value, low, high)
	}
}

func reachable(d Device) bool {
	address, ok := d.TCP()
	if !ok {
		return serialPortName.MatchString(d.Address)
	}
	host, port, err := net.SplitHostPort(address)
	if err != nil || host == "" || strings.ContainsAny(host, "@/ ") {
		return false
	}
	number, err := strconv.ParseUint(port, 10, 16)
	return err == nil && number > 0
}
