package simulator

import (
	"bufio"
	"cmp"
	"encoding/binary"
	"io"
	"slices"

	"github.com/wagongate/wagongate/internal/config"
	"github.com/wagongate/wagongate/internal/devices/wire"
)

const (
	readDiscreteInputs   = 2
	readHoldingRegisters = 3

	exceptionFlag   = 0x80
	illegalFunction = 1
	illegalAddress  = 2

	// A read request is the unit, the function, an address and a count.
	requestBytes   = 6
	tcpHeaderBytes = 6
	crcBytes       = 2
)

// modbusMap is a Modbus server with one block that can be read.
type modbusMap struct {
	settings     *config.Device
	function     byte
	first, count int
}

func (m modbusMap) answer(r *bufio.Reader, serial bool, state func() []byte) ([]byte, error) {
	if serial || m.settings.Protocol == config.ProtocolModbusRTU {
		return m.answerRTU(r, state)
	}
	frame := make([]byte, tcpHeaderBytes+requestBytes)
	if _, err := io.ReadFull(r, frame); err != nil {
		return nil, err
	}
	reply := m.reply(frame[tcpHeaderBytes:], state())
	if reply == nil {
		return nil, nil
	}
	return append(binary.BigEndian.AppendUint16(frame[:4], uint16(len(reply))), reply...), nil
}

func (m modbusMap) answerRTU(r *bufio.Reader, state func() []byte) ([]byte, error) {
	frame, err := r.Peek(requestBytes + crcBytes)
	if err != nil {
		return nil, err
	}
	if modbusCRC(frame) != 0 {
		_, _ = r.Discard(1)
		return nil, wire.ErrGarbage
	}
	reply := m.reply(frame, state())
	if _, err := r.Discard(len(frame)); reply == nil {
		return nil, err
	}
	return binary.LittleEndian.AppendUint16(reply, modbusCRC(reply)), nil
}

func (m modbusMap) reply(request, state []byte) []byte {
	unit, function := request[0], request[1]
	first, count := int(binary.BigEndian.Uint16(request[2:])), int(binary.BigEndian.Uint16(request[4:]))
	switch {
	case int(unit) != cmp.Or(m.settings.Unit, 1) || state == nil:
		return nil
	case function != m.function:
		return []byte{unit, function | exceptionFlag, illegalFunction}
	case first != m.first || count != m.count:
		return []byte{unit, function | exceptionFlag, illegalAddress}
	}
	return slices.Concat([]byte{unit, function, byte(len(state))}, state)
}

func modbusCRC(data []byte) uint16 {
	const polynomial = 0xa001
	crc := uint16(0xffff)
	for _, b := range data {
		crc ^= uint16(b)
		for range 8 {
			crc = crc>>1 ^ (crc&1)*polynomial
		}
	}
	return crc
}
