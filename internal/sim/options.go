package sim

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/wagongate/wagongate/internal/sim/camera"
	"github.com/wagongate/wagongate/internal/sim/stock"
	"github.com/wagongate/wagongate/rail"
)

// Kind is a type of vehicle.
type Kind = stock.Kind

// The kinds of vehicle.
const (
	Covered    = stock.Covered
	Gondola    = stock.Gondola
	Tank       = stock.Tank
	Hopper     = stock.Hopper
	Flat       = stock.Flat
	Container  = stock.Container
	Locomotive = stock.Locomotive
)

// Weather is what falls from the sky.
type Weather = camera.Weather

// The weathers.
const (
	Clear = camera.Clear
	Rain  = camera.Rain
	Snow  = camera.Snow
)

// Options describe a scene. Every zero value stands for a default.
type Options struct {
	// Seed chooses everything that the other options leave open.
	Seed uint64
	// Trains is how many pass, in alternate directions. Default 1.
	Trains int
	// Empty leaves out the trains: ten seconds of background and weather.
	Empty bool
	// Wagons in each train, locomotives apart. Default 20, or as many as Plant needs.
	Wagons int
	// Kinds are the wagons to draw from. Default all.
	Kinds []Kind
	// Block makes each train of one kind, design and colour, with near-identical numbers.
	Block bool
	// Consist, if given, is the first train's wagons from the head, in place of any drawn by chance.
	Consist []stock.Vehicle
	// Clean leaves no mud on numbers, except where Unread is planted.
	Clean bool
	// Plant lists the differences to put between each train and its list.
	Plant []Difference

	// Direction of the first train in camera A's picture. Default left.
	Direction rail.Direction
	// Speed is the top speed in km/h. Default 60.
	Speed float64
	// Motion defaults to Steady.
	Motion Motion
	// Cut says which ends of the clip fall in the middle of a wagon. Default neither.
	Cut Cut

	// Clock is what the cameras' overlay shows at the start. The default follows from Seed.
	Clock time.Time
	Night bool
	// Weather defaults to Clear.
	Weather Weather
	// Width of the 16:9 picture in pixels, a multiple of 32. Default 1280.
	Width int
	// FPS is frames a second. Default 25.
	FPS int
}

// Cut names the ends of a clip that fall mid-train.
type Cut string

// The cuts.
const (
	CutNone  Cut = "none"
	CutStart Cut = "start"
	CutEnd   Cut = "end"
	CutBoth  Cut = "both"
)

func (c Cut) start() bool { return c == CutStart || c == CutBoth }
func (c Cut) end() bool   { return c == CutEnd || c == CutBoth }

// maxWagons keeps a list's totals within the widths of their fields.
const maxWagons = 500

// WithDefaults returns the options with each zero value replaced by its default.
func (o Options) WithDefaults() Options {
	o.Trains = cmp.Or(o.Trains, 1)
	o.Wagons = cmp.Or(len(o.Consist), o.Wagons, max(20, wagonsNeeded(o.Plant)))
	o.Direction = cmp.Or(o.Direction, rail.Left)
	o.Speed = cmp.Or(o.Speed, 60)
	o.Motion = cmp.Or(o.Motion, Steady)
	o.Cut = cmp.Or(o.Cut, CutNone)
	o.Weather = cmp.Or(o.Weather, Clear)
	o.Width = cmp.Or(o.Width, 1280)
	o.FPS = cmp.Or(o.FPS, 25)
	if len(o.Kinds) == 0 {
		o.Kinds = stock.WagonKinds
	}
	return o
}

// Check returns an error for the first option that is out of range, which
// starts with that option's name in lower case. It applies no defaults.
func (o Options) Check() error {
	return cmp.Or(
		within("trains", o.Trains, 0, 50),
		within("wagons", o.Wagons, 1, maxWagons),
		among("kinds", stock.WagonKinds, o.Kinds...),
		among("plant", Differences, o.Plant...),
		among("direction", []rail.Direction{rail.Left, rail.Right}, o.Direction),
		within("speed", o.Speed, 3, 120),
		among("motion", []Motion{Steady, Varying, Stop, Rollback}, o.Motion),
		among("cut", []Cut{CutNone, CutStart, CutEnd, CutBoth}, o.Cut),
		among("weather", []Weather{Clear, Rain, Snow}, o.Weather),
		within("width", o.Width, 320, 3840),
		within("fps", o.FPS, 5, 60),
		o.checkCombination(),
	)
}

func (o Options) checkCombination() error {
	switch needed := wagonsNeeded(o.Plant); {
	case o.Width%32 != 0:
		return fmt.Errorf("width %d: must be a multiple of 32", o.Width)
	case o.Wagons < needed:
		return fmt.Errorf("wagons %d: must be at least %d to keep the planted differences apart", o.Wagons, needed)
	case o.Cut != CutNone && o.Wagons < 2:
		return fmt.Errorf("cut %s: needs at least 2 wagons", o.Cut)
	case o.Empty && len(o.Plant) > 0:
		return errors.New("plant: an empty scene has no train to differ from a list")
	}
	return nil
}

func within[T int | float64](name string, value, low, high T) error {
	if value >= low && value <= high {
		return nil
	}
	return fmt.Errorf("%s %v: must be from %v to %v", name, value, low, high)
}

func among[T ~string](name string, allowed []T, values ...T) error {
	for _, value := range values {
		if !slices.Contains(allowed, value) {
			choices := string(allowed[0])
			for _, choice := range allowed[1:] {
				choices += ", " + string(choice)
			}
			return fmt.Errorf("%s %q: must be one of %s", name, value, choices)
		}
	}
	return nil
}
