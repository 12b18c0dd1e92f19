package devices

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"net"
	"time"

	"go.bug.st/serial"

	"github.com/wagongate/wagongate/internal/config"
)

// openPort connects to a device. Closing the port ends a read that is waiting.
func openPort(ctx context.Context, device config.Device) (io.ReadWriteCloser, error) {
	if address, ok := device.TCP(); ok {
		// Keep-alives are all that shows a quiet device's cable to be cut.
		keepAlive := net.KeepAliveConfig{Enable: true, Idle: time.Second, Interval: time.Second, Count: 3}
		dialer := net.Dialer{Timeout: silence, KeepAliveConfig: keepAlive}
		return dialer.DialContext(ctx, "tcp", address)
	}
	port, err := serial.Open(device.Address, serialMode(device))
	if err != nil {
		return nil, fmt.Errorf("%s: %w", device.Address, err)
	}
	// What came before we listened would be given the wrong time.
	_ = port.ResetInputBuffer()
	return port, nil
}

func serialMode(device config.Device) *serial.Mode {
	framing := cmp.Or(device.Framing, "8N1")
	return &serial.Mode{
		BaudRate: cmp.Or(device.Baud, 9600),
		DataBits: int(framing[0] - '0'),
		Parity:   map[byte]serial.Parity{'N': serial.NoParity, 'E': serial.EvenParity, 'O': serial.OddParity}[framing[1]],
		StopBits: map[byte]serial.StopBits{'1': serial.OneStopBit, '2': serial.TwoStopBits}[framing[2]],
	}
}
