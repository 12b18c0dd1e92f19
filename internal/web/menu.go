package web

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/wagongate/wagongate/internal/access"
)

type menuEntry struct {
	order       int
	title, path string
}

type menuLink struct {
	Title, Path string
	Current     bool
}

// nav puts a page in the menu of those whom its route admits. title is marked with words.Key.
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
