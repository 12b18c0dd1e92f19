package devices

import (
	"context"
	"errors"
	"fmt"
	"io"
	"log"
	"slices"
	"time"

	"github.com/simonvetter/modbus"
	"go.bug.st/serial"

	"github.com/wagongate/wagongate/internal/config"
	"github.com/wagongate/wagongate/internal/devices/wire"
)

const (
	inputsPoll    = 4 * time.Millisecond
	weightPoll    = 100 * time.Millisecond
	modbusTimeout = time.Second
)

// garbledReplies are the errors after which the next question may be answered well.
var garbledReplies = []error{modbus.ErrBadCRC, modbus.ErrShortFrame, modbus.ErrProtocolError, modbus.ErrBadUnitId}

// poller listens to a Modbus device by asking it again and again. It only ever reads.
type poller struct {
	device   config.Device
	interval time.Duration
	ask      func(*modbus.ModbusClient) (reading, error)
}

func (p poller) listen(ctx context.Context, out sink) error {
	client, err := openModbus(p.device)
	if err != nil {
		return err
	}
	defer func() { _ = client.Close() }()
	ticker := time.NewTicker(p.interval)
	defer ticker.Stop()
	for heard := time.Now(); time.Since(heard) < silence; <-ticker.C {
		next, err := p.ask(client)
		switch {
		case ctx.Err() != nil:
			return ctx.Err()
		case err == nil:
			heard = time.Now()
			out.take(next)
		case slices.ContainsFunc(garbledReplies, func(garbled error) bool { return errors.Is(err, garbled) }):
			out.skip()
		default:
			return fmt.Errorf("modbus: %w", err)
		}
	}
	return errSilent
}

func openModbus(device config.Device) (*modbus.ModbusClient, error) {
	mode := serialMode(device)
	settings := modbus.ClientConfiguration{
		URL:      "rtu://" + device.Address,
		Speed:    uint(mode.BaudRate),
		DataBits: uint(mode.DataBits),
		Parity:   map[serial.Parity]uint{serial.EvenParity: modbus.PARITY_EVEN, serial.OddParity: modbus.PARITY_ODD}[mode.Parity],
		StopBits: map[serial.StopBits]uint{serial.OneStopBit: 1, serial.TwoStopBits: 2}[mode.StopBits],
		Timeout:  modbusTimeout,
		Logger:   log.New(io.Discard, "", 0),
	}
	if address, ok := device.TCP(); ok {
		settings.URL = "tcp://" + address
		if device.Protocol == config.ProtocolModbusRTU {
			settings.URL = "rtuovertcp://" + address
		}
	}
	client, err := modbus.NewClient(&settings)
	if err != nil {
		return nil, err
	}
	if err := errors.Join(client.SetUnitId(unitOf(device)), client.Open()); err != nil {
		return nil, fmt.Errorf("%s: %w", device.Address, err)
	}
	return client, nil
}

func (in inputs) ask(client *modbus.ModbusClient) (reading, error) {
	active, err := client.ReadDiscreteInputs(uint16(in.first), uint16(in.channels))
	var state wire.Inputs
	for i, on := range active {
		if on {
			state.Bits |= 1 << i
		}
	}
	return in.reading(state), err
}
