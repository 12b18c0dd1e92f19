package search_test

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/internal/clustertest"
	"github.com/wagongate/wagongate/internal/review"
	"github.com/wagongate/wagongate/internal/search"
	"github.com/wagongate/wagongate/internal/storage/record"
	"github.com/wagongate/wagongate/rail"
	"github.com/wagongate/wagongate/reconcile"
)

// Few digits, so that numbers recur and patterns fit many.
var (
	anyNumber  = rapid.StringMatching(`[56]2[34]4[56]6[78]5|31515375[12]234`)
	anyTrain   = rapid.SampledFrom([]string{"", "2001", "5675", "346"})
	anyPattern = rapid.OneOf(anyNumber, anyTrain,
		rapid.StringMatching(`[56?][2?][34?][4?][56?][6?][78?][5?]`),
		rapid.StringMatching(`[56]?\*([3-7?]{1,2}\*)?[45]?`),
		rapid.StringMatching(`[2-7?]{3,4}`))
	zone     = time.FixedZone("east", 3*60*60)
	firstDay = time.Date(2026, 3, 1, 0, 0, 0, 0, zone)
)

// modelled is a train or a list as the test remembers it.
type modelled struct {
	id, train string
	at        time.Time
	numbers   []string
	hidden    bool
}

func TestSearchAgreesWithTryingEverything(t *testing.T) {
	db, err := record.Place{Folder: t.TempDir(), Station: "main", URL: clustertest.Database(t)}.Open(t.Context())
	must(t, err)
	defer func() { must(t, db.Close()) }()
	stations := 0
	rapid.Check(t, func(t *rapid.T) {
		stations++
		station := fmt.Sprint("station", stations)
		var all []*modelled
		must(t, db.Transact(t.Context(), func(tx *record.Tx) error {
			for i := range rapid.IntRange(0, 12).Draw(t, "consists") {
				all = append(all, storeConsist(t, tx, station, fmt.Sprint(station, "-", i))...)
			}
			return nil
		}))
		slices.Reverse(all)
		slices.SortStableFunc(all, func(a, b *modelled) int { return b.at.Compare(a.at) })

		for range 4 {
			finder := search.New(db, station, zone).Scanning(rapid.IntRange(0, 20).Draw(t, "depth"))
			request := search.Request{Text: anyPattern.Draw(t, "text"), Limit: rapid.IntRange(1, 12).Draw(t, "limit")}
			if rapid.Bool().Draw(t, "dated") {
				from := firstDay.AddDate(0, 0, rapid.IntRange(0, 2).Draw(t, "from"))
				request.From, request.To = from.Format(time.DateOnly), from.AddDate(0, 0, rapid.IntRange(0, 2).Draw(t, "days")).Format(time.DateOnly)
			}
			if got, want := allPages(t, finder, request), tryEverything(all, request); !slices.Equal(got, want) {
				t.Fatalf("%+v\n got %v\nwant %v", request, got, want)
			}
		}
	})
}

// storeConsist stores a list, a train or both, and reviews the train a few times, with and without the list.
func storeConsist(t *rapid.T, tx *record.Tx, station, id string) (stored []*modelled) {
	at := firstDay.Add(time.Duration(rapid.IntRange(0, 8).Draw(t, "half days")) * 12 * time.Hour)
	numbers := rapid.SliceOfN(anyNumber, 0, 6)
	list := &modelled{id: id + "-list", train: anyTrain.Draw(t, "train"), at: at, numbers: numbers.Draw(t, "listed")}
	document := rail.NaturalList{Train: list.train}
	for i, number := range list.numbers {
		document.Wagons = append(document.Wagons, rail.ListedWagon{Position: i + 1, Number: rail.Number(number)})
	}
	must(t, tx.AddList(record.List{NaturalList: document, ID: list.id, ReceivedAt: at}, record.Origin{Station: station}))
	reviews := rapid.IntRange(0, 3).Draw(t, "reviews")
	if reviews == 0 {
		if list.hidden = rapid.Bool().Draw(t, "superseded"); list.hidden {
			must(t, tx.Supersede(list.id, list.id))
		}
		return []*modelled{list}
	}
	// A minute on, so that the order of a train and a list that it gave back is beyond doubt.
	train := &modelled{id: id, at: at.Add(time.Minute)}
	must(t, cmp.Or(tx.BeginTrain(id, station, "post", bus.Place{}, at), tx.MarkReceived(id, at, train.at)))
	for version := range reviews {
		train.train, train.numbers = anyTrain.Draw(t, "train"), numbers.Draw(t, "seen")
		if list.hidden = rapid.Bool().Draw(t, "has the list"); list.hidden {
			must(t, tx.SetComparison(id, list.id, reconcile.Result{}, at))
		} else {
			must(t, tx.WithdrawList(id))
		}
		now := review.Review{State: review.Done, Train: train.train}
		for i, number := range train.numbers {
			now.Vehicles = append(now.Vehicles, review.Vehicle{Key: fmt.Sprint(i), Number: rail.Number(number), Basis: reconcile.BasisRead})
		}
		whole, err := tx.Train(id)
		must(t, cmp.Or(err, tx.SetReview(whole, record.Review{Version: version + 1, Review: now})))
	}
	return []*modelled{list, train}
}

func allPages(t *rapid.T, finder search.Finder, request search.Request) (found []string) {
	for {
		results, err := finder.Find(t.Context(), request)
		must(t, err)
		if results.Next != "" && len(results.Hits) != request.Limit || request.After != "" && len(results.Hits) == 0 {
			t.Fatalf("a page of %d hits for %+v", len(results.Hits), request)
		}
		for _, hit := range results.Hits {
			id := hit.ListID()
			if hit.Train != nil {
				id = hit.Train.ID
			}
			found = append(found, id+" "+string(hit.Number))
		}
		if request.After = results.Next; request.After == "" {
			return found
		}
	}
}

func tryEverything(newestFirst []*modelled, request search.Request) (found []string) {
	expression := strings.NewReplacer("?", ".", "*", ".*").Replace(request.Text)
	if len(request.Text) >= 8 || strings.Contains(request.Text, "*") {
		expression = "^" + expression + "$"
	}
	fits := regexp.MustCompile(expression).MatchString
	for _, c := range newestFirst {
		if day := c.at.In(zone).Format(time.DateOnly); c.hidden || request.From != "" && (day < request.From || day > request.To) {
			continue
		}
		if request.Text == "" || request.Text == c.train {
			found = append(found, c.id+" ")
		}
		for _, number := range c.numbers {
			if request.Text != "" && fits(number) {
				found = append(found, c.id+" "+number)
			}
		}
	}
	return found
}
