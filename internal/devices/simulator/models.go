package simulator

import (
	"bufio"
	"cmp"
	"encoding/binary"
	"time"

	"github.com/wagongate/wagongate/internal/config"
	"github.com/wagongate/wagongate/internal/devices/wire"
)

const (
	heartbeat     = 500 * time.Millisecond
	tagPeriod     = 25 * time.Millisecond
	weightPeriod  = 50 * time.Millisecond
	picturePeriod = 100 * time.Millisecond
)

func newDevices(settings config.Devices) map[string]*Device {
	all := map[string]*Device{}
	if b := settings.Beam; b != nil {
		all["beam"] = newInputs(&b.Device, b.Input, 1, b.Invert, func(t *Train, at time.Time) byte { return t.beam(b.Offset, at) })
	}
	if w := settings.Wheels; w != nil {
		all["wheels"] = newInputs(&w.Device, w.Input, 2, w.Invert, func(t *Train, at time.Time) byte { return t.Wheels(*w, at) })
	}
	if r := settings.RFID; r != nil {
		all["rfid"] = &Device{settings: r, sense: periodic(tagPeriod, func(t *Train, at time.Time) []byte {
			if number := t.tag(r.Offset, at); number != "" {
				return wire.TagLine(number)
			}
			return nil
		})}
	}
	if settings.Scale != nil {
		all["scale"] = newScale(settings.Scale)
	}
	if c := settings.Thermal; c != nil {
		all["thermal"] = &Device{settings: &c.Device, sense: periodic(picturePeriod, func(t *Train, at time.Time) []byte {
			return wire.PGM(t.Thermal(c.Offset, at))
		})}
	}
	return all
}

func periodic(period time.Duration, sense sense) sense {
	var last time.Time
	return func(t *Train, at time.Time) []byte {
		if at.Sub(last) < period {
			return nil
		}
		last = at
		return sense(t, at)
	}
}

func newInputs(settings *config.Device, first, channels int, invert bool, state func(*Train, time.Time) byte) *Device {
	var shown byte
	var booted, last time.Time
	d := &Device{settings: settings}
	d.sense = func(t *Train, at time.Time) []byte {
		bits := state(t, at)
		if invert {
			bits ^= 1<<channels - 1
		}
		if bits == shown && at.Sub(last) < heartbeat {
			return nil
		}
		if shown, last, booted = bits, at, cmp.Or(booted, at); settings.Modbus() {
			return []byte{bits}
		}
		return wire.Inputs{Bits: bits, Uptime: at.Sub(booted), Timed: true}.Line(channels)
	}
	if settings.Modbus() {
		d.answer = modbusMap{settings, readDiscreteInputs, first, channels}.answer
	}
	return d
}

func newScale(scale *config.Scale) *Device {
	unit := byte(cmp.Or(scale.Unit, 1))
	d := &Device{settings: &scale.Device}
	encode := func(w wire.Weight) []byte { return w.Toledo(scale.Protocol == config.ProtocolToledoChecksum) }
	switch {
	case scale.Modbus():
		encode = func(w wire.Weight) []byte { return binary.BigEndian.AppendUint32(nil, uint32(w.Gross)) }
		d.answer = modbusMap{&scale.Device, readHoldingRegisters, cmp.Or(scale.Register, 40008) - 40001, 2}.answer
	case scale.Protocol == config.ProtocolTensoM:
		encode = func(w wire.Weight) []byte { return w.Tenso(unit) }
		d.answer = func(r *bufio.Reader, _ bool, state func() []byte) ([]byte, error) {
			asked, err := wire.ReadTensoRequest(r)
			if err != nil || asked != unit {
				return nil, err
			}
			return state(), nil
		}
	}
	d.sense = periodic(weightPeriod, func(t *Train, at time.Time) []byte {
		weight := t.weight(*scale, at)
		weight.Gross = min(weight.Gross/cmp.Or(scale.KgPerUnit, 1), 999999)
		return encode(weight)
	})
	return d
}
