// Package station receives passages and natural lists, reconciles them and keeps the record.
package station

import (
	"cmp"
	"context"
	"errors"
	"log/slog"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"github.com/nats-io/nats.go"

	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/internal/config"
	"github.com/wagongate/wagongate/internal/ledger"
	"github.com/wagongate/wagongate/internal/metrics"
	"github.com/wagongate/wagongate/internal/storage/folder"
	"github.com/wagongate/wagongate/internal/storage/record"
	"github.com/wagongate/wagongate/internal/trust"
	"github.com/wagongate/wagongate/internal/wake"
)

// Options are what a station needs besides its settings.
type Options struct {
	// Log defaults to silence.
	Log *slog.Logger
	// Now defaults to time.Now.
	Now func() time.Time
}

// Station is a running station. It is safe for concurrent use.
type Station struct {
	name     string
	subjects bus.Subjects
	window   time.Duration
	office   config.Office
	border   config.Border
	title    string
	zone     *time.Location
	log      *slog.Logger
	clock    func() time.Time

	folder *folder.Folder
	db     *record.DB
	key    ledger.Key
	// broker is nil if the station uses a cluster.
	broker *bus.Broker
	conn   *nats.Conn

	cluster config.Cluster
	// shared is set if other processes may be running this station too.
	shared  bool
	leading atomic.Bool

	posts  roll
	intake *metrics.Intake

	retention config.PictureRetention
	pruning   sync.Mutex

	// changed is raised after each change to the record.
	changed wake.Signal
	// closers undo the steps of Start, and are run last to first.
	closers []func() error
}

// Start returns once posts can connect. ctx covers only the start; Close stops the station.
func Start(ctx context.Context, settings config.Station, options Options) (*Station, error) {
	if err := settings.Check(); err != nil {
		return nil, err
	}
	s := &Station{
		name:      settings.Name,
		subjects:  bus.Subjects(settings.Name),
		window:    time.Duration(settings.Lists.WindowHours) * time.Hour,
		office:    settings.Office,
		border:    settings.Border,
		title:     cmp.Or(settings.Title, settings.Name),
		log:       cmp.Or(options.Log, slog.New(slog.DiscardHandler)),
		clock:     options.Now,
		intake:    metrics.NewIntake(),
		retention: settings.Retention,
		cluster:   settings.NATS.Cluster,
		shared:    settings.Shared(),
	}
	if s.clock == nil {
		s.clock = time.Now
	}
	var err error
	if s.zone, err = settings.Zone(); err == nil {
		err = s.openRecord(ctx, settings)
	}
	if err == nil {
		err = s.openKey(ctx, settings.Database.URL != "")
	}
	if err == nil {
		err = s.reviewEarlierTrains(ctx)
	}
	if err == nil && s.cluster.URL != "" {
		err = s.openCluster()
	} else if err == nil {
		err = s.openBroker(settings)
	}
	if err == nil {
		err = s.startWorkers(ctx)
	}
	if err != nil {
		return nil, errors.Join(err, s.Close())
	}
	s.log.Info("station ready", "name", s.name, "url", s.URL(), "data", s.folder.Path("."), "inbox", s.folder.Path(inboxFolder))
	return s, nil
}

// StartLocal starts a station with default settings on a data folder and a free loopback port.
func StartLocal(ctx context.Context, dataFolder string, options Options) (*Station, error) {
	settings := config.DefaultStation()
	settings.Data, settings.NATS.Listen = dataFolder, "127.0.0.1:0"
	return Start(ctx, settings, options)
}

func (s *Station) openRecord(ctx context.Context, settings config.Station) error {
	place, err := RecordPlace(settings)
	if err != nil {
		return err
	}
	if s.shared {
		s.folder, err = folder.Share(place.Folder)
	} else {
		s.folder, err = folder.Claim(place.Folder, "station")
	}
	if err != nil {
		return err
	}
	s.closers = append(s.closers, s.folder.Close)
	if s.db, err = place.Open(ctx); err != nil {
		return err
	}
	s.closers = append(s.closers, s.db.Close)
	return nil
}

func (s *Station) openBroker(settings config.Station) (err error) {
	if s.broker, err = trust.Keys(s.folder.Path(".")).StartBroker(settings, s.folder.Path("broker"), s.log); err != nil {
		return err
	}
	s.onClose(s.broker.Close)
	s.conn, err = s.broker.Connect(nats.Name("wagongate station "+s.name), bus.LogErrors(s.log))
	if err == nil {
		s.onClose(s.conn.Close)
	}
	return err
}

func (s *Station) onClose(undo func()) {
	s.closers = append(s.closers, func() error { undo(); return nil })
}

// Close finishes the change under way and lets go of the port and the data folder.
func (s *Station) Close() error {
	var err error
	for _, undo := range slices.Backward(s.closers) {
		err = errors.Join(err, undo())
	}
	s.closers = nil
	s.changed.Raise()
	return err
}

// URL is where posts reach the station.
func (s *Station) URL() bus.URL {
	if s.broker == nil {
		return s.cluster.URL
	}
	return s.broker.URL()
}

// Name is the station's in subjects and in the record.
func (s *Station) Name() string { return s.name }

// Record is for reading, and for accounts. Trains change only through the station.
func (s *Station) Record() *record.DB { return s.db }

// Changed returns a channel that the next change closes. Call it before reading the state.
func (s *Station) Changed() <-chan struct{} { return s.changed.Next() }

// Now is the station's clock, in UTC.
func (s *Station) Now() time.Time { return s.now() }

// now has the precision of the database, so that a time reads back as it was written.
func (s *Station) now() time.Time { return s.clock().UTC().Truncate(time.Microsecond) }
