package access

import (
	"context"
	"time"

	"github.com/wagongate/wagongate/internal/fault"
	"github.com/wagongate/wagongate/internal/storage/record"
)

const maxTokens = 50

// Token lets a program act as a user until it is revoked.
type Token struct {
	ID        string    `json:"id"`
	Name      string    `json:"name"`
	CreatedAt time.Time `json:"created_at"`
	UsedAt    time.Time `json:"used_at,omitzero" required:"false"`
	// Secret is known only when the token is made.
	Secret string `json:"secret,omitempty"`
}

// AddToken makes a token, under a name that none of the user's others has.
func (a *Accounts) AddToken(ctx context.Context, login, name string) (token Token, err error) {
	if name, err = cleanName(name); err != nil {
		return token, err
	}
	err = a.db.Transact(ctx, func(tx *record.Tx) error {
		owner, others, err := findTokens(tx, login)
		if err != nil {
			return err
		}
		if len(others) >= maxTokens {
			return fault.New(fault.Conflict, "a user can have %d tokens; revoke one first", maxTokens)
		}
		for _, other := range others {
			if other.Name == name {
				return fault.New(fault.Conflict, "there is already a token %q", name)
			}
		}
		credential, secret := newCredential(owner, tokenKind, name)
		token = Token{ID: credential.ID, Name: name, CreatedAt: a.now().UTC().Truncate(time.Microsecond), Secret: secret}
		return tx.AddCredential(credential, token.CreatedAt)
	})
	return token, err
}

// Tokens returns a user's, oldest first.
func (a *Accounts) Tokens(ctx context.Context, login string) ([]Token, error) {
	tokens := []Token{}
	err := a.db.View(ctx, func(tx *record.Tx) error {
		_, credentials, err := findTokens(tx, login)
		for _, c := range credentials {
			tokens = append(tokens, Token{ID: c.ID, Name: c.Name, CreatedAt: c.Created.Time, UsedAt: c.Used.Time})
		}
		return err
	})
	return tokens, err
}

// RevokeToken ends one of a user's tokens, given by its ID or its name.
func (a *Accounts) RevokeToken(ctx context.Context, login, token string) error {
	return a.db.Transact(ctx, func(tx *record.Tx) error {
		_, credentials, err := findTokens(tx, login)
		if err != nil {
			return err
		}
		for _, c := range credentials {
			if c.ID == token || c.Name == token {
				return tx.DropCredential(c.SecretHash)
			}
		}
		return fault.New(fault.NotFound, "there is no token %q", token)
	})
}

// ByToken returns the user whose token has the secret, or ErrNotSignedIn.
func (a *Accounts) ByToken(ctx context.Context, secret string) (User, error) {
	return a.identify(ctx, tokenKind, secret)
}

func findTokens(tx *record.Tx, login string) (owner record.Account, tokens []record.Credential, err error) {
	if owner, err = findAccount(tx, login); err == nil {
		tokens, err = tx.Credentials(owner.ID, tokenKind)
	}
	return owner, tokens, err
}
