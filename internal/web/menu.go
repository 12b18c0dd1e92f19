package web

import (
	"cmp"
	"fmt"
	"net/http"
	"slices"
	"strings"

	"github.com/wagongate/wagongate/internal/access"
)

func init() { register(func(s *Server) { s.page("/{$}", signedIn, s.homePage) }) }

type menuEntry struct {
	order       int
	title, path string
}

type menuLink struct {
	Title, Path string
	Current     bool
}

// nav puts a page in the menu of those whom its route admits. title is marked with words.Key.
// A user's first entry is their home page.
func (s *Server) nav(order int, title, path string) {
	s.menu = append(s.menu, menuEntry{order: order, title: title, path: path})
	slices.SortStableFunc(s.menu, func(a, b menuEntry) int { return cmp.Compare(a.order, b.order) })
}

func (s *Server) checkMenu() error {
	for _, entry := range s.menu {
		if _, found := s.routes["GET "+entry.path]; !found {
			return fmt.Errorf("the menu has %s, which is not a page", entry.path)
		}
	}
	return nil
}

func (s *Server) menuFor(user access.User, path string) (links []menuLink) {
	nearest := ""
	for _, entry := range s.menu {
		if strings.HasPrefix(path+"/", entry.path+"/") && len(entry.path) > len(nearest) {
			nearest = entry.path
		}
	}
	for _, entry := range s.menu {
		if s.routes["GET "+entry.path].who.admits(user) {
			links = append(links, menuLink{Title: entry.title, Path: entry.path, Current: entry.path == nearest})
		}
	}
	return links
}

func (s *Server) homePage(r *http.Request) (page, error) {
	if links := s.menuFor(userOf(r.Context()), ""); len(links) > 0 {
		return page{Redirect: links[0].Path}, nil
	}
	return page{Redirect: "/account"}, nil
}
