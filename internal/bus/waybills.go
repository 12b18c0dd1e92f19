package bus

// WaybillReceipt says what became of one waybill in a file.
type WaybillReceipt struct {
	Key     string  `json:"key"`
	Outcome Outcome `json:"outcome"`
	Number  string  `json:"number"`
	Wagons  int     `json:"wagons"`
	// Outdated marks a version that is kept, but is older than the one in force.
	Outdated bool     `json:"outdated,omitempty"`
	Warnings []string `json:"warnings"`
}

// AddWaybills takes a file of waybills.
func (s Subjects) AddWaybills() string { return s.join("waybills", "add") }

// AddAnswer takes an NCTS answer to a transit declaration.
func (s Subjects) AddAnswer() string { return s.join("customs", "add") }
