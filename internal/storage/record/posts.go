package record

import (
	"time"

	"github.com/wagongate/wagongate/internal/bus"
)

// Post is a live post as it was last written down.
type Post struct {
	Name                  string
	FirstHeard, LastHeard time.Time
	bus.Heartbeat
}

// SavePost also puts a forgotten post back in service.
func (t *Tx) SavePost(station string, post Post) error {
	return t.exec(`
		INSERT INTO posts (station, name, in_service, first_heard_at, last_heard_at, document) VALUES (?, ?, TRUE, ?, ?, ?)
		ON CONFLICT (station, name) DO UPDATE SET in_service = TRUE,
			first_heard_at = excluded.first_heard_at, last_heard_at = excluded.last_heard_at, document = excluded.document`,
		station, post.Name, moment{post.FirstHeard}, moment{post.LastHeard}, document[bus.Heartbeat]{post.Heartbeat})
}

// ForgetPost takes a post out of service. Its parts' alarms are kept, since they hold again if it returns.
func (t *Tx) ForgetPost(station, name string) error {
	return t.exec(`UPDATE posts SET in_service = FALSE WHERE station = ? AND name = ?`, station, name)
}

// Posts returns those in service.
func (t *Tx) Posts(station string) ([]Post, error) {
	var rows []struct {
		Name     string
		First    moment `db:"first_heard_at"`
		Last     moment `db:"last_heard_at"`
		Document document[bus.Heartbeat]
	}
	err := t.all(&rows, `SELECT name, first_heard_at, last_heard_at, document FROM posts WHERE station = ? AND in_service`, station)
	posts := make([]Post, len(rows))
	for i, row := range rows {
		posts[i] = Post{row.Name, row.First.Time, row.Last.Time, row.Document.value}
	}
	return posts, err
}
