package reconcile

func (r *reporter) beyondList(at int) bool { return at < r.firstPlaced || at > r.lastPlaced }

func (r *reporter) missingNote(at int) string {
	switch n := len(r.vehicles); {
	case n > 0 && at < r.firstPlaced && r.vehicles[0].partial:
		return "not seen; it may have passed before the video began"
	case n > 0 && at > r.lastPlaced && r.vehicles[n-1].partial:
		return "not seen; it may have passed after the video ended"
	case r.unknownBeside(at, -1) || r.unknownBeside(at, +1):
		return "not seen, unless it is the unread vehicle beside its place"
	}
	return "listed but not seen"
}

// unknownBeside reports whether the nearest vehicle on one side of a step is unknown.
func (r *reporter) unknownBeside(at, side int) bool {
	for i := at + side; 0 <= i && i < len(r.steps); i += side {
		if v := r.steps[i].vehicle; v != nil {
			return v.basis == BasisUnread
		}
	}
	return false
}

func (r *reporter) extraNote(at int) string {
	if r.truncated && r.beyondList(at) {
		return "not on the list, which is truncated"
	}
	return "seen but not listed"
}

func (r *reporter) unreadNote(v *vehicle, at int) string {
	var note string
	switch w := v.wagon; {
	case v.guess.blank():
		note = "no number was read"
	case w == nil:
		note = "the reading is doubtful"
	case v.fits[w.index] == contradicts:
		note = "the doubtful reading is not the listed number"
	case v.fits[w.index] == allows:
		note = "the reading is too doubtful to confirm"
	default:
		note = "the reading does not single out this wagon"
	}
	if v.partial {
		note += "; cut by the edge of the video"
	}
	switch {
	case v.wagon != nil:
		return note
	case r.beyondList(at):
		return note + "; it may be a locomotive"
	}
	return note + "; the list has no wagon here"
}
