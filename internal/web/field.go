package web

import (
	"io/fs"
	"net/http"

	"github.com/wagongate/wagongate/internal/access"
	"github.com/wagongate/wagongate/internal/words"
)

var onTheTrack = only(access.Field, access.Operator)

func init() {
	register(func(s *Server) {
		s.nav(600, words.Key("On the track"), "/field")
		s.page("/field", onTheTrack, fieldPage)
		s.handle("GET /field-worker.js", public, serveFieldWorker)
	})
}

// fieldPage holds no trains: its scripts fetch them, so that a copy kept on the phone stays usable.
func fieldPage(r *http.Request) (page, error) {
	var needed []string
	for _, pattern := range []string{"static/frame/*.*", "static/field.*", "static/field/*.*"} {
		names, err := fs.Glob(staticFiles, pattern)
		if err != nil {
			return page{}, err
		}
		for _, name := range names {
			needed = append(needed, "/"+name)
		}
	}
	return page{Template: "field", Title: languageOf(r.Context()).T("On the track"), Data: needed}, nil
}

// serveFieldWorker exists because a service worker governs only addresses beside or below its own.
func serveFieldWorker(w http.ResponseWriter, r *http.Request) error {
	r.SetPathValue("file", "field/worker.js")
	return serveStatic(w, r)
}
