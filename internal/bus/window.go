package bus

// A post publishes a window of events and then waits for their receipts. Windows are
// small so that those of a hundred posts fit in a station's memory at once.
const (
	// WindowEvents is the most in a window.
	WindowEvents = 16
	windowBytes  = 384 << 10
)

// WindowFull reports whether no event should follow so many, of so many bytes in all.
func WindowFull(events, size int) bool { return events >= WindowEvents || size >= windowBytes }
