package web

import (
	"bytes"
	"cmp"
	"embed"
	"fmt"
	"html/template"
	"net/http"
	"time"

	"github.com/wagongate/wagongate/internal/access"
	"github.com/wagongate/wagongate/internal/words"
)

//go:embed templates
var templateFiles embed.FS

// page is what a page's handler wants shown.
type page struct {
	// Template names templates/NAME.html, which defines "main".
	Template string
	// Title is already in the user's language.
	Title string
	Data  any
	// Live pages fetch themselves again whenever the record changes.
	Live bool
	// Section is the path of the menu entry to mark. It defaults to the one that the page is under.
	Section string
	// Status defaults to 200.
	Status int
	// Redirect, if set, sends the browser there instead.
	Redirect string
}

// view is the dot of a template.
type view struct {
	page
	User       access.User
	Lang       words.Language
	Station    string
	Zone       string
	ZoneOffset int
	Now        time.Time
	Request    *http.Request
	Menu       []menuLink
	Styles     []string
	Scripts    []string
	Messages   map[string]string
	routes     map[string]route
}

// May reports whether the user is admitted to a route, given by its pattern. Nobody is to an unknown one.
func (v view) May(pattern string) bool {
	declared, found := v.routes[pattern]
	return found && declared.who.admits(v.User)
}

// page adds a page at a path such as "/trains/{id}".
func (s *Server) page(path string, who audience, handler func(*http.Request) (page, error)) {
	s.handle("GET "+path, who, func(w http.ResponseWriter, r *http.Request) error {
		shown, err := handler(r)
		if err != nil {
			return err
		}
		if shown.Redirect != "" {
			http.Redirect(w, r, shown.Redirect, http.StatusSeeOther)
			return nil
		}
		return s.render(w, r, shown)
	})
}

func (s *Server) render(w http.ResponseWriter, r *http.Request, shown page) error {
	text, err := s.execute(r, shown, "frame")
	if err != nil {
		return err
	}
	w.Header().Set("Content-Type", "text/html; charset=utf-8")
	w.WriteHeader(cmp.Or(shown.Status, http.StatusOK))
	_, _ = w.Write(text)
	return nil
}

// execute fills in one of the templates that a page defines.
func (s *Server) execute(r *http.Request, shown page, name string) ([]byte, error) {
	user, lang := userOf(r.Context()), languageOf(r.Context())
	parsed, err := s.template(shown.Template, lang)
	if err != nil {
		return nil, err
	}
	now := s.station.Now().In(s.zone)
	_, offset := now.Zone()
	var text bytes.Buffer
	err = parsed.ExecuteTemplate(&text, name, view{
		page: shown, User: user, Lang: lang, Request: r, routes: s.routes,
		Station: cmp.Or(s.settings.Title, s.station.Name()), Zone: s.zone.String(), ZoneOffset: offset, Now: now,
		Menu:   s.menuFor(user, cmp.Or(shown.Section, r.URL.Path)),
		Styles: assetsOf(shown.Template, ".css"), Scripts: assetsOf(shown.Template, ".js"),
		Messages: scriptMessages(lang),
	})
	return text.Bytes(), err
}

// template parses a page with all the shared parts, once for each language.
func (s *Server) template(name string, lang words.Language) (*template.Template, error) {
	key := name + " " + string(lang)
	if parsed, found := s.templates.Load(key); found {
		return parsed.(*template.Template), nil
	}
	funcs := template.FuncMap{}
	for _, more := range s.funcs {
		for funcName, f := range more(lang) {
			if funcs[funcName] != nil {
				return nil, fmt.Errorf("two areas define the template function %s", funcName)
			}
			funcs[funcName] = f
		}
	}
	parsed, err := template.New(name).Funcs(funcs).ParseFS(templateFiles, "templates/*.part.html", "templates/"+name+".html")
	if err == nil {
		s.templates.Store(key, parsed)
	}
	return parsed, err
}

// addFuncs gives every template more functions, made for the reader's language.
func (s *Server) addFuncs(funcs func(words.Language) template.FuncMap) {
	s.funcs = append(s.funcs, funcs)
}
