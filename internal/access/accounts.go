// Package access keeps the station's users and decides who a request comes from.
package access

import (
	"cmp"
	"context"
	"crypto/rand"
	"errors"
	"time"

	"github.com/wagongate/wagongate/internal/fault"
	"github.com/wagongate/wagongate/internal/storage/record"
	"github.com/wagongate/wagongate/internal/words"
)

// Accounts is the users of a station. It caches nothing, so another process may change them too.
type Accounts struct {
	db       *record.DB
	station  string
	now      func() time.Time
	throttle throttle
}

// New returns the accounts in a station's record.
func New(db *record.DB, station string, now func() time.Time) *Accounts {
	return &Accounts{db: db, station: station, now: now}
}

// Change names what to alter in an account. A nil field stays as it is.
type Change struct {
	Name     *string
	Roles    []Role
	Language *words.Language
	// Password and Disabled end the user's sessions.
	Password *string
	Disabled *bool
}

// Add makes an account. Its name defaults to its login.
func (a *Accounts) Add(ctx context.Context, user User, password string) (User, error) {
	account := record.Account{ID: rand.Text(), Station: a.station, Login: FoldLogin(user.Login)}
	if err := user.Check(); err != nil {
		return User{}, err
	}
	change := Change{Name: new(cmp.Or(user.Name, user.Login)), Roles: user.Roles, Language: &user.Language}
	err := change.apply(&account)
	if err == nil {
		account.PasswordHash, err = hashPassword(ctx, password)
	}
	if err != nil {
		return User{}, err
	}
	return userOf(account), a.db.Transact(ctx, func(tx *record.Tx) error {
		if _, err := tx.AccountByLogin(account.Login); !errors.Is(err, record.ErrNotFound) {
			return cmp.Or(err, fault.New(fault.Conflict, "there is already a user %q", account.Login))
		}
		return tx.SaveAccount(account)
	})
}

// Update alters an account and returns it as it then is.
func (a *Accounts) Update(ctx context.Context, login string, change Change) (user User, err error) {
	var newHash string
	if change.Password != nil {
		if newHash, err = hashPassword(ctx, *change.Password); err != nil {
			return user, err
		}
	}
	err = a.db.Transact(ctx, func(tx *record.Tx) error {
		account, err := findAccount(tx, login)
		if err == nil {
			err = change.apply(&account)
		}
		if err == nil && (newHash != "" || account.Disabled) {
			err = tx.DropCredentials(account.ID, sessionKind)
		}
		if err != nil {
			return err
		}
		account.PasswordHash = cmp.Or(newHash, account.PasswordHash)
		user = userOf(account)
		return tx.SaveAccount(account)
	})
	return user, err
}

func (c Change) apply(account *record.Account) (err error) {
	if c.Name != nil {
		if account.Name, err = cleanName(*c.Name); err != nil {
			return err
		}
	}
	if c.Roles != nil {
		if account.Roles, err = cleanRoles(c.Roles); err != nil {
			return err
		}
	}
	if c.Language != nil {
		if l := *c.Language; l != "" && l != words.English && l != words.Ukrainian {
			return fault.New(fault.Invalid, "the language must be uk or en")
		}
		account.Language = string(*c.Language)
	}
	if c.Disabled != nil {
		account.Disabled = *c.Disabled
	}
	return nil
}

// Users returns everyone, disabled or not, by login.
func (a *Accounts) Users(ctx context.Context) ([]User, error) {
	users := []User{}
	err := a.db.View(ctx, func(tx *record.Tx) error {
		accounts, err := tx.Accounts()
		for _, account := range accounts {
			users = append(users, userOf(account))
		}
		return err
	})
	return users, err
}

// User returns the one with a login.
func (a *Accounts) User(ctx context.Context, login string) (user User, err error) {
	err = a.db.View(ctx, func(tx *record.Tx) error {
		account, err := findAccount(tx, login)
		user = userOf(account)
		return err
	})
	return user, err
}

func findAccount(tx *record.Tx, login string) (record.Account, error) {
	account, err := tx.AccountByLogin(FoldLogin(login))
	if errors.Is(err, record.ErrNotFound) {
		err = fault.New(fault.NotFound, "there is no user %q", login)
	}
	return account, err
}
