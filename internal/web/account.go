package web

import (
	"context"
	"net/http"

	"github.com/wagongate/wagongate/internal/access"
)

func init() {
	register(func(s *Server) {
		s.page("/account", signedIn, s.accountPage)
		operation(s, "GET /api/v1/account", signedIn, "Say who is asking",
			func(ctx context.Context, _ *none) (access.User, error) { return userOf(ctx), nil })
		operation(s, "PUT /api/v1/account/password", signedIn, "Change your password, ending your other sessions", s.changePassword)
		operation(s, "GET /api/v1/account/tokens", signedIn, "List your API tokens",
			func(ctx context.Context, _ *none) (tokenList, error) { return s.listTokens(ctx, userOf(ctx).Login) })
		operation(s, "POST /api/v1/account/tokens", signedIn, "Make an API token; its secret is shown only now",
			func(ctx context.Context, in *struct{ Body tokenRequest }) (access.Token, error) {
				return s.addToken(ctx, userOf(ctx).Login, in.Body)
			})
		operation(s, "DELETE /api/v1/account/tokens/{id}", signedIn, "Revoke one of your API tokens",
			func(ctx context.Context, in *ownTokenPath) (none, error) {
				return s.revokeToken(ctx, userOf(ctx).Login, in.ID)
			})
	})
}

func (s *Server) accountPage(r *http.Request) (page, error) {
	tokens, err := s.accounts.Tokens(r.Context(), userOf(r.Context()).Login)
	data := map[string]any{"Tokens": tokens, "TokensAPI": "/api/v1/account/tokens", "MinPassword": access.MinPassword}
	return page{Template: "access-account", Title: languageOf(r.Context()).T("My account"), Data: data}, err
}

type passwordChange struct {
	Current string `json:"current" maxLength:"1000"`
	New     string `json:"new" maxLength:"1000"`
}

func (s *Server) changePassword(ctx context.Context, in *struct{ Body passwordChange }) (none, error) {
	v := visitOf(ctx)
	err := s.accounts.ChangePassword(ctx, v.user.Login, in.Body.Current, in.Body.New, v.request.RemoteAddr)
	if err != nil {
		return none{}, err
	}
	s.log.Info("password changed", "user", v.user.Login)
	// Every session has ended, so a browser is given a new one.
	if len(v.request.CookiesNamed(sessionCookie)) > 0 {
		_, err = s.signIn(ctx, &struct{ Body signInRequest }{signInRequest{Login: v.user.Login, Password: in.Body.New}})
	}
	return none{}, err
}

type ownTokenPath struct {
	ID string `path:"id"`
}

type tokenList struct {
	Tokens []access.Token `json:"tokens"`
}

type tokenRequest struct {
	Name string `json:"name"`
}

func (s *Server) listTokens(ctx context.Context, login string) (tokenList, error) {
	tokens, err := s.accounts.Tokens(ctx, login)
	return tokenList{Tokens: tokens}, err
}

func (s *Server) addToken(ctx context.Context, login string, request tokenRequest) (access.Token, error) {
	token, err := s.accounts.AddToken(ctx, login, request.Name)
	if err == nil {
		s.log.Info("token made", "user", login, "token", token.ID, "by", userOf(ctx).Login)
	}
	return token, err
}

func (s *Server) revokeToken(ctx context.Context, login, id string) (none, error) {
	err := s.accounts.RevokeToken(ctx, login, id)
	if err == nil {
		s.log.Info("token revoked", "user", login, "token", id, "by", userOf(ctx).Login)
	}
	return none{}, err
}
