package web

import (
	"context"
	"errors"
	"net/http"
	"regexp"
	"time"

	"github.com/wagongate/wagongate/internal/access"
	"github.com/wagongate/wagongate/internal/words"
)

func init() {
	register(func(s *Server) {
		s.page("/sign-in", public, s.signInPage)
		operation(s, "POST /api/v1/session", public, "Sign in and get a session cookie", s.signIn)
		operation(s, "DELETE /api/v1/session", public, "Sign out", s.signOut)
		operation(s, "PUT /api/v1/language", public, "Choose the language of this browser and, if signed in, of the user", s.chooseLanguage)
	})
}

// ownPath matches what no browser can take for another site.
var ownPath = regexp.MustCompile(`^/[^/\\\s\pC][^\\\s\pC]*$`)

func (s *Server) signInPage(r *http.Request) (page, error) {
	next := r.URL.Query().Get("next")
	if !ownPath.MatchString(next) {
		next = "/"
	}
	if userOf(r.Context()).Login != "" {
		return page{Redirect: next}, nil
	}
	users, err := s.accounts.Users(r.Context())
	data := map[string]any{"Next": next, "NoUsers": len(users) == 0}
	return page{Template: "access-sign-in", Title: languageOf(r.Context()).T("Sign in"), Data: data}, err
}

type signInRequest struct {
	Login    string `json:"login" maxLength:"200"`
	Password string `json:"password" maxLength:"1000"`
}

func (s *Server) signIn(ctx context.Context, in *struct{ Body signInRequest }) (access.User, error) {
	v := visitOf(ctx)
	user, secret, err := s.accounts.SignIn(ctx, in.Body.Login, in.Body.Password, v.request.RemoteAddr)
	if errors.Is(err, access.ErrWrongPassword) {
		// The login is left out because people type their password there by mistake.
		s.log.Warn("sign-in refused", "from", v.request.RemoteAddr)
	}
	if err != nil {
		return user, err
	}
	s.log.Info("signed in", "user", user.Login, "from", v.request.RemoteAddr)
	v.setCookie(sessionCookie, secret, access.SessionLife)
	return user, nil
}

func (s *Server) signOut(ctx context.Context, _ *none) (_ none, err error) {
	v := visitOf(ctx)
	if cookie, missing := v.request.Cookie(sessionCookie); missing == nil && v.user.Login != "" {
		err = s.accounts.SignOut(ctx, cookie.Value)
	}
	v.setCookie(sessionCookie, "", -time.Second)
	return none{}, err
}

type languageChoice struct {
	Language words.Language `json:"language" enum:"uk,en"`
}

func (s *Server) chooseLanguage(ctx context.Context, in *struct{ Body languageChoice }) (_ none, err error) {
	v := visitOf(ctx)
	v.setCookie(languageCookie, string(in.Body.Language), 365*24*time.Hour)
	if v.user.Login != "" {
		_, err = s.accounts.Update(ctx, v.user.Login, access.Change{Language: &in.Body.Language})
	}
	return none{}, err
}
