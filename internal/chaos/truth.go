package chaos

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/wagongate/wagongate/customs"
	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/internal/customstest"
	"github.com/wagongate/wagongate/internal/traintest"
	"github.com/wagongate/wagongate/rail"
	"github.com/wagongate/wagongate/reconcile"
)

const (
	stationName = "main"
	// maxWagons keeps every wagon's number different.
	maxWagons = 500_000
	// inPieces is the size of a panorama that does not fit its event.
	inPieces = 600 << 10
)

// train is what really happened to one.
type train struct {
	serial   int
	seed     uint64
	id, post string
	// wagons are as they passed; seen lacks the number of one that could not be read.
	wagons, seen, listed []rail.Number
	reversed             bool
	planted              []reconcile.Discrepancy
	// waybills are there if it crosses the border.
	waybills []customs.Waybill
	// papersLate makes the list and the waybills come after the train.
	papersLate bool
}

// newTrains returns as many as hold some wagons.
func newTrains(seed uint64, posts []string, wagons int) (trains []*train) {
	random := rand.New(rand.NewPCG(seed, 1))
	for serial, used := 0, 0; wagons > 0; serial++ {
		numbers := shuffled(random, customstest.Numbers(used, 32+random.IntN(35)))
		t := &train{
			serial: serial, seed: seed, id: bus.NewID(fmt.Sprint(seed, "/", serial)), post: posts[serial%len(posts)],
			listed: numbers[2:], reversed: random.IntN(3) == 0, papersLate: random.IntN(2) == 0,
		}
		t.plant(random, numbers[0], numbers[1])
		if serial%4 == 1 {
			t.sendAbroad()
		}
		trains, used, wagons = append(trains, t), used+len(numbers), wagons-len(t.wagons)
	}
	return trains
}

// plant keeps its discrepancies apart, so that there is only one way to explain them.
func (t *train) plant(random *rand.Rand, extra, substitute rail.Number) {
	kinds := shuffled(random, []reconcile.Kind{reconcile.Missing, reconcile.Extra, reconcile.Different, reconcile.Unread})[:random.IntN(4)]
	pass := func(wagon, seen rail.Number) { t.wagons, t.seen = append(t.wagons, wagon), append(t.seen, seen) }
	for i, number := range t.listed {
		if i%8 != 5 || i/8 >= len(kinds) {
			pass(number, number)
			continue
		}
		planted := reconcile.Discrepancy{Kind: kinds[i/8], Number: number}
		switch planted.Kind {
		case reconcile.Extra:
			planted.Number = extra
			pass(extra, extra)
			pass(number, number)
		case reconcile.Different:
			pass(substitute, substitute)
		case reconcile.Unread:
			pass(number, "")
		}
		t.planted = append(t.planted, planted)
	}
	if t.reversed {
		slices.Reverse(t.wagons)
		slices.Reverse(t.seen)
	}
}

func (t *train) sendAbroad() {
	date, half := time.Date(2026, 3, 2, 0, 0, 0, 0, time.UTC), len(t.wagons)/2
	for i, wagons := range [][]rail.Number{t.wagons[:half], t.wagons[half:]} {
		t.waybills = append(t.waybills, customstest.Waybill(fmt.Sprint(10*t.serial+i), date, customstest.Import, customstest.Coal, wagons...))
	}
}

func (t *train) random() *rand.Rand { return rand.New(rand.NewPCG(t.seed, uint64(t.serial))) }

func (t *train) listFile() []byte { return traintest.List(t.serial%999+1, 2, t.listed) }

// picture has bytes that no other has. Transport and storage never look into them.
func (t *train) picture(position, size int) []byte {
	var key [32]byte
	copy(key[:], bus.NewID(fmt.Sprint(t.id, position, size)))
	data := make([]byte, size)
	_, _ = rand.NewChaCha8(key).Read(data)
	return data
}

// reports returns what the post has to say as each vehicle passes, and then at the train's end.
func (t *train) reports() (reports [][]bus.Event) {
	add := func(fill func(*bus.Batch)) {
		batch := bus.Batch{PassageID: t.id, Place: bus.Place{Track: "north-1", Movement: bus.Arrival}}
		fill(&batch)
		events, err := batch.Events()
		if err != nil {
			panic(err) // these are well formed whatever the seed
		}
		reports = append(reports, events)
	}
	for _, vehicle := range traintest.Seen(t.seen) {
		vehicle.Views = []rail.View{{Camera: 1, Reading: vehicle.Reading, Picture: t.picture(vehicle.Position, 600), Crop: t.picture(vehicle.Position, 200)}}
		add(func(batch *bus.Batch) { batch.AddVehicle(vehicle) })
	}
	add(func(batch *bus.Batch) {
		batch.AddPassage(bus.Passage{Direction: rail.Left, Vehicles: len(t.seen)}, [][]byte{t.panorama()})
	})
	return reports
}

func (t *train) panorama() []byte {
	if t.serial%10 == 2 {
		return t.picture(0, inPieces)
	}
	return t.picture(0, 4000)
}
