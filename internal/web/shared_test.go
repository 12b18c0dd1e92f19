package web

import (
	"context"
	"html/template"
	"sync"
	"testing"
	"testing/synctest"
)

func TestThoseWhoAskDuringOneMakingShareTheNext(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var part sharedPart
		var asking sync.WaitGroup
		made, finish := 0, make(chan struct{})
		ask := func(want template.HTML) {
			got, err := part.get(t.Context(), func(context.Context) (template.HTML, error) {
				made++
				<-finish
				return map[int]template.HTML{1: "first", 2: "second"}[made], nil
			})
			if got != want || err != nil {
				t.Errorf("got %q, want %q: %v", got, want, err)
			}
		}
		asking.Go(func() { ask("first") })
		synctest.Wait()
		for range 10 {
			asking.Go(func() { ask("second") })
		}
		synctest.Wait()
		close(finish)
		asking.Wait()
	})
}
