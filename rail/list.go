package rail

// NaturalList is the document that says which wagons a train should have, in order.
// Codes and marks are kept as they arrive, and are empty where the list has none.
type NaturalList struct {
	// Train is the train's number in the timetable.
	Train string `json:"train"`
	// Index names the consist by its formation station, serial number and
	// destination station, as in 0700-051-0779.
	Index string `json:"index"`
	// Message is the code of the ASOUP message that carried the list: 02, 902 or 904.
	Message string `json:"message,omitempty"`
	// Station is the code of the station that sent the list.
	Station string `json:"station,omitempty"`
	// ListedFrom marks the end of the train at which Wagons begins; 1 is the head.
	ListedFrom string `json:"listed_from,omitempty"`
	// Time is when the list was made.
	Time ListTime `json:"time,omitzero"`
	// Length is the stated length of all the wagons, in conventional units of 14 m.
	Length float64 `json:"conventional_length,omitempty"`
	// GrossTonnes is the stated mass of all the wagons and their loads.
	GrossTonnes float64 `json:"gross_t,omitempty"`

	CoverMark      string `json:"cover_mark,omitempty"`
	GaugeIndex     string `json:"gauge_index,omitempty"`
	LivestockMark  string `json:"livestock_mark,omitempty"`
	BlockTrainMark string `json:"block_train_mark,omitempty"`

	// Wagons in the order listed. Locomotives are not among them.
	Wagons []ListedWagon `json:"wagons"`

	// Truncated marks a list that never came to its end, so that the train may
	// have more wagons than Wagons holds.
	Truncated bool `json:"truncated,omitempty"`
	// Warnings say, for a person, what was odd about a list that could still be read.
	Warnings []string `json:"warnings,omitempty"`
}

// ListTime is a moment as a natural list gives it: with no year and no time zone.
type ListTime struct {
	Month  int `json:"month"`
	Day    int `json:"day"`
	Hour   int `json:"hour"`
	Minute int `json:"minute"`
}

// ListedWagon is one line of a natural list.
type ListedWagon struct {
	// Position counts from 1 in the order listed.
	Position int `json:"position"`
	// Number is as listed, and so may fail its check digit.
	Number Number `json:"number"`
	// LoadTonnes is 0 for an empty wagon.
	LoadTonnes float64 `json:"load_t"`
	// TareTonnes, CapacityTonnes and Length, in units of 14 m, are 0 when not stated.
	TareTonnes     float64 `json:"tare_t,omitempty"`
	CapacityTonnes float64 `json:"capacity_t,omitempty"`
	Length         float64 `json:"conventional_length,omitempty"`

	// Owner is the code of the railway administration that the wagon belongs to.
	Owner string `json:"owner,omitempty"`
	// Destination and ExitStation, where the wagon leaves the country, are station codes.
	Destination string `json:"destination,omitempty"`
	ExitStation string `json:"exit_station,omitempty"`
	// Cargo is the ETSNG code without its check digit.
	Cargo     string `json:"cargo,omitempty"`
	Consignee string `json:"consignee,omitempty"`

	BearingMark string `json:"bearing_mark,omitempty"`
	GroupMark   string `json:"group_mark,omitempty"`
	CoverMark   string `json:"cover_mark,omitempty"`
	GaugeMark   string `json:"gauge_mark,omitempty"`

	Seals            int    `json:"seals,omitempty"`
	LoadedContainers int    `json:"loaded_containers,omitempty"`
	EmptyContainers  int    `json:"empty_containers,omitempty"`
	Note             string `json:"note,omitempty"`

	// Axles and Containers, by their ISO 6346 numbers, come only from lists that state them.
	Axles      int      `json:"axles,omitempty"`
	Containers []string `json:"containers,omitempty"`
}
