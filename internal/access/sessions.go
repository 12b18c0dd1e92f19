package access

import (
	"cmp"
	"context"
	"errors"
	"time"

	"github.com/wagongate/wagongate/internal/fault"
	"github.com/wagongate/wagongate/internal/storage/record"
)

const (
	// SessionLife covers a 12-hour shift and its hand-over.
	SessionLife = 14 * time.Hour
	sessionIdle = 4 * time.Hour
)

// ErrWrongPassword does not say whether the login exists or is disabled.
var ErrWrongPassword = errors.New("wrong login or password")

// SignIn checks a password sent from a HOST:PORT and returns the secret of a new session.
func (a *Accounts) SignIn(ctx context.Context, login, password, remote string) (user User, secret string, err error) {
	checked, err := a.checkPassword(ctx, login, password, remote)
	if err != nil {
		return user, "", err
	}
	err = a.db.Transact(ctx, func(tx *record.Tx) error {
		// The account may have changed while the password was being hashed.
		account, err := tx.AccountByLogin(checked.Login)
		if err != nil || account.Disabled || account.PasswordHash != checked.PasswordHash {
			return cmp.Or(err, ErrWrongPassword)
		}
		var session record.Credential
		session, secret = newCredential(account, sessionKind, "")
		user = userOf(account)
		return errors.Join(tx.DropOldCredentials(sessionKind, a.now().Add(-SessionLife)),
			tx.AddCredential(session, a.now()), tx.AddKnownAddress(account.ID, PlaceOf(remote)))
	})
	return user, secret, err
}

func (a *Accounts) checkPassword(ctx context.Context, login, password, remote string) (account record.Account, err error) {
	login, known := FoldLogin(login), false
	err = a.db.View(ctx, func(tx *record.Tx) error {
		if account, err = tx.AccountByLogin(login); err == nil {
			known, err = tx.IsKnownAddress(account.ID, PlaceOf(remote))
		}
		return err
	})
	if err != nil && !errors.Is(err, record.ErrNotFound) {
		return account, err
	}
	allowances := allowancesFor(login, PlaceOf(remote), known)
	if err := a.throttle.take(allowances, a.now()); err != nil {
		return account, err
	}
	if fits, err := passwordFits(ctx, password, account.PasswordHash); err != nil || !fits || account.Disabled {
		return account, cmp.Or(err, ErrWrongPassword)
	}
	a.throttle.giveBack(allowances)
	return account, nil
}

// ChangePassword is for users themselves, who must know the current one. It ends all their sessions.
func (a *Accounts) ChangePassword(ctx context.Context, login, current, next, remote string) error {
	_, err := a.checkPassword(ctx, login, current, remote)
	if errors.Is(err, ErrWrongPassword) {
		return fault.New(fault.Invalid, "the current password is wrong")
	} else if err == nil {
		_, err = a.Update(ctx, login, Change{Password: &next})
	}
	return err
}

// SignOut ends the session with a secret, if there is one.
func (a *Accounts) SignOut(ctx context.Context, secret string) error {
	return a.db.Transact(ctx, func(tx *record.Tx) error { return tx.DropCredential(digest(secret)) })
}

// BySession returns the user whose session has the secret, or ErrNotSignedIn.
func (a *Accounts) BySession(ctx context.Context, secret string) (User, error) {
	return a.identify(ctx, sessionKind, secret)
}

func sessionExpired(session record.Credential, now time.Time) bool {
	lastUsed := cmp.Or(session.Used.Time, session.Created.Time)
	return now.Sub(session.Created.Time) > SessionLife || now.Sub(lastUsed) > sessionIdle
}
