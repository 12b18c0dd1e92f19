package web

import (
	"context"
	"net/http"
	"net/url"
	"slices"

	"github.com/wagongate/wagongate/internal/access"
	"github.com/wagongate/wagongate/internal/fault"
	"github.com/wagongate/wagongate/internal/words"
)

func init() {
	register(func(s *Server) {
		s.nav(900, words.Key("Users"), "/users")
		s.page("/users", admins, s.usersPage)
		s.page("/users/{login}", admins, s.userPage)
		operation(s, "GET /api/v1/users", admins, "List the users", s.listUsers)
		operation(s, "POST /api/v1/users", admins, "Add a user", s.addUser)
		operation(s, "PATCH /api/v1/users/{login}", admins, "Change a user's name, roles or password, or disable them", s.changeUser)
		operation(s, "GET /api/v1/users/{login}/tokens", admins, "List a user's API tokens",
			func(ctx context.Context, in *userPath) (tokenList, error) { return s.listTokens(ctx, in.Login) })
		operation(s, "POST /api/v1/users/{login}/tokens", admins, "Make an API token for a user",
			func(ctx context.Context, in *userTokenInput) (access.Token, error) {
				return s.addToken(ctx, in.Login, in.Body)
			})
		operation(s, "DELETE /api/v1/users/{login}/tokens/{id}", admins, "Revoke a user's API token",
			func(ctx context.Context, in *userTokenPath) (none, error) { return s.revokeToken(ctx, in.Login, in.ID) })
	})
}

type userPath struct {
	Login string `path:"login"`
}

type userTokenPath struct {
	Login string `path:"login"`
	ID    string `path:"id"`
}

type userTokenInput struct {
	Login string `path:"login"`
	Body  tokenRequest
}

func (s *Server) usersPage(r *http.Request) (page, error) {
	users, err := s.accounts.Users(r.Context())
	data := map[string]any{"Users": users, "User": access.User{}, "Roles": access.Roles(), "MinPassword": access.MinPassword}
	return page{Template: "access-users", Title: languageOf(r.Context()).T("Users"), Data: data}, err
}

func (s *Server) userPage(r *http.Request) (page, error) {
	user, err := s.accounts.User(r.Context(), r.PathValue("login"))
	if err != nil {
		return page{}, err
	}
	tokens, err := s.accounts.Tokens(r.Context(), user.Login)
	api := "/api/v1/users/" + url.PathEscape(user.Login)
	data := map[string]any{
		"User": user, "Roles": access.Roles(), "MinPassword": access.MinPassword,
		"API": api, "Tokens": tokens, "TokensAPI": api + "/tokens",
	}
	return page{Template: "access-user", Title: user.Name, Data: data}, err
}

type userList struct {
	Users []access.User `json:"users"`
}

func (s *Server) listUsers(ctx context.Context, _ *none) (userList, error) {
	users, err := s.accounts.Users(ctx)
	return userList{Users: users}, err
}

type newUser struct {
	Login    string        `json:"login"`
	Name     string        `json:"name,omitempty"`
	Roles    []access.Role `json:"roles"`
	Password string        `json:"password"`
}

func (s *Server) addUser(ctx context.Context, in *struct{ Body newUser }) (access.User, error) {
	user, err := s.accounts.Add(ctx, access.User{Login: in.Body.Login, Name: in.Body.Name, Roles: in.Body.Roles}, in.Body.Password)
	if err == nil {
		s.log.Info("user added", "user", user.Login, "roles", access.JoinRoles(user.Roles), "by", userOf(ctx).Login)
	}
	return user, err
}

type userChange struct {
	Name     *string       `json:"name,omitempty"`
	Roles    []access.Role `json:"roles,omitempty"`
	Password *string       `json:"password,omitempty"`
	Disabled *bool         `json:"disabled,omitempty"`
}

type userChangeInput struct {
	Login string `path:"login"`
	Body  userChange
}

func (s *Server) changeUser(ctx context.Context, in *userChangeInput) (access.User, error) {
	change := access.Change{Name: in.Body.Name, Roles: in.Body.Roles, Password: in.Body.Password, Disabled: in.Body.Disabled}
	demoted := change.Roles != nil && !slices.Contains(change.Roles, access.Admin)
	disabled := change.Disabled != nil && *change.Disabled
	if access.FoldLogin(in.Login) == userOf(ctx).Login && (demoted || disabled) {
		return access.User{}, fault.New(fault.Conflict, "you cannot take away your own access; ask another administrator")
	}
	user, err := s.accounts.Update(ctx, in.Login, change)
	if err == nil {
		s.log.Info("user changed", "user", user.Login, "roles", access.JoinRoles(user.Roles), "disabled", user.Disabled,
			"new_password", change.Password != nil, "by", userOf(ctx).Login)
	}
	return user, err
}
