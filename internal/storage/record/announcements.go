package record

// Announcement is a message that waits to be published.
type Announcement struct {
	// Ordinal is set by the database.
	Ordinal               int64
	ID, Subject, Document string
}

// AddAnnouncement queues a message in the transaction that makes it true.
func (t *Tx) AddAnnouncement(id, subject string, message any) error {
	return t.exec(`
		INSERT INTO outgoing (ordinal, id, subject, document)
		VALUES ((SELECT coalesce(max(ordinal), 0) + 1 FROM outgoing), ?, ?, ?)`, id, subject, document[any]{message})
}

// NextAnnouncements returns the first few that wait, in the order of their commits.
func (t *Tx) NextAnnouncements() ([]Announcement, error) {
	var waiting []Announcement
	err := t.all(&waiting, `SELECT ordinal, id, subject, document FROM outgoing ORDER BY ordinal LIMIT 16`)
	return waiting, err
}

// RemoveAnnouncements forgets the messages that the broker has stored, up to and including last.
// Ordinals are used again, so it does nothing if another process has removed last already.
func (t *Tx) RemoveAnnouncements(last Announcement) error {
	return t.exec(`DELETE FROM outgoing WHERE ordinal <= (SELECT ordinal FROM outgoing WHERE ordinal = ? AND id = ?)`, last.Ordinal, last.ID)
}
