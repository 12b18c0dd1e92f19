package chaos

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"time"
)

// Kind is a kind of fault.
type Kind string

// The kinds of fault.
const (
	KillPost        Kind = "kill-post"
	KillStation     Kind = "kill-station"
	KillNode        Kind = "kill-nats-node"
	KillPostgres    Kind = "kill-postgres"
	WipeBroker      Kind = "wipe-broker"
	CutLink         Kind = "cut-link"
	SlowLink        Kind = "slow-link"
	Duplicate       Kind = "duplicate-events"
	Reorder         Kind = "reorder-events"
	Malform         Kind = "malformed-events"
	FillPostDisk    Kind = "fill-post-disk"
	FillStationDisk Kind = "fill-station-disk"
	JumpPostClock   Kind = "jump-post-clock"
	JumpClock       Kind = "jump-station-clock"
)

const day = 24 * time.Hour

var (
	// Two clocks stay within a day of each other, or else the post's is plainly wrong.
	// In between, a station cannot tell a wrong clock from a train of another day.
	stationJumps = []time.Duration{90 * time.Second, -90 * time.Second, time.Hour, -time.Hour, 11 * time.Hour, -11 * time.Hour}
	postJumps    = append([]time.Duration{40 * day, -40 * day, 3650 * day, -3650 * day}, stationJumps...)
	linkDelays   = []time.Duration{50 * time.Millisecond, 300 * time.Millisecond, time.Second}
)

// Fault is one line of a schedule.
type Fault struct {
	// At is how many wagons have passed the posts when it is due.
	At     int
	Kind   Kind
	Target string
	// After is a further wait, so that it does not always strike between two wagons.
	After time.Duration
	// For is how long it lasts. Zero is until the last wagon has passed.
	For time.Duration
	// By is a clock's jump or a link's delay.
	By time.Duration
	// Alone makes it wait until all has recovered from the earlier ones.
	Alone bool
}

func (f Fault) String() string {
	line := fmt.Sprintf("wagon %6d +%-5v %-19s %-10s", f.At, f.After, f.Kind, f.Target)
	if f.Target != eventsTarget {
		line += fmt.Sprint(" for ", f.For)
	}
	if f.By != 0 {
		line += fmt.Sprint(" by ", f.By)
	}
	if f.Alone {
		line += " alone"
	}
	return line
}

// The targets that are not numbered.
const (
	eventsTarget   = "events"
	clientsTarget  = "clients"
	postgresTarget = "postgres"
	// folderTarget is the station's data folder, which its processes share.
	folderTarget = "station"
)

func numbered(role string, count int) (names []string) {
	for i := range count {
		names = append(names, fmt.Sprint(role, "-", i+1))
	}
	return names
}

func (s Setup) posts() []string { return numbered("post", 3) }

func (s Setup) stations() []string {
	if s == Cluster {
		return numbered("station", 2)
	}
	return numbered("station", 1)
}

func (s Setup) nodes() []string {
	if s == Cluster {
		return numbered("node", 3)
	}
	return nil
}

type choice struct {
	kind    Kind
	targets []string
	amounts []time.Duration
}

func (s Setup) choices() []choice {
	linked, brokers := append(s.posts(), clientsTarget), s.stations()
	var own []choice
	if s == Cluster {
		linked, brokers = slices.Concat(linked, s.stations()), s.nodes()
		own = []choice{{KillNode, s.nodes(), nil}, {KillPostgres, []string{postgresTarget}, nil}}
	}
	events := []string{eventsTarget}
	return append(own,
		choice{KillPost, s.posts(), nil}, choice{KillStation, s.stations(), nil}, choice{WipeBroker, brokers, nil},
		choice{CutLink, linked, nil}, choice{SlowLink, linked, linkDelays},
		choice{Duplicate, events, nil}, choice{Reorder, events, nil}, choice{Malform, events, nil},
		choice{FillPostDisk, s.posts(), nil}, choice{FillStationDisk, []string{folderTarget}, nil},
		choice{JumpPostClock, s.posts(), postJumps}, choice{JumpClock, s.stations(), stationJumps})
}

// NewSchedule spreads faults over the wagons. It deals every kind before it repeats one.
// In every fourth round they come one at a time, since a kill can mend what an earlier fault left stuck.
func NewSchedule(seed uint64, setup Setup, wagons, faults int) []Fault {
	random := rand.New(rand.NewPCG(seed, 0))
	schedule := make([]Fault, faults)
	var deck []choice
	for i, round := 0, 0; i < faults; i++ {
		afterOneAlone := round%4 == 1
		if len(deck) == 0 {
			deck, round = shuffled(random, setup.choices()), round+1
		}
		dealt := deck[0]
		deck = deck[1:]
		schedule[i] = Fault{
			// The first and the last stretch are left clear, so that every fault meets traffic.
			At:   int((float64(i+1) + random.Float64()) * float64(wagons) / float64(faults+2)),
			Kind: dealt.kind, Target: pick(random, dealt.targets), By: pick(random, dealt.amounts),
			Alone: round%4 == 1 || afterOneAlone,
			After: time.Duration(random.IntN(50)) * time.Millisecond,
			For:   time.Duration(3+random.IntN(23)) * 100 * time.Millisecond,
		}
	}
	return schedule
}

func pick[T any](random *rand.Rand, from []T) (picked T) {
	if len(from) > 0 {
		picked = from[random.IntN(len(from))]
	}
	return picked
}

func shuffled[T any](random *rand.Rand, items []T) []T {
	random.Shuffle(len(items), func(i, j int) { items[i], items[j] = items[j], items[i] })
	return items
}
