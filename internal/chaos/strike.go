package chaos

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"sync"
	"time"

	"github.com/wagongate/wagongate/internal/wake"
)

// wagonPassed sets off the faults that are due. Traffic waits while a target is still under its last one.
func (r *run) wagonPassed(ctx context.Context, t *train) {
	defer r.hold("schedule")()
	r.progress.Raise()
	for r.wagons++; ctx.Err() == nil && len(r.due) > 0 && r.due[0].At <= r.wagons; r.due = r.due[1:] {
		fault := r.due[0]
		if fault.Alone {
			r.faults.Wait()
			r.complain(r.awaitRecovery(ctx))
		}
		release := r.hold(fault.claims(r.Setup))
		r.faults.Go(func() {
			defer release()
			wake.Sleep(ctx, fault.After, nil)
			r.log("%v", fault)
			if err := r.strike(ctx, fault, t); err != nil {
				r.complain(fmt.Errorf("%s at wagon %d: %w", fault.Kind, fault.At, err))
			} else if fault.Kind != Reorder {
				r.count(fault.Kind)
			}
		})
	}
}

// claims names what no other fault may touch meanwhile. Any others overlap.
func (f Fault) claims(setup Setup) string {
	switch {
	case f.Kind == KillNode || f.Kind == WipeBroker && setup == Cluster:
		// Three nodes promise to outlive the loss of one.
		return "a node"
	case f.Kind == CutLink || f.Kind == SlowLink:
		return "link of " + f.Target
	case f.Kind == FillPostDisk || f.Kind == FillStationDisk:
		return "disk of " + f.Target
	case f.Kind == JumpPostClock || f.Kind == JumpClock:
		return "clock of " + f.Target
	case f.Target == eventsTarget:
		return fmt.Sprint(f.Kind, f.At)
	}
	return f.Target
}

func (r *run) hold(name string) (release func()) {
	held, _ := r.held.LoadOrStore(name, new(sync.Mutex))
	held.(*sync.Mutex).Lock()
	return held.(*sync.Mutex).Unlock
}

// strike returns when the fault is over. t is the train that is passing.
func (r *run) strike(ctx context.Context, f Fault, t *train) error {
	last := func(begin, end func() error) error {
		err := begin()
		if f.For > 0 {
			wake.Sleep(ctx, f.For, nil)
		} else {
			wake.Sleep(ctx, day, r.allPassed)
		}
		return errors.Join(err, end())
	}
	switch target := r.processes[f.Target]; f.Kind {
	case KillPost, KillStation, KillNode, WipeBroker:
		return last(func() error { return r.kill(f) }, func() error { target.start(); return target.awaitReady(ctx) })
	case KillPostgres:
		return last(func() error { defer r.postgres.Kill(); return killFamily(r.postgres.PID()) }, r.postgres.Start)
	case CutLink, SlowLink:
		return last(func() error { r.setLink(f.Target, f.Kind == CutLink, f.By); return nil }, func() error { r.setLink(f.Target, false, 0); return nil })
	case FillPostDisk, FillStationDisk:
		return last(func() error { return r.disks[f.Target].setFull(true) }, func() error { return r.disks[f.Target].setFull(false) })
	case JumpPostClock, JumpClock:
		return last(func() error { return target.setClock(f.By) }, func() error { return target.setClock(0) })
	case Duplicate:
		return r.duplicate(ctx, t)
	case Malform:
		return r.malform(ctx, t, f.At)
	case Reorder:
		r.reorders <- struct{}{}
		return nil
	}
	return errors.New("no such kind of fault")
}

func (r *run) kill(f Fault) error {
	r.processes[f.Target].kill()
	switch store := r.brokerStore(f.Target); {
	case f.Kind != WipeBroker:
		return nil
	case r.Setup == Cluster:
		return os.RemoveAll(store)
	default:
		// Out of the station's sight, it still tells the checker what had been published.
		return os.Rename(store, filepath.Join(r.disks[folderTarget].path, fmt.Sprint(wipedPrefix, f.At)))
	}
}

const wipedPrefix = "wiped-"

func (r *run) setLink(user string, cut bool, delay time.Duration) {
	for _, relay := range r.links[user] {
		if relay.Slow(delay); cut {
			relay.Cut()
		} else {
			relay.Mend()
		}
	}
}
