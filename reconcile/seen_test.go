package reconcile

import (
	"reflect"
	"strings"
	"testing"

	"github.com/wagongate/wagongate/rail"
)

func TestTypedNumbers(t *testing.T) {
	passages, err := ReadSeen([]byte("# track 3\n5234 5675\n\n\"5234??75\";\n5234567-0 # rusty\n????????\n?"))
	if err != nil || len(passages) != 1 {
		t.Fatal(passages, err)
	}
	want := []rail.Sighting{
		{Position: 1, Reading: rail.Reading{Status: rail.Read, Number: "52345675", Confidence: 1}},
		{Position: 2, Reading: doubtful("5234??75")},
		{Position: 3, Reading: doubtful("52345670")},
		{Position: 4, Reading: rail.Reading{Status: rail.Unread}},
		{Position: 5, Reading: rail.Reading{Status: rail.Unread}},
	}
	if got := passages[0].Vehicles; !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v", got)
	}
}

const scanJSON = `{"passages": [{"direction": "left", "discrepancies": [], "vehicles": [
	{"position": 1, "status": "doubtful", "number": "5234567?", "partial": true,
	 "candidates": [{"number": "52345675", "probability": 0.4}]},
	{"status": "unread", "number": null}]}]}`

func TestScanJSON(t *testing.T) {
	passages, err := ReadSeen([]byte(scanJSON + "\n" + scanJSON))
	if err != nil || len(passages) != 2 {
		t.Fatal(passages, err)
	}
	want := []rail.Sighting{
		{Position: 1, Partial: true, Reading: doubtful("5234567?", chance("52345675", 0.4))},
		{Position: 2, Reading: rail.Reading{Status: rail.Unread}},
	}
	if got := passages[1].Vehicles; !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v", got)
	}
}

func TestSeenRefusals(t *testing.T) {
	for _, test := range []struct{ content, want string }{
		{"\n", "empty"},
		{"# nothing", "no wagon numbers"},
		{"52345675\n\n5234567", `line 3: "5234567" is not a wagon number`},
		{"52345675 61402830", "line 1:"},
		{strings.Repeat("?\n", maxVehicles+1), "more than 2000 vehicles"},
		{scanJSON[:60], "cut off"},
		{"{\n\"passages\": [,]}", "line 2: broken JSON"},
		{`["52345675"]`, "not the JSON of a scan"},
		{`{"passages": []}`, "no train"},
		{`{"passages": [{}]}`, "passage 1: 0 vehicles"},
		{`{"passages": [{"vehicles": [{"number": 52345675}]}]}`, "cannot be a JSON number"},
		{`{"passages": [{"vehicles": [{"number": "52345675"}]}]}`, `vehicle 1: status ""`},
		{`{"passages": [{"vehicles": [{"status": "read"}]}]}`, `vehicle 1: "" is not a wagon number`},
	} {
		_, err := ReadSeen([]byte(test.content))
		wantError(t, err, test.want)
	}
}

func FuzzReadSeen(f *testing.F) {
	f.Add([]byte(scanJSON))
	f.Add([]byte(fixture(f, "seen.txt")))
	list := onlyList(f, fixture(f, "904.txt"))
	f.Fuzz(func(t *testing.T, data []byte) {
		passages, err := ReadSeen(data)
		if (err == nil) == (len(passages) == 0) {
			t.Fatalf("got %d passages and error %v", len(passages), err)
		}
		for _, passage := range passages {
			if got := Compare(list, passage.Vehicles); len(got.Vehicles) != len(passage.Vehicles) {
				t.Fatalf("got %+v", got)
			}
		}
	})
}
