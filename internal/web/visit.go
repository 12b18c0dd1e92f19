package web

import (
	"context"
	"net/http"
	"time"

	"golang.org/x/text/language"

	"github.com/wagongate/wagongate/internal/access"
	"github.com/wagongate/wagongate/internal/words"
)

const (
	sessionCookie  = "wagongate_session"
	languageCookie = "wagongate_language"
)

// visit is what a request's context knows of it.
type visit struct {
	user    access.User
	request *http.Request
	writer  http.ResponseWriter
}

type visitKey struct{}

func visitOf(ctx context.Context) *visit { return ctx.Value(visitKey{}).(*visit) }

// userOf returns who is asking. On a public route that may be the zero User.
func userOf(ctx context.Context) access.User { return visitOf(ctx).user }

// languageOf returns the user's choice, or else this browser's, or else its preference.
func languageOf(ctx context.Context) words.Language {
	v := visitOf(ctx)
	choices := []string{string(v.user.Language)}
	if cookie, err := v.request.Cookie(languageCookie); err == nil {
		choices = append(choices, cookie.Value)
	}
	preferred, _, _ := language.ParseAcceptLanguage(v.request.Header.Get("Accept-Language"))
	for _, tag := range preferred {
		base, _ := tag.Base()
		choices = append(choices, base.String())
	}
	for _, choice := range choices {
		if lang := words.Language(choice); lang == words.Ukrainian || lang == words.English {
			return lang
		}
	}
	return words.English
}

// setCookie removes the cookie if life is negative.
func (v *visit) setCookie(name, value string, life time.Duration) {
	http.SetCookie(v.writer, &http.Cookie{
		Name: name, Value: value, Path: "/", MaxAge: int(life.Seconds()),
		HttpOnly: true, SameSite: http.SameSiteLaxMode,
		Secure: v.request.TLS != nil || v.request.Header.Get("X-Forwarded-Proto") == "https",
	})
}
