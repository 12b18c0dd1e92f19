package simulator

import (
	"bufio"
	"errors"
	"io"
	"net"
	"sync"
	"time"

	"github.com/wagongate/wagongate/internal/config"
	"github.com/wagongate/wagongate/internal/devices/wire"
)

// slowestClient is how long a write may wait before its client is dropped.
const slowestClient = 2 * time.Second

// sense returns what a device has to say at a moment, or nil.
type sense func(*Train, time.Time) []byte

// Line is a connection to a client: a socket, or the far end of a pseudo-terminal.
type Line interface {
	io.ReadWriteCloser
	SetWriteDeadline(time.Time) error
}

// Device is one simulated device.
type Device struct {
	settings *config.Device
	sense    sense
	// answer reads one request to a polled device and returns the reply. It is nil for one that speaks unasked.
	answer func(r *bufio.Reader, serial bool, state func() []byte) ([]byte, error)

	listener net.Listener
	serving  sync.WaitGroup

	mu      sync.Mutex
	clients map[Line]bool
	state   []byte
	said    int
	closed  bool
}

func (d *Device) listen() error {
	address, ok := d.settings.TCP()
	if !ok {
		address = "127.0.0.1:0"
	}
	listener, err := net.Listen("tcp", address)
	if err != nil {
		return err
	}
	d.listener, d.clients, d.settings.Address = listener, map[Line]bool{}, "tcp://"+listener.Addr().String()
	d.serving.Go(func() {
		for {
			connection, err := listener.Accept()
			if err != nil {
				return
			}
			d.Attach(connection)
		}
	})
	return nil
}

// Attach serves a client until either side closes the line. One that is no socket is taken for a serial port.
func (d *Device) Attach(line Line) {
	d.mu.Lock()
	defer d.mu.Unlock()
	if d.closed {
		_ = line.Close()
		return
	}
	d.clients[line] = true
	d.serving.Go(func() {
		d.serve(line)
		_ = line.Close()
		d.mu.Lock()
		defer d.mu.Unlock()
		delete(d.clients, line)
	})
}

func (d *Device) serve(line Line) {
	if d.answer == nil {
		_, _ = io.Copy(io.Discard, line)
		return
	}
	_, socket := line.(net.Conn)
	for requests := bufio.NewReader(line); ; {
		reply, err := d.answer(requests, !socket, d.current)
		if err != nil && !errors.Is(err, wire.ErrGarbage) {
			return
		}
		if reply != nil {
			write(line, reply)
		}
	}
}

func (d *Device) current() []byte {
	d.mu.Lock()
	defer d.mu.Unlock()
	return d.state
}

func (d *Device) step(train *Train, at time.Time) {
	state := d.sense(train, at)
	if state == nil {
		return
	}
	d.mu.Lock()
	d.state = state
	d.said++
	d.mu.Unlock()
	if d.answer == nil {
		d.Send(state)
	}
}

// Send writes any bytes, such as garbage, to every client.
func (d *Device) Send(data []byte) {
	d.mu.Lock()
	defer d.mu.Unlock()
	for line := range d.clients {
		write(line, data)
	}
}

func write(line Line, data []byte) {
	_ = line.SetWriteDeadline(time.Now().Add(slowestClient))
	if _, err := line.Write(data); err != nil {
		_ = line.Close()
	}
}

// Counts returns how many clients the device has, and how many readings it has made.
func (d *Device) Counts() (clients, readings int) {
	d.mu.Lock()
	defer d.mu.Unlock()
	return len(d.clients), d.said
}

// HangUp drops every client, as a device that restarts does.
func (d *Device) HangUp() {
	d.mu.Lock()
	defer d.mu.Unlock()
	for line := range d.clients {
		_ = line.Close()
		delete(d.clients, line)
	}
}

// Close switches the device off for good.
func (d *Device) Close() error {
	d.mu.Lock()
	off := d.closed || d.listener == nil
	d.closed = true
	d.mu.Unlock()
	if off {
		return nil
	}
	err := d.listener.Close()
	d.HangUp()
	d.serving.Wait()
	return err
}

// Address returns where the device listens, as the settings give it.
func (d *Device) Address() string { return d.settings.Address }
