//go:build unix

package search_test

import (
	"cmp"
	"flag"
	"math"
	"os"
	"path/filepath"
	"runtime/debug"
	"slices"
	"syscall"
	"testing"
	"time"

	"github.com/wagongate/wagongate/internal/config"
	"github.com/wagongate/wagongate/internal/review"
	"github.com/wagongate/wagongate/internal/search"
	"github.com/wagongate/wagongate/internal/station"
	"github.com/wagongate/wagongate/internal/station/pairing"
	"github.com/wagongate/wagongate/internal/storage/record"
	"github.com/wagongate/wagongate/rail"
)

var (
	benchTrains = flag.Int("trains", 1600, "trains of 50 vehicles in BenchmarkTraffic; 160000 is ten years")
	benchFolder = flag.String("keep", "", "a folder, by its absolute path, that keeps BenchmarkTraffic's database for the next run")
)

// measured is a query, and how many things it must find.
type measured struct {
	name  string
	want  int
	count func() (int, error)
}

func BenchmarkTraffic(b *testing.B) {
	traffic, settings := newTraffic(*benchTrains), config.DefaultStation()
	settings.Name, settings.Data, settings.NATS.Listen = benchStation, cmp.Or(*benchFolder, b.TempDir()), "127.0.0.1:0"
	mentions := traffic.mentions()
	if _, err := os.Stat(filepath.Join(settings.Data, "station.db")); err != nil {
		traffic.store(b, settings.Data, mentions)
	}
	running, err := station.Start(b.Context(), settings, station.Options{Now: func() time.Time { return trafficEnds }})
	must(b, err)
	defer func() { must(b, running.Close()) }()

	queries := append(searches(b, running, traffic, mentions), stationQueries(b, running, traffic)...)
	debug.FreeOSMemory()
	for _, query := range queries {
		b.Run(query.name, func(b *testing.B) {
			best, cpuBefore := time.Duration(math.MaxInt64), cpuTime(b)
			for b.Loop() {
				start := time.Now()
				if count, err := query.count(); err != nil || count != query.want {
					b.Fatalf("found %d, want %d (%v)", count, query.want, err)
				}
				best = min(best, time.Since(start))
			}
			b.ReportMetric(best.Seconds()*1000, "best-ms")
			b.ReportMetric((cpuTime(b)-cpuBefore).Seconds()*1000/float64(b.N), "cpu-ms")
			b.ReportMetric(float64(query.want), "found")
		})
	}
}

// cpuTime is what a loaded machine disturbs least.
func cpuTime(b *testing.B) time.Duration {
	var used syscall.Rusage
	must(b, syscall.Getrusage(syscall.RUSAGE_SELF, &used))
	return time.Duration(used.Utime.Nano() + used.Stime.Nano())
}

func searches(b *testing.B, running *station.Station, t *traffic, mentions map[string][]int64) (queries []measured) {
	finder := search.New(running.Record(), benchStation, time.UTC)
	middle := t.trip(t.trains/2/containersEvery*containersEvery + 1)
	wagon, container := string(middle.list.Wagons[0].Number), middle.list.Wagons[0].Containers[0]
	for _, c := range []struct{ name, text, to string }{
		{name: "whole", text: wagon},
		{name: "whole shuttle", text: string(t.shuttle[0])},
		{name: "two unknown", text: wagon[:4] + "??" + wagon[6:]},
		{text: "????5675"}, {text: "?2?4?6?5"}, {text: "5???????"}, {text: "??00????"}, {text: "5675"}, {text: "2001"}, {text: "*5*6*7*5*1*2"},
		{name: "no match", text: "*0000000*"},
		{name: "six digits", text: wagon[1:7]},
		{name: "withdrawn series", text: withdrawnSeries + "???????"},
		{name: "dense long ago", text: "5???????", to: middle.at.Format(time.DateOnly)},
		{name: "sparse long ago", text: "????5675", to: middle.at.Format(time.DateOnly)},
		{name: "container", text: container},
		{name: "container owner", text: container[:4]},
		{name: "container end", text: "U*" + container[6:]},
		{name: "index", text: middle.list.Index},
	} {
		request := search.Request{Text: c.text, To: c.to}
		results, err := finder.Find(b.Context(), request)
		must(b, err)
		if c.name == "" {
			c.name = c.text
		}
		queries = append(queries, measured{c.name, min(50, countMentions(mentions, results)), func() (int, error) {
			results, err := finder.Find(b.Context(), request)
			return len(results.Hits), err
		}})
	}
	return queries
}

// countMentions counts in memory what a search should have found on all its pages.
func countMentions(mentions map[string][]int64, results search.Results) (count int) {
	var patterns []record.Code
	for _, meaning := range results.Meanings {
		kind := record.CodeKind(meaning.Kind[:1])
		if meaning.Kind == search.Train && len(meaning.Pattern) == len("3500-001-3700") {
			kind = record.IndexCode
		}
		patterns = append(patterns, kind.Pattern(meaning.Pattern))
	}
	for code, moments := range mentions {
		if !record.Code(code).Fits(patterns) {
			continue
		}
		for _, at := range moments {
			if results.To == "" || time.UnixMicro(at).UTC().Format(time.DateOnly) <= results.To {
				count++
			}
		}
	}
	return count
}

// stationQueries are those that run at every start, at every train, and at every look at the board.
func stationQueries(b *testing.B, running *station.Station, t *traffic) []measured {
	shuttle, ordinary := t.trip((t.trains-1)/shuttleEvery*shuttleEvery), t.trip(t.trains-1)
	around := func(trip trip) record.Search {
		return record.Search{Station: benchStation, Numbers: pairing.Listed(trip.list), Around: trip.at, Within: 72 * time.Hour}
	}
	queries := []measured{
		{"board", expectedLists, func() (int, error) {
			board, err := running.Board(b.Context())
			return len(board.Expected), err
		}},
		{"unreviewed", 0, counting(b, running, func(tx *record.Tx) ([]string, error) { return tx.Unreviewed(benchStation, 200) })},
		{"entries", wagonsInTrain + 1, counting(b, running, func(tx *record.Tx) ([]review.Entry, error) {
			return tx.Entries(record.Subject{TrainID: shuttle.id, ListID: shuttle.listID})
		})},
	}
	for _, c := range []struct {
		name string
		record.Search
	}{{"ordinary", around(ordinary)}, {"shuttle", around(shuttle)}} {
		trains, lists := t.sharing(c.Search)
		queries = append(queries,
			measured{"trains for " + c.name, trains, counting(b, running, func(tx *record.Tx) ([]string, error) { return tx.FindTrains(c.Search) })},
			measured{"lists for " + c.name, lists, counting(b, running, func(tx *record.Tx) ([]record.List, error) { return tx.FindLists(c.Search) })})
	}
	return queries
}

// sharing counts the recent trains and lists that have any of a search's wagons.
func (t *traffic) sharing(s record.Search) (trains, lists int) {
	for n := max(0, t.trains-recentTrains); n < t.trains+expectedLists; n++ {
		trip := t.trip(n)
		first := slices.IndexFunc(trip.list.Wagons, func(w rail.ListedWagon) bool { return slices.Contains(s.Numbers, w.Number) })
		if first >= 0 && trip.at.Sub(s.Around).Abs() <= s.Within {
			if lists++; n < t.trains && first < wagonsInTrain {
				trains++
			}
		}
	}
	return trains, lists
}

func counting[T any](b *testing.B, running *station.Station, query func(*record.Tx) ([]T, error)) func() (int, error) {
	return func() (int, error) {
		found, err := record.Read(b.Context(), running.Record(), query)
		return len(found), err
	}
}
