package web

import (
	"cmp"
	"net/http"
	"slices"
	"strings"

	"github.com/wagongate/wagongate/internal/access"
	"github.com/wagongate/wagongate/internal/fault"
)

const defaultBodyLimit = 1 << 20

// audience is who may use a route. The zero value is refused when a route is added.
type audience struct {
	public bool
	roles  []access.Role
}

var (
	public   = audience{public: true}
	signedIn = only(access.Roles()...)
	// office is everyone but field staff. It includes viewers, so it is for reading.
	office = only(access.Operator, access.Agent, access.Clerk, access.Declarant, access.Inspector, access.Viewer)
	admins = only(access.Admin)
)

// only admits these roles, and admins.
func only(roles ...access.Role) audience { return audience{}.and(append(roles, access.Admin)...) }

// and admits more roles.
func (a audience) and(roles ...access.Role) audience {
	a.roles = slices.DeleteFunc(access.Roles(), func(role access.Role) bool {
		return !slices.Contains(a.roles, role) && !slices.Contains(roles, role)
	})
	return a
}

func (a audience) admits(user access.User) bool { return a.public || user.Can(a.roles...) }

func (a audience) String() string {
	switch {
	case a.public:
		return "public"
	case len(a.roles) == len(access.Roles()):
		return "signed-in"
	}
	return access.JoinRoles(a.roles)
}

type route struct {
	who       audience
	bodyLimit int64
}

// Route is a line of the table of who may use what.
type Route struct {
	Method, Path string
	// Who is "public", "signed-in", or roles separated by commas.
	Who string
}

// Routes returns every route, by path.
func (s *Server) Routes() (table []Route) {
	for pattern, r := range s.routes {
		method, path, _ := strings.Cut(pattern, " ")
		table = append(table, Route{Method: method, Path: path, Who: r.who.String()})
	}
	slices.SortFunc(table, func(a, b Route) int { return cmp.Or(cmp.Compare(a.Path, b.Path), cmp.Compare(a.Method, b.Method)) })
	return table
}

// handle adds a route that writes its own answer, such as a picture, a download or a stream.
// pattern is "GET /path/{name}". An error returned before anything is written becomes the answer.
func (s *Server) handle(pattern string, who audience, handler func(http.ResponseWriter, *http.Request) error) {
	s.declare(pattern, route{who: who, bodyLimit: defaultBodyLimit})
	s.mux.HandleFunc(pattern, func(w http.ResponseWriter, r *http.Request) {
		answer := &watchedWriter{ResponseWriter: w}
		if err := handler(answer, r); err != nil && !answer.begun {
			s.fail(w, r, err)
		} else if err != nil {
			_ = s.explain(r.Context(), err) // for the log
			// Half a download must not look like a whole one.
			panic(http.ErrAbortHandler)
		}
	})
}

func (s *Server) declare(pattern string, r route) {
	if !strings.Contains(pattern, " /") || !r.who.public && len(r.who.roles) == 0 {
		panic("route " + pattern + " needs a method and an audience")
	}
	s.routes[pattern] = r
}

var errNoSuchPage = fault.New(fault.NotFound, "there is nothing at this address")

// watchedWriter knows whether it is too late to answer with an error.
type watchedWriter struct {
	http.ResponseWriter
	begun bool
}

func (w *watchedWriter) WriteHeader(status int) {
	w.begun = true
	w.ResponseWriter.WriteHeader(status)
}

func (w *watchedWriter) Write(data []byte) (int, error) {
	w.begun = true
	return w.ResponseWriter.Write(data)
}

func (w *watchedWriter) Unwrap() http.ResponseWriter { return w.ResponseWriter }
