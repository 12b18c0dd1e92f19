package yard_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/wagongate/wagongate/yard"
)

// calculate takes "topic name=value ...", with _ for a space in a value.
func calculate(line string) (yard.Calculation, error) {
	fields, given := strings.Fields(line), map[string]string{}
	for _, field := range fields[1:] {
		name, value, _ := strings.Cut(field, "=")
		given[name] = strings.ReplaceAll(value, "_", " ")
	}
	topics := yard.Topics()
	return topics[slices.IndexFunc(topics, func(t yard.Topic) bool { return t.Name == fields[0] })].Calculate(given)
}

// Each figure is compared to as many decimals as it is written with.
func TestPlanningGivesTheWorkedValues(t *testing.T) {
	for line, wanted := range map[string]string{
		"inspection trains=28 wagons=50 groups=2":                         "service_h=0.44 load=0.51 wait_h=0.12",
		"inspection trains=36 wagons=50 groups=2":                         "service_h=0.44 load=0.66 wait_h=0.21",
		"inspection trains=43 wagons=50 groups=2":                         "service_h=0.44 load=0.79 wait_h=0.35",
		"inspection trains=36 wagons=50 groups=3":                         "load=0.46 wait_h=0.06",
		"inspection trains=36 wagons=50 groups=1":                         "load=1.26 wait_h=null",
		"inspection wagons=50 groups=1 repair-share=0,2 repair-time=0,25": "departure_service_h=0.77",

		"hump run-round=6 push=2 roll=19 trim=0":                       "cycle_min=27.0",
		"hump run-round=6 push=2 roll=19 trim=0 trains=36":             "load=0.675 wait_h=0.3376",
		"hump run-round=6 push=2 roll=19 trim=0 trains=36 interval=20": "cycle_min=27.0 load=0.500",
		"hump interval=27 wagons=50 breaks=90 reliability=0.97":        "wagons_per_day=2425.0",

		"locomotives load=0.75 arrival-variation=0.61":           "trains_waiting=0.59",
		"locomotives load=0.75 arrival-variation=0.65 trains=12": "trains_waiting=0.66 wait_h=1.33",
		"locomotives load=0.3 arrival-variation=0.5 trains=12":   "trains_waiting=0.000 wait_h=0.000",
		"departure trains=11 paths=48":                           "load=0.23 wait_h=0.06",

		"accumulation train-wagons=57 remainder=7 flow=65":  "wagon_hours=600.0 parameter=10.5 dwell_h=9.2",
		"accumulation train-wagons=57 remainder=8 flow=128": "wagon_hours=588.0 parameter=10.3 dwell_h=4.6",

		"formation dwell-sorted=12.80 dwell-accumulation=8.50 dwell-unsorted=1.36":                                       "saving_h=2.94",
		"formation dwell-sorted=12.8 dwell-accumulation=8.5 dwell-unsorted=1.36 flow=200 parameter=10.5 train-wagons=57": "least_flow=203.6 own_train=false",
		"formation savings=2.85 flow=210 parameter=10.5 train-wagons=57":                                                 "saved_wagon_hours=598.5 wagon_hours=598.5 own_train=true",
		"formation dwell-sorted=9 dwell-accumulation=8.5 dwell-unsorted=1 flow=200 parameter=10.5 train-wagons=57":       "saving_h=0.00 least_flow=null own_train=false",

		"tracks occupied=2924 tracks=5 maintenance=105":                          "use=0.42",
		"tracks flow=1800 extra=2":                                               "sorting_tracks_min=9.2 sorting_tracks_max=11.0",
		"throat routes=21 element-routes=13 moves=3":                             "omega=4.0 alpha=0.903",
		"throat routes=21 element-routes=13 moves=3 occupied=780 maintenance=60": "use=0.6353",

		"shunting per-cut=0.81 per-wagon=0.40 cuts=17 wagons=50":                                        "sorting_min=33.8",
		"shunting timings=0:1_10:3_20:4 move-wagons=30":                                                 "move_fixed_min=1.1667 move_per_wagon_min=0.1500 move_min=5.667",
		"shunting timings=10:2,5,20:3,5;_30_:_4.5,_40:5,5":                                              "move_fixed_min=1.500 move_per_wagon_min=0.100",
		"shunting cuts=18 wagons=50 pull-fixed=3 approach-fixed=1.5 sort-fixed=0.5 sort-per-wagon=0.04": "parts=3.000",
	} {
		result, err := calculate(line)
		if err != nil {
			t.Errorf("%s: %v", line, err)
		}
		for field := range strings.FieldsSeq(wanted) {
			name, want, _ := strings.Cut(field, "=")
			_, decimals, _ := strings.Cut(want, ".")
			if got := figureText(result, name, len(decimals)); got != want {
				t.Errorf("%s: %s is %s, want %s", line, name, got, want)
			}
		}
	}
}

func figureText(result yard.Calculation, name string, decimals int) string {
	i := slices.IndexFunc(result.Figures, func(f yard.Figure) bool { return f.Name == name })
	if i < 0 {
		return "absent"
	}
	switch value := result.Figures[i].Value.(type) {
	case float64:
		return strconv.FormatFloat(value, 'f', decimals, 64)
	case bool:
		return strconv.FormatBool(value)
	}
	return "null"
}

