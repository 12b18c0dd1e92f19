package devices

import (
	"bufio"
	"cmp"
	"context"
	"time"

	"github.com/wagongate/wagongate/internal/config"
	"github.com/wagongate/wagongate/internal/devices/wire"
)

const (
	beamName    = "beam"
	wheelsName  = "wheels"
	rfidName    = "rfid"
	scaleName   = "scale"
	thermalName = "thermal"

	usualRepeat = 500 * time.Millisecond
	// A tag is placed by the middle of its reads, so nearly all of them are kept.
	tagRepeat = 20 * time.Millisecond
)

// reading is one thing that a device said, in the form in which it is journalled.
type reading struct {
	// value is empty when the device has only shown that it is alive.
	value  []byte
	uptime time.Duration
	timed  bool
}

// sink takes what a driver hears, from any goroutine.
type sink interface {
	take(reading)
	skip()
}

// driver is how one device is listened to.
type driver struct {
	name string
	// listen lasts for one connection, and always ends in an error.
	listen func(context.Context, sink) error
	// repeat is how soon an unchanged reading is worth keeping again.
	repeat time.Duration
	// quiet is set for a device that may say nothing between trains.
	quiet bool
}

func drivers(settings config.Devices) []driver {
	var all []driver
	if b := settings.Beam; b != nil {
		all = append(all, inputsDriver(beamName, b.Device, inputs{first: b.Input, channels: 1, invert: b.Invert}))
	}
	if w := settings.Wheels; w != nil {
		all = append(all, inputsDriver(wheelsName, w.Device, inputs{first: w.Input, channels: 2, invert: w.Invert}))
	}
	if settings.RFID != nil {
		reader := stream{device: *settings.RFID, quiet: true, read: readTag}
		all = append(all, driver{name: rfidName, listen: reader.listen, repeat: tagRepeat, quiet: true})
	}
	if settings.Scale != nil {
		all = append(all, driver{name: scaleName, listen: scaleListener(*settings.Scale), repeat: usualRepeat})
	}
	if settings.Thermal != nil {
		all = append(all, driver{name: thermalName, listen: thermalListener(*settings.Thermal), repeat: usualRepeat})
	}
	return all
}

func readTag(r *bufio.Reader) (reading, error) {
	number, err := wire.ReadTag(r)
	return reading{value: []byte(number)}, err
}

// inputs are the channels of a beam or a wheel sensor, journalled as one byte of bits.
type inputs struct {
	first, channels int
	invert          bool
}

func inputsDriver(name string, device config.Device, in inputs) driver {
	listen := stream{device: device, read: in.read}.listen
	if device.Modbus() {
		listen = poller{device: device, interval: inputsPoll, ask: in.ask}.listen
	}
	return driver{name: name, listen: listen, repeat: usualRepeat}
}

func (in inputs) read(r *bufio.Reader) (reading, error) {
	state, err := wire.ReadInputs(r, in.channels)
	return in.reading(state), err
}

func (in inputs) reading(state wire.Inputs) reading {
	if in.invert {
		state.Bits ^= 1<<in.channels - 1
	}
	return reading{value: []byte{state.Bits}, uptime: state.Uptime, timed: state.Timed}
}

func unitOf(device config.Device) byte { return byte(cmp.Or(device.Unit, 1)) }
