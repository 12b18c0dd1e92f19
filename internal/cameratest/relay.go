package cameratest

import (
	"io"
	"net"
	"sync"
)

// Relay is a TCP link on loopback that can be cut and mended.
type Relay struct {
	listener net.Listener
	target   string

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
			go pour(near, far)
			go pour(far, near)
			return
		}
	}
	_ = near.Close()
}

func pour(to, from net.Conn) {
	_, _ = io.Copy(to, from)
	_ = to.Close()
}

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
