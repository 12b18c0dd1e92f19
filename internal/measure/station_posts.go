package main

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"sync/atomic"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
	"golang.org/x/sync/errgroup"

	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/internal/traintest"
	"github.com/wagongate/wagongate/rail"
)

const (
	trainWagons  = 60
	trainCameras = 2
	// The sizes are those that a post makes of 1080p video.
	vehicleBytes, numberBytes, panoramaBytes = 40_000, 4_000, 1_200_000
	// A train's wagons come back after so many others.
	fleetTrains = 2000

	patience = 2 * time.Minute
)

// traffic speaks to a station as posts do, but has no outboxes, whose work belongs on other machines.
type traffic struct {
	url      bus.URL
	station  bus.Subjects
	posts    int
	pictures bool
	// sent counts the trains begun, up to until.
	sent  *atomic.Int64
	until int
	now   func() time.Time
}

// blank is an event of any train. Its pictures are encoded once, as what follows the JSON.
type blank struct {
	event bus.Event
	tail  []byte
}

func (t traffic) send(ctx context.Context) error {
	blanks, err := t.blanks()
	if err != nil {
		return err
	}
	posts, ctx := errgroup.WithContext(ctx)
	for i := range t.posts {
		posts.Go(func() error { return t.runPost(ctx, fmt.Sprint("post-", i+1), blanks) })
	}
	return posts.Wait()
}

func (t traffic) blanks() ([]blank, error) {
	passage, made := rail.Passage{Direction: rail.Left, Vehicles: traintest.Seen(consist(0))}, 0
	picture := func(size int) []byte {
		if made++; t.pictures {
			return traintest.Noise(size + made)
		}
		return nil
	}
	for camera := 1; camera <= trainCameras; camera++ {
		passage.Panoramas = append(passage.Panoramas, picture(panoramaBytes))
		for i := range passage.Vehicles {
			vehicle := &passage.Vehicles[i]
			vehicle.Views = append(vehicle.Views, rail.View{Camera: camera, Reading: vehicle.Reading, Picture: picture(vehicleBytes), Crop: picture(numberBytes)})
		}
	}
	events, err := bus.Split(bus.NewID(), passage)
	blanks := make([]blank, len(events))
	for i := 0; err == nil && i < len(events); i++ {
		blanks[i], err = newBlank(events[i])
	}
	return blanks, err
}

func newBlank(event bus.Event) (b blank, _ error) {
	message, err := event.Encode()
	if err != nil {
		return b, err
	}
	head, _, _ := bytes.Cut(message, []byte{0})
	b.tail = message[len(head):]
	err = json.Unmarshal(head, &b.event)
	return b, err
}

// consist scatters a train's wagons over the range of numbers, as real ones are.
func consist(train int) []rail.Number {
	numbers := make([]rail.Number, trainWagons)
	for i := range numbers {
		digits := fmt.Sprintf("5%06d", (train%fleetTrains*trainWagons+i)*618_031%1_000_000)
		check, _ := rail.CheckDigit(digits)
		numbers[i] = rail.Number(digits + string(check))
	}
	return numbers
}

type sender struct {
	name     string
	station  bus.Subjects
	conn     *nats.Conn
	js       jetstream.JetStream
	receipts *nats.Subscription
	sequence int64
	beaten   time.Time
	message  bytes.Buffer
}

func (t traffic) runPost(ctx context.Context, name string, blanks []blank) (err error) {
	post := &sender{name: name, station: t.station}
	if post.conn, err = bus.Connect(t.url, nats.Timeout(patience)); err != nil {
		return err
	}
	defer post.conn.Close()
	if post.js, err = jetstream.New(post.conn); err == nil {
		post.receipts, err = post.conn.SubscribeSync(t.station.Receipts(name))
	}
	for err == nil {
		train := int(t.sent.Add(1))
		if train > t.until {
			break
		}
		err = t.sendTrain(ctx, post, train, blanks)
	}
	return err
}

// sendTrain sends the list first. One train in five differs from it, and so waits for a person.
func (t traffic) sendTrain(ctx context.Context, post *sender, train int, blanks []blank) error {
	ctx, cancel := context.WithTimeout(ctx, 10*patience)
	defer cancel()
	seen, listed := traintest.Seen(consist(train)), consist(train)
	if train%5 == 0 {
		listed = listed[1:]
	}
	if _, err := bus.SendLists(ctx, post.conn, t.station, "list", traintest.List(train%99+1, train/fleetTrains%28+1, listed)); err != nil {
		return err
	}
	id := bus.NewID(fmt.Sprint(train))
	count, size := 0, 0
	for i, next := range blanks {
		if err := post.publish(ctx, next.of(id, seen, t.now()), next.tail); err != nil {
			return err
		}
		if count, size = count+1, size+post.message.Len(); !bus.WindowFull(count, size) && i < len(blanks)-1 {
			continue
		}
		if err := post.awaitReceipts(count); err != nil {
			return err
		}
		count, size = 0, 0
		if t.pictures {
			if err := post.beat(); err != nil {
				return err
			}
		}
	}
	return nil
}

func (b blank) of(passageID string, seen []rail.Sighting, now time.Time) bus.Event {
	event := b.event
	event.PassageID, event.Place = passageID, bus.Place{Track: "main", Movement: bus.Arrival}
	if event.Vehicle != nil {
		vehicle := seen[event.Vehicle.Position-1]
		for camera := 1; camera <= trainCameras; camera++ {
			vehicle.Views = append(vehicle.Views, rail.View{Camera: camera, Reading: vehicle.Reading})
		}
		event.Vehicle = &vehicle
	} else if event.Passage != nil {
		event.Passage = &bus.Passage{Direction: rail.Left, Vehicles: len(seen), FirstWagonAt: now.Add(-time.Minute), LastWagonAt: now, ReadAt: now}
	}
	return event
}

func (s *sender) publish(ctx context.Context, event bus.Event, tail []byte) error {
	s.sequence++
	event.Number(bus.NewID(s.name), s.sequence)
	head, err := json.Marshal(event)
	if err != nil {
		return err
	}
	s.message.Reset()
	s.message.Write(head)
	s.message.Write(tail)
	_, err = s.js.Publish(ctx, s.station.Event(s.name, event.Kind), s.message.Bytes())
	return err
}

func (s *sender) awaitReceipts(count int) error {
	for count > 0 {
		message, err := s.receipts.NextMsg(patience)
		if err != nil {
			return fmt.Errorf("%s waits for a receipt: %w", s.name, err)
		}
		var receipt bus.Receipt
		if json.Unmarshal(message.Data, &receipt) != nil || receipt.Outcome == bus.Refused {
			return fmt.Errorf("%s was told %s", s.name, message.Data)
		}
		// The broker repeats an event that has waited long, which brings a second receipt.
		if receipt.Outcome == bus.Stored {
			count--
		}
	}
	return nil
}

// beat puts the post and its cameras on the board, as often as a real post does.
func (s *sender) beat() error {
	if time.Since(s.beaten) < 5*time.Second {
		return nil
	}
	s.beaten = time.Now()
	beat := fmt.Appendf(nil, `{"schema": %d, "outbox": %q, "tracks": [{"track": "main", "cameras": ["a", "b"]}]}`, bus.Schema, bus.NewID(s.name))
	return s.conn.Publish(s.station.Heartbeat(s.name), beat)
}
