package rail

// Measures is what the track devices found out about a vehicle.
// A field is left at its zero value where no device could tell.
type Measures struct {
	Axles int `json:"axles,omitempty"`
	// Direction and SpeedKmh are the wheel sensor's, as the vehicle first passed it.
	Direction Direction `json:"direction,omitempty"`
	SpeedKmh  float64   `json:"speed_kmh,omitempty"`

	// Tag is the number in the vehicle's RFID tag.
	Tag        Number     `json:"tag,omitempty"`
	TagVerdict TagVerdict `json:"tag_verdict,omitempty"`

	GrossKg int `json:"gross_kg,omitempty"`

	Fill Fill `json:"fill,omitempty"`
	// FillPercent is the height of the liquid against that of the barrel, when Fill is FillVisible.
	FillPercent int `json:"fill_percent,omitempty"`
	// FillPicture is a JPEG from the thermal camera, with the level marked if one was found.
	FillPicture []byte `json:"-"`
}

// TagVerdict says how a vehicle's tag stands against its painted number.
type TagVerdict string

// The verdicts on a tag. TagDiffers and TagMissing need a person.
const (
	TagAgrees  TagVerdict = "agrees"  // the cameras read the same number
	TagSettled TagVerdict = "settled" // the cameras were unsure, so the sighting's number is the tag's
	TagDiffers TagVerdict = "differs" // from the paint or from a second tag; the sighting keeps the cameras' reading
	TagMissing TagVerdict = "missing" // the reader was working and found none
)

// Fill says whether a thermal camera could see the level in a tank.
type Fill string

// The two outcomes. An empty tank and a brimming one both show no level.
const (
	FillVisible    Fill = "visible"
	FillNotVisible Fill = "not_visible"
)
