package access

import (
	"context"
	"crypto/rand"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"strings"
	"time"

	"github.com/wagongate/wagongate/internal/storage/record"
)

const (
	sessionKind = "session"
	tokenKind   = "token"
	// touchEvery keeps reading pages from being a stream of writes.
	touchEvery = 5 * time.Minute
	touchWait  = time.Second
)

// ErrNotSignedIn means that a secret is unknown, has expired, or is a disabled user's.
var ErrNotSignedIn = errors.New("sign in first")

func newCredential(owner record.Account, kind, name string) (credential record.Credential, secret string) {
	secret = "wg_" + rand.Text()
	id := strings.ToLower(rand.Text()[:12])
	return record.Credential{ID: id, AccountID: owner.ID, Kind: kind, Name: name, SecretHash: digest(secret)}, secret
}

// digest can be fast, because a secret is too random to guess.
func digest(secret string) string {
	sum := sha256.Sum256([]byte(secret))
	return hex.EncodeToString(sum[:])
}

func (a *Accounts) identify(ctx context.Context, kind, secret string) (User, error) {
	var credential record.Credential
	var owner record.Account
	err := a.db.View(ctx, func(tx *record.Tx) (err error) {
		credential, owner, err = tx.CredentialByHash(kind, digest(secret))
		return err
	})
	now := a.now()
	if err != nil && !errors.Is(err, record.ErrNotFound) {
		return User{}, err
	} else if err != nil || owner.Disabled || kind == sessionKind && sessionExpired(credential, now) {
		return User{}, ErrNotSignedIn
	}
	if now.Sub(credential.Used.Time) > touchEvery {
		// A busy or full disk must not stop people from reading; the next request tries again.
		ctx, cancel := context.WithTimeout(ctx, touchWait)
		defer cancel()
		_ = a.db.Transact(ctx, func(tx *record.Tx) error { return tx.TouchCredential(credential.ID, now) })
	}
	return userOf(owner), nil
}
