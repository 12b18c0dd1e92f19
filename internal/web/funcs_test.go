package web

import (
	"encoding/json"
	"reflect"
	"testing"
	"time"

	"github.com/wagongate/wagongate/internal/words"
)

func TestTimesDurationsAndNumbersAsPeopleReadThem(t *testing.T) {
	kyiv, _ := time.LoadLocation("Europe/Kyiv")
	format := (&Server{zone: kyiv}).timeFormat("02.01.2006 15:04")
	for _, c := range [][2]string{
		{format(time.Date(2026, 1, 31, 22, 30, 0, 0, time.UTC)), "01.02.2026 00:30"},
		{format(time.Date(2026, 7, 1, 9, 0, 0, 0, time.UTC)), "01.07.2026 12:00"},
		{format(time.Time{}), "—"},
		{wordDuration(words.English, 59*time.Second), "59 s"},
		{wordDuration(words.English, -5*time.Minute), "−5 min"},
		{wordDuration(words.Ukrainian, 125*time.Minute), "2 год 05 хв"},
		{wordDuration(words.English, 50*time.Hour), "2 d 2 h"},
		{spacedNumber("5234??75"), "5234 ??75"},
		{spacedNumber("123"), "123"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %q, want %q", c[0], c[1])
		}
	}
}

func TestEmptyListsAreNeverNullAndTheOriginalIsUntouched(t *testing.T) {
	type inner struct{ List []int }
	shared := &inner{}
	answer := struct {
		inner
		Pointer, Nil *inner
		Rows         []inner
		Any          map[string]any
		Map          map[string]int
		Raw          json.RawMessage
	}{Pointer: shared, Rows: []inner{{}}, Any: map[string]any{"a": inner{}}}
	fillLists(reflect.ValueOf(&answer).Elem())
	got, err := json.Marshal(answer)
	want := `{"List":[],"Pointer":{"List":[]},"Nil":null,"Rows":[{"List":[]}],"Any":{"a":{"List":[]}},"Map":{},"Raw":null}`
	if err != nil || string(got) != want || shared.List != nil {
		t.Errorf("got %s, %v; the original is %#v", got, err, shared)
	}
}

func TestARouteNeedsAnAudience(t *testing.T) {
	defer func() {
		if recover() == nil {
			t.Error("it was declared")
		}
	}()
	(&Server{routes: map[string]route{}}).declare("GET /open", route{})
}
