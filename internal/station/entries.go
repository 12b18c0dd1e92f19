package station

import (
	"bytes"
	"context"
	"image/jpeg"
	"regexp"

	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/internal/fault"
	"github.com/wagongate/wagongate/internal/review"
	"github.com/wagongate/wagongate/internal/storage/record"
)

const (
	// MaxPhotoSize is the most bytes in an entry's picture.
	MaxPhotoSize = 5 << 20
	// walkPost stands for the post of a train that only a person saw. No real post can have this name.
	walkPost = "(walk)"
)

// AddEntry stores what staff on the track entered, with its JPEG if it has one.
// It reports false, and changes nothing, for an entry that it has already.
func (s *Station) AddEntry(ctx context.Context, about record.Subject, entry review.Entry, photo []byte) (added bool, err error) {
	if entry.Photo, err = photoDigest(photo); err != nil {
		return false, err
	}
	if entry, err = entry.Checked(); err != nil {
		return false, err
	}
	err = s.commit(ctx, func(c *change) error {
		if entry.At = entry.At.UTC(); entry.At.IsZero() || entry.At.After(c.at) {
			entry.At = c.at
		}
		trains, err := c.trainsOf(about)
		if err != nil {
			return err
		}
		if added, err = c.tx.AddEntry(s.name, about, entry); err != nil || !added {
			return err
		}
		for _, id := range trains {
			if err := c.reviewAfterEntry(id); err != nil {
				return err
			}
		}
		if entry.Photo == "" {
			return nil
		}
		return s.folder.Write(photoPath(entry.Photo), photo)
	})
	return added, err
}

// reviewAfterEntry keeps the version when a walk only agrees with the train. Otherwise
// each wagon that a receiver passes would turn back the edit that an operator is typing.
func (c *change) reviewAfterEntry(trainID string) error {
	file, err := c.trainFile(c.tx, trainID)
	if err != nil || file.Review.State == review.Passing {
		return err
	}
	now := file.reviewCase(c.office).Review()
	if !now.DiffersOnlyInWalks(file.Review.Review) {
		c.touch(trainID)
		return nil
	}
	file.Review.Review = now
	return c.tx.SetReview(file.Train, file.Review)
}

func photoDigest(photo []byte) (string, error) {
	if len(photo) == 0 {
		return "", nil
	}
	if len(photo) > MaxPhotoSize {
		return "", fault.New(fault.TooLarge, "a photo is at most %d MB", MaxPhotoSize>>20)
	}
	if _, err := jpeg.DecodeConfig(bytes.NewReader(photo)); err != nil {
		return "", fault.New(fault.Invalid, "the photo is not a JPEG")
	}
	return bus.Digest(photo), nil
}

func photoPath(digest string) string { return "photos/" + digest[:2] + "/" + digest + ".jpg" }

var digestPattern = regexp.MustCompile(`^[0-9a-f]{64}$`)

// PhotoPath returns where an entry's picture is kept.
func (s *Station) PhotoPath(digest string) (string, error) {
	if !digestPattern.MatchString(digest) {
		return "", record.ErrNotFound
	}
	return s.folder.Path(photoPath(digest)), nil
}

// trainsOf returns the trains that entries about a subject bear on.
func (c *change) trainsOf(about record.Subject) (ids []string, err error) {
	switch {
	case (about.TrainID == "") == (about.ListID == ""):
		return nil, fault.New(fault.Invalid, "an entry is about either a train or a list")
	case about.TrainID != "":
		_, err := c.trainFile(c.tx, about.TrainID)
		return []string{about.TrainID}, err
	}
	list, err := c.tx.NewestVersion(c.name, about.ListID)
	if err != nil {
		return nil, err
	}
	users, err := c.tx.Users(list.ID)
	for id := range users {
		ids = append(ids, id)
	}
	return ids, err
}

// TrainFromWalk makes a train of the wagons that a receiver met, for a list that no camera did.
func (s *Station) TrainFromWalk(ctx context.Context, listID string, movement bus.Movement, reason, by string) (trainID string, err error) {
	if movement != bus.Arrival && movement != bus.Departure {
		return "", fault.New(fault.Invalid, "a train either arrives or departs")
	}
	err = s.commit(ctx, func(c *change) error {
		list, err := c.usableList(listID)
		if err != nil {
			return err
		}
		if trainID = bus.NewID(s.name, walkPost, list.ID, c.at.String()); list.TrainID != "" {
			return fault.New(fault.Conflict, "a train has this list already")
		}
		entries, err := c.tx.Entries(record.Subject{ListID: list.ID})
		if err != nil {
			return err
		}
		return c.addWalkedTrain(trainID, list.ID, movement, review.Standing(entries), review.Signature{By: by, Reason: reason})
	})
	return trainID, err
}

func (c *change) addWalkedTrain(id, listID string, movement bus.Movement, entries []review.Entry, signed review.Signature) error {
	if err := c.tx.BeginTrain(id, c.name, walkPost, bus.Place{Movement: movement}, c.at); err != nil {
		return err
	}
	if err := c.tx.SetPassage(id, bus.Passage{}); err != nil {
		return err
	}
	if err := c.tx.MarkReceived(id, c.at, c.at); err != nil {
		return err
	}
	file, err := c.trainFile(c.tx, id)
	if err == nil {
		err = c.addEdit(&file, review.Change{Action: review.PickList, ListID: listID, Reason: signed.Reason}, signed.By)
	}
	last := ""
	for _, entry := range entries {
		if err == nil && entry.Kind == review.EntryWalk {
			err = c.addEdit(&file, review.Change{Action: review.Add, Vehicle: last, Number: entry.Number, Reason: signed.Reason}, signed.By)
			last = file.Edits[len(file.Edits)-1].NewVehicle()
		}
	}
	if err == nil && last == "" {
		err = fault.New(fault.Conflict, "nobody has walked this train yet")
	}
	if err != nil {
		return err
	}
	return c.pairAfterEdits(file)
}
