package web

import (
	"io/fs"
	"net/http"
	"slices"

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
	needed, err := phoneFiles("field")
	return page{Template: "field", Title: languageOf(r.Context()).T("On the track"), Data: needed}, err
}

// phoneFiles are those that a phone must keep to open a page with no signal. Every such page uses static/field.
func phoneFiles(name string) (needed []string, _ error) {
	for _, pattern := range []string{"frame/*.*", "field/*.*", name + ".*", name + "/*.*"} {
		names, err := fs.Glob(staticFiles, "static/"+pattern)
		if err != nil {
			return nil, err
		}
		for _, name := range names {
			needed = append(needed, "/"+name)
		}
	}
	slices.Sort(needed)
	return slices.Compact(needed), nil
}

// serveFieldWorker exists because a service worker governs only addresses beside or below its own.
func serveFieldWorker(w http.ResponseWriter, r *http.Request) error {
	r.SetPathValue("file", "field/worker.js")
	return serveStatic(w, r)
}