func TestPlanningSaysOverloadAndMissedAimsInWords(t *testing.T) {
	const overload = "grows without limit"
	for line, want := range map[string]string{
		"inspection trains=56 wagons=50 groups=2":                                overload, // though ρ is under 1
		"inspection trains=30 wagons=1 groups=1 wagon-time=0.7 fixed-time=0.1":   overload, // 0.7 + 0.1 is just under 0.8
		"hump trains=48 interval=30":                                             overload,
		"locomotives load=1 arrival-variation=0.6 trains=10":                     overload,
		"departure trains=48 paths=48":                                           overload,
		"tracks occupied=6951 tracks=5 maintenance=105":                          overload,
		"throat routes=21 element-routes=13 moves=3 occupied=1300 maintenance=0": overload,
		"inspection trains=36 wagons=50 groups=2":                                "above the aim",
		"inspection trains=28 wagons=50 groups=2":                                "below the aim",
		"inspection trains=34 wagons=50 groups=2":                                "",
		"hump trains=51 interval=24":                                             "under 0.85",
		"hump trains=40 interval=27 wagons=50 breaks=400 reliability=0.9":        "cannot sort all",
		"tracks flow=1800 extra=2":                                               "10 to 11",
	} {
		result, err := calculate(line)
		notes := strings.Join(result.Notes, " ")
		if err != nil || !strings.Contains(notes, want) || (want == "") != (notes == "") || result.Overloaded != (want == overload) {
			t.Errorf("%s: %+v, %v", line, result, err)
		}
		if wait := figureText(result, "wait_h", 2); result.Overloaded && wait != "null" && wait != "absent" {
			t.Errorf("%s: a wait of %s", line, wait)
		}
	}
}

func TestPlanningNamesTheInputAtFault(t *testing.T) {
	for line, want := range map[string]string{
		"inspection trains=-3 wagons=NaN groups=1.5":               "trains: must not be negative\nwagons: must be a number\ngroups: must be a whole number",
		"inspection trains=Inf wagons=1e999 groups=0":              "trains: must be a number\nwagons: must be at most 1000000\ngroups: must be more than 0",
		"inspection wagons=50 groups=2":                            "trains: missing, for the inspection on arrival",
		"inspection trains=36":                                     "wagons, groups: missing, for the inspection on arrival",
		"inspection trains=36 wagons=50 groups=2 repair-share=0.2": "repair-time: missing, for the inspection before departure",
		"inspection wagons=50 groups=2 repair-share=20":            "repair-share: must be at most 1",
		"departure train=3":                                        "train: not an input of this topic",
		"tracks":                                                   "occupied, tracks, maintenance: missing, for the use of tracks\nflow: missing, for the number of sorting tracks",
		"tracks occupied=9 tracks=1 maintenance=1500":              "maintenance: maintenance takes up all",
		"hump run-round=6 push=2":                                  "roll, trim: missing",
		"hump interval=27 wagons=50 breaks=1440 reliability=1":     "breaks: the breaks take up",
		"accumulation train-wagons=57 remainder=58 flow=65":        "remainder, train-wagons: the remainder cannot",
		"accumulation train-wagons=57 remainder=7 flow=1e-320":     "train-wagons, remainder, flow: too far apart",
		"throat routes=21 element-routes=13 moves=1":               "moves: the formula needs",
		"throat routes=12 element-routes=13 moves=2":               "element-routes, routes: an element cannot",
		"shunting timings=10:2_10:3":                               "timings: a line needs",
		"shunting timings=10:3_20:2":                               "timings: in these timings a move gets quicker",
		"shunting timings=10:1_20:9":                               "timings: the line through",
		"shunting timings=10_20":                                   "timings: must be pairs",
		"shunting per-cut=1 per-wagon=1 cuts=51 wagons=50":         "cuts, wagons: a train cannot",
	} {
		if _, err := calculate(line); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", line, err, want)
		}
	}
}

func TestPlanningNeverGivesANegativeOrEndlessFigure(t *testing.T) {
	random, odd := rand.New(rand.NewPCG(7, 7)), strings.Fields("0 1 2 0.5 1e-300 1e6 1440 24 -1")
	for _, topic := range yard.Topics() {
		results := 0
		for range 500 {
			given := map[string]string{}
			for _, input := range topic.Inputs {
				if given[input.Name] = input.Example; random.IntN(len(topic.Inputs)) < 2 {
					given[input.Name] = odd[random.IntN(len(odd))]
				}
			}
			result, _ := topic.Calculate(given)
			results += min(len(result.Figures), 1)
			for _, figure := range result.Figures {
				if value, _ := figure.Value.(float64); math.Signbit(value) || math.IsNaN(value) || math.IsInf(value, 0) {
					t.Fatalf("%s %v: %s is %v", topic.Name, given, figure.Name, value)
				}
			}
		}
		if results < 50 {
			t.Errorf("%s gave only %d results", topic.Name, results)
		}
	}
}
