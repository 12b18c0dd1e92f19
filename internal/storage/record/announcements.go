package record

import "time"

// Announcement is a message about one revision of a train, waiting to be published.
type Announcement struct {
	TrainID  string `db:"train_id"`
	Revision int
	Subject  string
	Document string
}

// AddAnnouncement queues a message in the transaction that makes it true.
func (t *Tx) AddAnnouncement(a Announcement, now time.Time) error {
	return t.exec(`INSERT INTO announcements (train_id, revision, made_at, subject, document) VALUES (?, ?, ?, ?, ?)`,
		a.TrainID, a.Revision, moment{now}, a.Subject, a.Document)
}

// NextAnnouncements returns the oldest few that wait. Whatever the clock did, a
// train's later revision is held back until its earlier ones are removed.
func (t *Tx) NextAnnouncements() ([]Announcement, error) {
	var waiting []Announcement
	err := t.all(&waiting, `
		SELECT train_id, revision, subject, document FROM announcements a
		WHERE revision = (SELECT min(revision) FROM announcements WHERE train_id = a.train_id)
		ORDER BY made_at LIMIT 16`)
	return waiting, err
}

// RemoveAnnouncement forgets a message that the broker has stored.
func (t *Tx) RemoveAnnouncement(a Announcement) error {
	return t.exec(`DELETE FROM announcements WHERE train_id = ? AND revision = ?`, a.TrainID, a.Revision)
}
