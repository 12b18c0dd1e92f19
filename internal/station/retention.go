package station

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"slices"
	"strings"
	"time"

	"github.com/wagongate/wagongate/internal/storage/folder"
	"github.com/wagongate/wagongate/internal/storage/record"
	"github.com/wagongate/wagongate/internal/wake"
)

const (
	pruneEvery = 5 * time.Minute
	// alwaysKept holds however full the disk is.
	alwaysKept = 24 * time.Hour
	// A step is small, so that it holds up no train and frees little more than is needed.
	trainsInStep, photosInStep = 8, 64
)

// keepPruning runs until ctx ends.
func (s *Station) keepPruning(ctx context.Context) {
	for ; ctx.Err() == nil; wake.Sleep(ctx, pruneEvery, nil) {
		if err := s.Prune(ctx); err != nil && ctx.Err() == nil {
			s.log.Error("cannot remove old pictures; will try again", "cause", err)
		}
	}
}

// Prune removes the pictures and photos that the settings no longer keep, the oldest first. The station does so by itself.
//
// The record gives up a train's pictures first, and the files go only if no backup is running after that.
// So a backup either never names them, or has its hold on the folder in time.
func (s *Station) Prune(ctx context.Context) error {
	s.pruning.Lock()
	defer s.pruning.Unlock()
	p := &pruner{Station: s}
	defer p.report()
	for more := true; more && ctx.Err() == nil; {
		if held, err := s.folder.Held(); held || err != nil {
			return err
		}
		if err := p.removeGivenUp(ctx); err != nil {
			return err
		}
		before, err := p.limit()
		if err != nil || before.IsZero() {
			return err
		}
		if more, err = p.step(ctx, before); err != nil {
			return err
		}
	}
	return ctx.Err()
}

type pruner struct {
	*Station
	// photos is nil until they are listed, and then has those not yet looked at, the oldest first.
	photos                       []fs.FileInfo
	trainsRemoved, photosRemoved int
	shortOfRoom                  bool
}

// limit returns the moment before which pictures are to go now, which is zero if none are.
func (p *pruner) limit() (before time.Time, err error) {
	if days := p.retention.PictureDays; days > 0 {
		before = p.now().AddDate(0, 0, -days)
	}
	if p.retention.MinFreeMB == 0 {
		return before, nil
	}
	free, err := p.freeBytes()
	if p.shortOfRoom = err == nil && free < int64(p.retention.MinFreeMB)*1e6; p.shortOfRoom {
		before = p.now().Add(-alwaysKept)
	}
	return before, err
}

// step gives up a few trains' pictures, or removes a few photos if those are older, and reports whether it found any.
func (p *pruner) step(ctx context.Context, before time.Time) (found bool, err error) {
	if p.photos == nil {
		if p.photos, err = p.listPhotos(); err != nil {
			return false, err
		}
	}
	err = p.db.Transact(ctx, func(tx *record.Tx) error {
		trains, err := tx.OldestSettled(p.name, before, trainsInStep)
		if len(trains) > 0 {
			before = trains[len(trains)-1].At
		}
		if found = len(p.photos) > 0 && p.photos[0].ModTime().Before(before); found && err == nil {
			return p.removePhotos(tx, before)
		}
		for i := 0; err == nil && i < len(trains); i++ {
			found, err = true, tx.GiveUpPictures(trains[i].ID, p.now())
		}
		return err
	})
	return found, err
}

func (p *pruner) removeGivenUp(ctx context.Context) error {
	ids, err := record.Read(ctx, p.db, (*record.Tx).Removals)
	if err != nil || len(ids) == 0 {
		return err
	}
	for _, id := range ids {
		if err := os.RemoveAll(p.folder.Path(picturesOf(id))); err != nil {
			return err
		}
	}
	p.trainsRemoved += len(ids)
	return p.commit(ctx, func(c *change) (err error) {
		for i := 0; err == nil && i < len(ids); i++ {
			err = c.tx.EndRemoval(ids[i])
		}
		return err
	})
}

func (p *pruner) listPhotos() ([]fs.FileInfo, error) {
	photos := []fs.FileInfo{}
	err := fs.WalkDir(os.DirFS(p.folder.Path("photos")), ".", func(_ string, entry fs.DirEntry, err error) error {
		if err == nil && digestPattern.MatchString(digestOf(entry.Name())) {
			var info fs.FileInfo
			if info, err = entry.Info(); err == nil {
				photos = append(photos, info)
			}
		}
		return unlessAbsent(err)
	})
	slices.SortFunc(photos, func(a, b fs.FileInfo) int { return a.ModTime().Compare(b.ModTime()) })
	return photos, err
}

func digestOf(photoName string) string { return strings.TrimSuffix(photoName, ".jpg") }

// removePhotos works inside a transaction, so that no entry can bring the same photo again meanwhile.
func (p *pruner) removePhotos(tx *record.Tx, before time.Time) error {
	inUse, err := tx.PhotosInUse(p.name)
	for i := 0; err == nil && i < photosInStep && len(p.photos) > 0 && p.photos[0].ModTime().Before(before); i++ {
		digest := digestOf(p.photos[0].Name())
		path := p.folder.Path(photoPath(digest))
		if info, statErr := os.Stat(path); statErr == nil && info.ModTime().Before(before) && !inUse[digest] {
			err = os.Remove(path)
			p.photosRemoved++
		}
		p.photos = p.photos[1:]
	}
	return err
}

func (p *pruner) report() {
	if p.trainsRemoved+p.photosRemoved > 0 {
		p.log.Info("old pictures removed", "trains", p.trainsRemoved, "photos", p.photosRemoved)
	}
	if p.shortOfRoom {
		p.log.Warn("the disk has less room than retention.min_free_mb, and no more pictures can go now")
	}
}

// freeBytes is of the pictures' disk, in case their folder is a link to another.
func (s *Station) freeBytes() (int64, error) {
	free, err := folder.FreeBytes(s.folder.Path(picturesFolder))
	if errors.Is(err, fs.ErrNotExist) {
		return folder.FreeBytes(s.folder.Path("."))
	}
	return free, err
}

func unlessAbsent(err error) error {
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	return err
}

// HasPhoto reports whether an entry's picture is still kept.
func (s *Station) HasPhoto(digest string) bool {
	path, err := s.PhotoPath(digest)
	if err == nil {
		_, err = os.Stat(path)
	}
	return err == nil
}
