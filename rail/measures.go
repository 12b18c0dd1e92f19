package rail

// Measures is what the track devices found out about a vehicle.
type Measures struct{}
