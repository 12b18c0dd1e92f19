package web

import (
	"context"
	"errors"
	"net/http"
	"slices"
	"time"

	"github.com/wagongate/wagongate/internal/access"
	"github.com/wagongate/wagongate/internal/station"
	"github.com/wagongate/wagongate/internal/words"
)

const (
	// boardPath is for the menu, which must not offer "/" to field staff.
	boardPath = "/board"
	// A file that could not be read stays on the board this long.
	refusalNews     = 24 * time.Hour
	refusalsOnBoard = 5
)

func init() {
	register(func(s *Server) {
		s.nav(10, words.Key("Board"), boardPath)
		s.page("/{$}", signedIn, s.boardPage)
		s.page(boardPath, office, s.boardPage)
		operation(s, "GET /api/v1/board", office, "The trains expected, passing, needing review and lately done",
			func(ctx context.Context, _ *none) (station.Board, error) { return s.station.Board(ctx) })
		operation(s, "GET /api/v1/health", office, "How each live post, camera and device is doing", s.getPostsHealth)
		operation(s, "DELETE /api/v1/health/{post}", admins, "Take a post out of service until it is heard again", s.forgetPost)
	})
}

func (s *Server) boardPage(r *http.Request) (page, error) {
	ctx := r.Context()
	if !office.admits(userOf(ctx)) {
		return page{Redirect: "/field"}, nil
	}
	if _, given := ownDesk(userOf(ctx)); given && r.URL.Path == "/" && !userOf(ctx).Has(access.Operator) {
		return page{Redirect: desksPath}, nil
	}
	board, boardErr := s.station.Board(ctx)
	posts, healthErr := s.station.Health(ctx)
	refused, refusedErr := s.refusedLists(ctx, refusalsOnBoard)
	refused = slices.DeleteFunc(refused, func(f refusedList) bool { return s.station.Now().Sub(f.At) > refusalNews })
	data := map[string]any{"Board": board, "Posts": postLines(posts), "Refused": refused}
	return page{Template: "board", Title: languageOf(ctx).T("Board"), Data: data, Live: true, Section: boardPath},
		errors.Join(boardErr, healthErr, refusedErr)
}

type postsHealth struct {
	Posts []station.PostHealth `json:"posts"`
}

func (s *Server) getPostsHealth(ctx context.Context, _ *none) (postsHealth, error) {
	posts, err := s.station.Health(ctx)
	return postsHealth{Posts: posts}, err
}

type forgetPostInput struct {
	Post string `path:"post"`
}

func (s *Server) forgetPost(ctx context.Context, in *forgetPostInput) (none, error) {
	return none{}, s.station.ForgetPost(ctx, in.Post)
}
