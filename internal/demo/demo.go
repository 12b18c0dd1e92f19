// Package demo runs a real station on simulated traffic: some days of history, and then trains as they come.
package demo

import (
	"context"
	"crypto/rand"
	"errors"
	"log/slog"
	"strings"
	"sync/atomic"
	"time"

	"github.com/wagongate/wagongate/internal/access"
	"github.com/wagongate/wagongate/internal/config"
	"github.com/wagongate/wagongate/internal/post"
	"github.com/wagongate/wagongate/internal/station"
)

const (
	title    = "Simulated station · Імітація"
	postName = "simulated"
)

// Demo is a station and its one post.
type Demo struct {
	Station  *station.Station
	Settings config.Station
	// Password opens every account, whose logins are the roles.
	Password string

	post *post.Post
	zone *time.Location
	log  *slog.Logger
	// past is the station's clock while the history is played, and nil afterwards.
	past atomic.Pointer[time.Time]
	// serial is that of the last train made.
	serial int
	films  shelf
	yard   yardWork
	agenda agenda
}

// Open starts the station on a folder. An empty one is given the history; one that an earlier demo left is gone on with.
func Open(ctx context.Context, path string, log *slog.Logger) (*Demo, error) {
	fresh, err := isFresh(path)
	if err != nil {
		return nil, err
	}
	d := &Demo{Settings: config.DefaultStation(), log: log, yard: newYardWork()}
	d.Settings.Title, d.Settings.Data, d.Settings.NATS.Listen = title, path, "127.0.0.1:0"
	d.Settings.Border.Carrier, d.Settings.Border.Neighbour = "Example Railway", "Example Neighbour Railway"
	if d.zone, err = d.Settings.Zone(); err != nil {
		return nil, err
	}
	if d.Station, err = station.Start(ctx, d.Settings, station.Options{Log: log, Now: d.now}); err != nil {
		return nil, err
	}
	if err := d.furnish(ctx, fresh); err != nil {
		if err = errors.Join(err, d.Close()); fresh {
			err = errors.Join(err, empty(path))
		}
		return nil, err
	}
	return d, nil
}

func (d *Demo) furnish(ctx context.Context, fresh bool) (err error) {
	settings := config.DefaultPost()
	settings.Name, settings.Data, settings.Station.URL = postName, d.path("post"), d.Station.URL()
	if d.post, err = post.Open(ctx, settings, d.log); err != nil {
		return err
	}
	if err := d.openAccounts(ctx); err != nil {
		return err
	}
	if fresh {
		err = d.playHistory(ctx, time.Now())
	} else if d.serial, err = d.readMark(); err == nil {
		err = d.adoptPlan(ctx)
	}
	if err != nil {
		return err
	}
	return d.writeMark()
}

func (d *Demo) openAccounts(ctx context.Context) error {
	d.Password = strings.ToLower(rand.Text()[:12])
	accounts := access.New(d.Station.Record(), d.Station.Name(), d.Station.Now)
	for _, role := range access.Roles() {
		_, err := accounts.User(ctx, string(role))
		if err == nil {
			_, err = accounts.Update(ctx, string(role), access.Change{Password: &d.Password})
		} else {
			_, err = accounts.Add(ctx, access.User{Login: string(role), Name: string(role), Roles: []access.Role{role}}, d.Password)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (d *Demo) now() time.Time {
	if past := d.past.Load(); past != nil {
		return *past
	}
	return time.Now()
}

// Close stops the post and the station.
func (d *Demo) Close() (err error) {
	if d.post != nil {
		err = d.post.Close()
	}
	return errors.Join(err, d.Station.Close())
}
