// Package metrics tells Prometheus how a station is doing. docs/operations.md lists the names, which are only added to.
package metrics

import (
	"strconv"
	"sync"
	"time"

	"github.com/prometheus/client_golang/prometheus"

	"github.com/wagongate/wagongate/internal/bus"
)

const (
	prefix = "wagongate_"
	// maxPlaces bounds the series that senders can make by naming posts and tracks.
	maxPlaces = 1000
)

// Intake counts what one process has taken from posts since it started.
type Intake struct {
	events, vehicles, reads *prometheus.CounterVec
	failures                prometheus.Counter
	delay                   prometheus.Histogram

	mutex  sync.Mutex
	places map[[2]string]bool
}

// NewIntake starts at zero.
func NewIntake() *Intake {
	counters := func(name, help string, labels ...string) *prometheus.CounterVec {
		return prometheus.NewCounterVec(prometheus.CounterOpts{Name: prefix + name, Help: help}, labels)
	}
	return &Intake{
		events:   counters("events_total", "Events answered, by receipt.", "post", "outcome"),
		vehicles: counters("vehicles_total", "Vehicles stored, by the verdict of all their cameras.", "post", "track", "status"),
		reads:    counters("reads_total", "Vehicles stored, by the verdict of each camera.", "post", "track", "camera", "status"),
		failures: prometheus.NewCounter(prometheus.CounterOpts{
			Name: prefix + "store_failures_total", Help: "Events that could not be stored, and are tried again.",
		}),
		delay: prometheus.NewHistogram(prometheus.HistogramOpts{
			Name: prefix + "intake_seconds", Help: "Time from the broker's taking an event to its receipt.",
			Buckets: []float64{0.01, 0.03, 0.1, 0.3, 1, 3, 10, 30, 100},
		}),
		places: map[[2]string]bool{},
	}
}

// Answered counts an event that got its receipt after a delay.
func (i *Intake) Answered(post string, event bus.Event, outcome bus.Outcome, delay time.Duration) {
	track := ""
	if outcome == bus.Stored {
		track = event.Track
	}
	post, track = i.place(post, track)
	i.events.WithLabelValues(post, string(outcome)).Inc()
	i.delay.Observe(max(delay, 0).Seconds())
	if outcome != bus.Stored || event.Kind != bus.KindVehicle {
		return
	}
	i.vehicles.WithLabelValues(post, track, string(event.Vehicle.Status)).Inc()
	for _, view := range event.Vehicle.Views {
		if view.Camera >= 1 && view.Camera <= bus.MaxCameras {
			i.reads.WithLabelValues(post, track, strconv.Itoa(view.Camera), string(view.Status)).Inc()
		}
	}
}

// Failed counts an event that got no receipt.
func (i *Intake) Failed() { i.failures.Inc() }

func (i *Intake) place(post, track string) (string, string) {
	i.mutex.Lock()
	defer i.mutex.Unlock()
	key := [2]string{post, track}
	if bus.CheckName(post) != nil || !i.places[key] && len(i.places) >= maxPlaces {
		return "(other)", ""
	}
	i.places[key] = true
	return post, track
}
