package metrics

import (
	"time"

	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/collectors"

	"github.com/wagongate/wagongate/internal/border"
	"github.com/wagongate/wagongate/internal/storage/record"
)

// ClearedWithin is how far back the clearance times reach.
const ClearedWithin = 24 * time.Hour

// State is a station at one moment. A part that could not be read is nil, and its metrics are left out.
type State struct {
	Now    time.Time
	Ready  bool
	Posts  []Post
	Queue  *Queue
	Record *Record
	Disk   *Disk
}

// Post is a live post in service.
type Post struct {
	Name    string
	Up      bool
	Backlog int
}

// Queue is the events that the broker holds for the station.
type Queue struct {
	Events uint64
	Lag    time.Duration
}

// Record is what the database says.
type Record struct {
	record.Tally
	Alarms []record.Alarm
	// Active are the open border cases, and Cleared those released within ClearedWithin.
	Active, Cleared []border.Summary
}

// Disk is the one with the data folder.
type Disk struct {
	FreeBytes  int64
	LastBackup time.Time
}

// Gather returns one scrape's metrics. Those of wagongate carry the station's name.
func Gather(station string, intake *Intake, state State) prometheus.Gatherer {
	registry := prometheus.NewRegistry()
	registry.MustRegister(collectors.NewGoCollector(), collectors.NewProcessCollector(collectors.ProcessCollectorOpts{}))
	prometheus.WrapRegistererWith(prometheus.Labels{"station": station}, registry).MustRegister(
		intake.events, intake.vehicles, intake.reads, intake.failures, intake.delay,
		prometheus.CollectorFunc(func(metrics chan<- prometheus.Metric) { state.collect(metrics) }))
	return registry
}

type sink chan<- prometheus.Metric

// gauge takes labels as names and values in turn.
func (s sink) gauge(name, help string, value float64, labels ...string) {
	s.add(prometheus.GaugeValue, name, help, value, labels)
}

func (s sink) add(kind prometheus.ValueType, name, help string, value float64, labels []string) {
	var names, values []string
	for i := 0; i < len(labels); i += 2 {
		names, values = append(names, labels[i]), append(values, labels[i+1])
	}
	if metric, err := prometheus.NewConstMetric(prometheus.NewDesc(prefix+name, help, names, nil), kind, value, values...); err == nil {
		s <- metric
	}
}

func oneIf(condition bool) float64 {
	if condition {
		return 1
	}
	return 0
}

func (state State) collect(s sink) {
	s.gauge("ready", "Whether /readyz says ready.", oneIf(state.Ready))
	for _, post := range state.Posts {
		s.gauge("post_up", "Whether a live post's heartbeats are heard.", oneIf(post.Up), "post", post.Name)
		s.gauge("post_backlog_events", "Events in a post's outbox, at its last heartbeat.", float64(post.Backlog), "post", post.Name)
	}
	if queue := state.Queue; queue != nil {
		s.gauge("queue_events", "Events that the broker holds for the station.", float64(queue.Events))
		s.gauge("queue_lag_seconds", "How long the oldest of those events has waited.", queue.Lag.Seconds())
	}
	if disk := state.Disk; disk != nil {
		s.gauge("disk_free_bytes", "Room on the data folder's disk.", float64(disk.FreeBytes))
		s.gauge("last_backup_timestamp_seconds", "When the last backup ended; 0 if none has.", float64(max(disk.LastBackup.Unix(), 0)))
	}
	if state.Record != nil {
		state.Record.collect(s, state.Now)
	}
}

func (r *Record) collect(s sink, now time.Time) {
	var wait time.Duration
	if !r.OldestInReview.IsZero() {
		wait = max(now.Sub(r.OldestInReview), 0)
	}
	s.gauge("review_trains", "Trains that need a person.", float64(r.InReview))
	s.gauge("review_oldest_seconds", "Time since the first of those trains passed.", wait.Seconds())
	s.gauge("outgoing_messages", "Messages for the station's own systems that the broker has not yet taken.", float64(r.Outgoing))
	s.add(prometheus.CounterValue, "refusals_total", "Files and events that could not be used, and are kept aside.", float64(r.Refusals), nil)
	for _, alarm := range r.Alarms {
		s.gauge("alarm", "1 for each alarm that stands.", 1,
			"post", alarm.Post, "track", alarm.Track, "part", alarm.Kind, "name", alarm.Name, "condition", alarm.Condition)
	}
	for _, regime := range []border.Regime{border.Import, border.Transit, border.Export} {
		r.collectBorder(s, regime, now)
	}
}
