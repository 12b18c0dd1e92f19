package cameratest

import (
	"io"
	"net"
	"sync"
	"sync/atomic"
	"time"
)

// Relay is a TCP link on loopback that can be slowed, cut and mended.
type Relay struct {
	listener net.Listener
	target   string
	delay    atomic.Int64

	mutex sync.Mutex
	isCut bool
	open  []net.Conn
}

// StartRelay passes connections on to a HOST:PORT.
func StartRelay(target string) (*Relay, error) {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		return nil, err
	}
	return relayFrom(listener, target), nil
}

func relayFrom(listener net.Listener, target string) *Relay {
	r := &Relay{listener: listener, target: target}
	go func() {
		for near, err := listener.Accept(); err == nil; near, err = listener.Accept() {
			r.connect(near)
		}
	}()
	return r
}

// Address is the HOST:PORT to use instead of the target.
func (r *Relay) Address() string { return r.listener.Addr().String() }

func (r *Relay) connect(near net.Conn) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	if !r.isCut {
		if far, err := net.Dial("tcp", r.target); err == nil {
			r.open = append(r.open, near, far)
			go r.pour(near, far)
			go r.pour(far, near)
			return
		}
	}
	_ = near.Close()
}

func (r *Relay) pour(to, from net.Conn) {
	_, _ = io.Copy(delayed{to, &r.delay}, from)
	_ = to.Close()
}

type delayed struct {
	io.Writer
	delay *atomic.Int64
}

func (d delayed) Write(data []byte) (int, error) {
	time.Sleep(time.Duration(d.delay.Load()))
	return d.Writer.Write(data)
}

// Slow holds back whatever is read, up to 32 KiB at a time, in both directions. Zero ends that.
func (r *Relay) Slow(delay time.Duration) { r.delay.Store(int64(delay)) }

// Cut drops every connection, and new ones until Mend.
func (r *Relay) Cut() {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	for _, conn := range r.open {
		_ = conn.Close()
	}
	r.isCut, r.open = true, nil
}

// Mend lets connections through again.
func (r *Relay) Mend() {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	r.isCut = false
}

// Close cuts the link for good.
func (r *Relay) Close() {
	_ = r.listener.Close()
	r.Cut()
}
