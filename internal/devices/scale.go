package devices

import (
	"bufio"
	"cmp"
	"context"
	"encoding/binary"
	"math"

	"github.com/simonvetter/modbus"

	"github.com/wagongate/wagongate/internal/config"
	"github.com/wagongate/wagongate/internal/devices/wire"
)

const (
	firstHoldingRegister = 40001
	usualGrossRegister   = 40008
	// steadyShare is how much two polls may differ for a weight to count as stable.
	steadyShare = 0.002
	// weightBytes is the size of a journalled weight: kilograms, little-endian, or 0 while it is unstable.
	weightBytes = 4
)

func scaleListener(scale config.Scale) func(context.Context, sink) error {
	if scale.Modbus() {
		return poller{device: scale.Device, interval: weightPoll, ask: grossRegisters(scale)}.listen
	}
	indicator := stream{device: scale.Device}
	read := func(r *bufio.Reader) (wire.Weight, error) {
		return wire.ReadToledo(r, scale.Protocol == config.ProtocolToledoChecksum)
	}
	if scale.Protocol == config.ProtocolTensoM {
		indicator.request = wire.TensoRequest(unitOf(scale.Device))
		read = func(r *bufio.Reader) (wire.Weight, error) { return wire.ReadTenso(r, unitOf(scale.Device)) }
	}
	indicator.read = func(r *bufio.Reader) (reading, error) {
		weight, err := read(r)
		return weightReading(scale, weight), err
	}
	return indicator.listen
}

// grossRegisters judges stability itself, since no two makers agree on a status register.
func grossRegisters(scale config.Scale) func(*modbus.ModbusClient) (reading, error) {
	address := uint16(cmp.Or(scale.Register, usualGrossRegister) - firstHoldingRegister)
	var before float64
	return func(client *modbus.ModbusClient) (reading, error) {
		value, err := client.ReadUint32(address, modbus.HOLDING_REGISTER)
		gross := float64(int32(value))
		weight := wire.Weight{Gross: gross, Stable: math.Abs(gross-before) <= steadyShare*gross}
		before = gross
		return weightReading(scale, weight), err
	}
}

func weightReading(scale config.Scale, weight wire.Weight) reading {
	kg := math.Round(weight.Gross * cmp.Or(scale.KgPerUnit, 1))
	if !weight.Stable || kg < 0 || kg > math.MaxInt32 {
		kg = 0
	}
	return reading{value: binary.LittleEndian.AppendUint32(nil, uint32(kg))}
}
