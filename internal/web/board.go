package web

import (
	"context"
	"errors"
	"fmt"
	"html/template"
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
	part, _ := s.boards.LoadOrStore(fmt.Sprint(languageOf(ctx), userOf(ctx).Roles), new(sharedPart))
	board, err := part.(*sharedPart).get(ctx, func(ctx context.Context) (template.HTML, error) { return s.drawBoard(r.WithContext(ctx)) })
	return page{Template: "board", Title: languageOf(ctx).T("Board"), Data: board, Live: true, Section: boardPath}, err
}

// drawBoard serves everyone with the same language and roles, so it must show nothing else of the user.
func (s *Server) drawBoard(r *http.Request) (template.HTML, error) {
	ctx := r.Context()
	board, boardErr := s.station.Board(ctx)
	posts, healthErr := s.station.Health(ctx)
	refused, refusedErr := s.refusedLists(ctx, refusalsOnBoard)
	if err := errors.Join(boardErr, healthErr, refusedErr); err != nil {
		return "", err
	}
	refused = slices.DeleteFunc(refused, func(f refusedList) bool { return s.station.Now().Sub(f.At) > refusalNews })
	data := map[string]any{"Board": board, "Posts": postLines(posts), "Refused": refused}
	text, err := s.execute(r, page{Template: "board", Data: data}, "board-cards")
	return template.HTML(text), err //nolint:gosec // a template has escaped it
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
