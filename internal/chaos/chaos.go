// Package chaos runs posts and a station as processes, breaks them by a seeded schedule,
// and checks that nothing acknowledged is lost or doubled. See docs/chaos.md.
package chaos

import (
	"context"
	"fmt"
	"io"
	"net/http"
	"sync"
	"sync/atomic"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/internal/wake"
)

// Setup is a kind of installation.
type Setup string

// The set-ups.
const (
	// SQLite is one station process with its embedded broker.
	SQLite Setup = "sqlite"
	// Cluster is two station processes, PostgreSQL and three NATS nodes.
	Cluster Setup = "cluster"
)

const (
	// trainsAtOnce keeps the posts from running far ahead of the desks, so that faults meet both.
	trainsAtOnce = 10
	// faultSpacing is the least time, on average, from one fault to the next.
	faultSpacing = time.Second
	// stallLimit is far beyond any recovery, even on a busy machine.
	stallLimit = 4 * time.Minute
)

// Options describe a run.
type Options struct {
	// Binary is wagongate, built with the tag chaos. Folder gets the processes' settings, logs and data.
	Binary, Folder string
	Setup          Setup
	// Seed makes the trains, with at least so many Wagons.
	Seed     uint64
	Wagons   int
	Schedule []Fault
	// NoOutbox makes posts forget their outboxes when they end, to show that the checker can fail.
	NoOutbox bool
	// NoMounts fills disks as for a user who may not mount.
	NoMounts bool
	// Log gets each fault as it strikes.
	Log io.Writer
}

// Check says what is wrong with the set-up or the size.
func (o Options) Check() error {
	if o.Setup != SQLite && o.Setup != Cluster {
		return fmt.Errorf("the set-up is %s or %s", SQLite, Cluster)
	}
	if o.Wagons < len(o.Schedule)+2 || o.Wagons > maxWagons {
		return fmt.Errorf("a run takes up to %d wagons, and at least two more than it has faults", maxWagons)
	}
	return nil
}

type run struct {
	*rig
	book book
	web  *http.Client
	conn *nats.Conn
	js   jetstream.JetStream
	turn atomic.Int64
	pace time.Duration

	// held has a mutex for each thing that is used by one goroutine at a time.
	held sync.Map
	// wagons and due belong to whoever holds the schedule.
	wagons   int
	due      []Fault
	faults   sync.WaitGroup
	reorders chan struct{}

	progress  wake.Signal
	toPass    atomic.Int64
	allPassed chan struct{}
	// delivered is set once every train has passed and every outbox is empty.
	delivered atomic.Bool
	report    Report
}

// Run fails only on bad options, or if the installation could not be taken down. What it found is in the report.
func Run(ctx context.Context, options Options) (Report, error) {
	if err := options.Check(); err != nil {
		return Report{}, err
	}
	r := &run{
		web: &http.Client{Timeout: time.Minute, Transport: &http.Transport{MaxIdleConnsPerHost: trainsAtOnce}},
		due: options.Schedule, reorders: make(chan struct{}, len(options.Schedule)), allPassed: make(chan struct{}),
		pace:   faultSpacing * time.Duration(len(options.Schedule)*len(options.Setup.posts())) / time.Duration(options.Wagons),
		report: Report{Faults: map[Kind]int{}},
	}
	r.rig = newRig(options, r.complain)
	began := time.Now()
	err := r.unlessStalled(ctx, r.connect)
	if err == nil {
		defer r.conn.Close()
		_ = r.unlessStalled(ctx, r.drive) // each train that was held up has complained
		r.complain(r.unlessStalled(ctx, r.check))
		r.report.FullDisk = r.disks[folderTarget].method()
	}
	r.complain(err)
	err = r.close(len(r.report.Problems) > 0)
	r.report.Took = time.Since(began)
	return r.report, err
}

func (r *run) connect(ctx context.Context) (err error) {
	if err := r.start(ctx); err != nil {
		return err
	}
	if r.conn, err = bus.Connect(bus.URL(r.brokersFor(clientsTarget)), bus.Forever, nats.ErrorHandler(func(*nats.Conn, *nats.Subscription, error) {})); err == nil {
		r.js, err = jetstream.New(r.conn, jetstream.WithDefaultTimeout(20*time.Second))
	}
	return err
}

// unlessStalled ends work that makes no more progress: a station that does not recover by itself has failed.
func (r *run) unlessStalled(ctx context.Context, work func(context.Context) error) error {
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	go func() {
		for ctx.Err() == nil {
			select {
			case <-ctx.Done():
			case <-r.progress.Next():
			case <-time.After(stallLimit):
				stop(fmt.Errorf("nothing has moved for %v", stallLimit))
			}
		}
	}()
	return work(ctx)
}

// drive returns when the traffic is through and every fault has healed.
func (r *run) drive(ctx context.Context) error {
	trains := newTrains(r.Seed, r.Setup.posts(), r.Wagons)
	r.toPass.Store(int64(len(trains)))
	var carrying sync.WaitGroup
	carrying.Go(func() { r.complain(r.awaitOutboxes(ctx)) })
	slots := make(chan struct{}, trainsAtOnce)
	for _, t := range trains {
		if slots <- struct{}{}; ctx.Err() != nil {
			break
		}
		carrying.Go(func() {
			if err := r.carry(ctx, t); err != nil {
				r.complain(fmt.Errorf("train %s: %w", t.id, err))
			}
			<-slots
		})
	}
	carrying.Wait()
	r.faults.Wait()
	return ctx.Err()
}

func (r *run) awaitOutboxes(ctx context.Context) error {
	select {
	case <-r.allPassed:
	case <-ctx.Done():
		return context.Cause(ctx)
	}
	err := r.flushPosts(ctx)
	r.delivered.Store(true)
	return err
}

func (r *run) log(format string, values ...any) {
	defer r.hold("report")()
	fmt.Fprintln(r.Log, time.Now().UTC().Format("15:04:05.000"), fmt.Sprintf(format, values...))
}

func (r *run) count(kind Kind) {
	defer r.hold("report")()
	r.report.Faults[kind]++
}

func (r *run) complain(err error) {
	if err != nil {
		r.log("problem: %v", err)
		defer r.hold("report")()
		r.report.Problems = append(r.report.Problems, err.Error())
	}
}
