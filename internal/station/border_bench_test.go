package station

import (
	"fmt"
	"testing"

	"github.com/wagongate/wagongate/customs"
	"github.com/wagongate/wagongate/internal/border"
	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/internal/customstest"
	"github.com/wagongate/wagongate/internal/paper"
	"github.com/wagongate/wagongate/internal/traintest"
	"github.com/wagongate/wagongate/internal/words"
)

// The worst case: each of 100 wagons has two containers and a waybill of its own. Timed are reading the
// waybills, the checks, and making, signing and committing the notice, the three lists, their PDFs and 100 declarations.
func BenchmarkChecksAndDocumentsFor100Wagons(b *testing.B) {
	ctx := b.Context()
	s, err := StartLocal(ctx, b.TempDir(), Options{})
	must := func(err error) {
		if err != nil {
			b.Fatal(err)
		}
	}
	must(err)
	defer func() { must(s.Close()) }()
	for i := 1; b.Loop(); i++ {
		b.StopTimer()
		wagons := customstest.Numbers(100*i, 100)
		var waybills []customs.Waybill
		for j, wagon := range wagons {
			waybills = append(waybills, customstest.Waybill(fmt.Sprint(1000*i+j), s.Now(), customstest.Import, customstest.Containers, wagon))
		}
		_, err = s.AddLists(ctx, "bench", traintest.List(i, 2, wagons))
		must(err)
		train := bus.NewID(fmt.Sprint(i))
		events, err := bus.Split(train, traintest.Passage(wagons, s.Now()))
		must(err)
		must(s.commit(ctx, func(c *change) (err error) {
			for j := 0; err == nil && j < len(events); j++ {
				events[j].Pictures = nil
				_, err = c.applyEvent("north", events[j])
			}
			return err
		}))
		b.StartTimer()

		_, err = s.AddWaybills(ctx, "bench", "clerk", customstest.CSV(waybills...))
		must(err)
		id, err := s.CaseOfTrain(ctx, train)
		must(err)
		for _, verb := range []border.Verb{"issue_lists", "notify", "declare"} {
			must(s.Act(ctx, id, Request{Action: border.Action{Verb: verb}}, "desk", []border.Role{border.Admin}))
		}
		for serial := 1; serial <= 3; serial++ {
			content, signed, err := s.Document(ctx, id, serial)
			must(err)
			_, err = content.Printed(words.Ukrainian, signed).Render(paper.PDF)
			must(err)
		}
	}
}
