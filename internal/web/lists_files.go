package web

import (
	"cmp"
	"context"
	"html/template"
	"net/http"
	"path"
	"strings"
	"time"
	"unicode"

	"github.com/wagongate/wagongate/internal/storage/record"
	"github.com/wagongate/wagongate/internal/words"
)

const (
	refusalsOnPage = 10
	refusalsInAPI  = 200
)

func init() {
	register(func(s *Server) {
		s.download("GET /api/v1/lists/{id}/original", office, "The file in which a list came", "application/octet-stream", s.serveListOriginal)
		operation(s, "GET /api/v1/refusals", office, "The latest 200 files of lists that could not be read", s.getRefusals)
		s.download("GET /api/v1/refusals/{id}/original", office, "Such a file as it came", "application/octet-stream", s.serveRefusedList)
		s.addFuncs(func(lang words.Language) template.FuncMap {
			return template.FuncMap{"listSource": func(source string) string { return tellListSource(lang, source) }}
		})
	})
}

// refusedList is a record.Refusal without its path.
type refusedList struct {
	ID     string    `json:"id"`
	At     time.Time `json:"refused_at"`
	Source string    `json:"source"`
	Cause  string    `json:"cause"`
}

func (s *Server) refusedLists(ctx context.Context, limit int) (lists []refusedList, err error) {
	refusals, err := record.Read(ctx, s.station.Record(), func(tx *record.Tx) ([]record.Refusal, error) {
		return tx.RefusedLists(s.station.Name(), limit)
	})
	for _, r := range refusals {
		lists = append(lists, refusedList{ID: r.ID, At: r.At, Source: r.Source, Cause: r.Cause})
	}
	return lists, err
}

type refusalsAnswer struct {
	Refusals []refusedList `json:"refusals"`
}

func (s *Server) getRefusals(ctx context.Context, _ *none) (refusalsAnswer, error) {
	refusals, err := s.refusedLists(ctx, refusalsInAPI)
	return refusalsAnswer{Refusals: refusals}, err
}

func (s *Server) serveRefusedList(w http.ResponseWriter, r *http.Request) error {
	refusal, err := record.Read(r.Context(), s.station.Record(), func(tx *record.Tx) (record.Refusal, error) {
		return tx.RefusedList(s.station.Name(), r.PathValue("id"))
	})
	if err != nil {
		return err
	}
	return serveAsItCame(w, r, refusal.Path, refusal.Source, refusal.ID)
}

func (s *Server) serveListOriginal(w http.ResponseWriter, r *http.Request) error {
	list, err := record.Read(r.Context(), s.station.Record(), func(tx *record.Tx) (record.StoredList, error) {
		return tx.List(s.station.Name(), r.PathValue("id"))
	})
	if err != nil {
		return err
	}
	return serveAsItCame(w, r, list.Original, list.Source, list.ID)
}

// serveAsItCame never lets a browser show the file: anyone may have written it.
func serveAsItCame(w http.ResponseWriter, r *http.Request, file, source, id string) error {
	_, _, name := splitListSource(source)
	w.Header().Set("Content-Type", "application/octet-stream")
	offerToSave(w, cmp.Or(name, id+".txt"))
	return serveKeptFile(w, r, file)
}

// splitListSource takes apart "inbox:NAME", "nats:NAME" and "web:LOGIN:NAME". The way may name a kind of file: "nats/waybills:NAME".
func splitListSource(source string) (way, login, name string) {
	way, name, _ = strings.Cut(source, ":")
	if way, _, _ = strings.Cut(way, "/"); way == "web" {
		login, name, _ = strings.Cut(name, ":")
	}
	return way, login, printableName(name)
}

// printableName drops a file name's folders, and characters that could disguise it.
func printableName(name string) string {
	_, name = path.Split(strings.ReplaceAll(name, `\`, "/"))
	return strings.Map(func(r rune) rune {
		if !unicode.IsPrint(r) {
			return -1
		}
		return r
	}, name)
}

func tellListSource(lang words.Language, source string) string {
	way, login, name := splitListSource(source)
	switch way {
	case "web":
		way = login
	case "inbox":
		way = lang.T("watched folder")
	case "nats":
		way = "NATS"
	}
	if name == "" {
		return way
	}
	return name + " · " + way
}
