package cameratest

import (
	"fmt"
	"net/http"
	"sync"
)

// mjpegStream sends each picture to whoever is connected, as multipart/x-mixed-replace.
type mjpegStream struct {
	// clients holds a chan []byte for each.
	clients sync.Map
}

func (m *mjpegStream) send(jpeg []byte) {
	for client := range m.clients.Range {
		select {
		case client.(chan []byte) <- jpeg:
		default:
		}
	}
}

func (m *mjpegStream) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	if name, password, _ := r.BasicAuth(); name != user || password != Password {
		w.Header().Set("WWW-Authenticate", `Basic realm="camera"`)
		w.WriteHeader(http.StatusUnauthorized)
		return
	}
	pictures := make(chan []byte, 500)
	m.clients.Store(pictures, nil)
	defer m.clients.Delete(pictures)
	w.Header().Set("Content-Type", "multipart/x-mixed-replace; boundary=frame")
	for {
		select {
		case <-r.Context().Done():
			return
		case jpeg := <-pictures:
			fmt.Fprintf(w, "--frame\r\nContent-Type: image/jpeg\r\nContent-Length: %d\r\n\r\n%s\r\n", len(jpeg), jpeg)
			if http.NewResponseController(w).Flush() != nil {
				return
			}
		}
	}
}
