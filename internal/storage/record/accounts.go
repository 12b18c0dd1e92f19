package record

import (
	"database/sql"
	"errors"
	"time"
)

// Account is a user as stored.
type Account struct {
	ID           string `db:"id"`
	Station      string `db:"station"`
	Login        string `db:"login"`
	Name         string `db:"name"`
	Roles        string `db:"roles"`
	Language     string `db:"language"`
	PasswordHash string `db:"password_hash"`
	Disabled     bool   `db:"disabled"`
}

// Credential is a session or an API token.
type Credential struct {
	ID         string `db:"id"`
	AccountID  string `db:"account_id"`
	Kind       string `db:"kind"`
	Name       string `db:"name"`
	SecretHash string `db:"secret_hash"`
	Created    moment `db:"created_at"`
	Used       moment `db:"used_at"`
}

// Accounts returns every account, by login.
func (t *Tx) Accounts() (accounts []Account, err error) {
	err = t.all(&accounts, `SELECT * FROM accounts ORDER BY login`)
	return accounts, err
}

// AccountByLogin returns ErrNotFound if there is none.
func (t *Tx) AccountByLogin(login string) (account Account, err error) {
	err = t.get(&account, `SELECT * FROM accounts WHERE login = ?`, login)
	if errors.Is(err, sql.ErrNoRows) {
		err = ErrNotFound
	}
	return account, err
}

// SaveAccount adds an account or changes the one with its ID.
func (t *Tx) SaveAccount(a Account) error {
	return t.exec(`INSERT INTO accounts (id, station, login, name, roles, language, password_hash, disabled)
		VALUES (?, ?, ?, ?, ?, ?, ?, ?)
		ON CONFLICT (id) DO UPDATE SET name = excluded.name, roles = excluded.roles, language = excluded.language,
			password_hash = excluded.password_hash, disabled = excluded.disabled`,
		a.ID, a.Station, a.Login, a.Name, a.Roles, a.Language, a.PasswordHash, a.Disabled)
}

// AddCredential stores one that has not been used yet.
func (t *Tx) AddCredential(c Credential, created time.Time) error {
	return t.exec(`INSERT INTO credentials (id, account_id, kind, name, secret_hash, created_at) VALUES (?, ?, ?, ?, ?, ?)`,
		c.ID, c.AccountID, c.Kind, c.Name, c.SecretHash, moment{created})
}

// CredentialByHash returns a credential with its owner, or ErrNotFound.
func (t *Tx) CredentialByHash(kind, secretHash string) (found Credential, owner Account, err error) {
	err = t.get(&found, `SELECT * FROM credentials WHERE secret_hash = ? AND kind = ?`, secretHash, kind)
	if errors.Is(err, sql.ErrNoRows) {
		return found, owner, ErrNotFound
	} else if err == nil {
		err = t.get(&owner, `SELECT * FROM accounts WHERE id = ?`, found.AccountID)
	}
	return found, owner, err
}

// Credentials returns those of one kind that an account has, oldest first.
func (t *Tx) Credentials(accountID, kind string) (found []Credential, err error) {
	err = t.all(&found, `SELECT * FROM credentials WHERE account_id = ? AND kind = ? ORDER BY created_at, id`, accountID, kind)
	return found, err
}

// TouchCredential notes a use.
func (t *Tx) TouchCredential(id string, used time.Time) error {
	return t.exec(`UPDATE credentials SET used_at = ? WHERE id = ?`, moment{used}, id)
}

// DropCredential does nothing if none has the hash.
func (t *Tx) DropCredential(secretHash string) error {
	return t.exec(`DELETE FROM credentials WHERE secret_hash = ?`, secretHash)
}

// DropCredentials removes all of one kind from an account.
func (t *Tx) DropCredentials(accountID, kind string) error {
	return t.exec(`DELETE FROM credentials WHERE account_id = ? AND kind = ?`, accountID, kind)
}

// DropOldCredentials removes all of one kind that were made before a time.
func (t *Tx) DropOldCredentials(kind string, before time.Time) error {
	return t.exec(`DELETE FROM credentials WHERE kind = ? AND created_at < ?`, kind, moment{before})
}

// AddKnownAddress notes that an account has signed in from an address.
func (t *Tx) AddKnownAddress(accountID, address string) error {
	return t.exec(`INSERT INTO known_addresses (account_id, address) VALUES (?, ?) ON CONFLICT DO NOTHING`, accountID, address)
}

// IsKnownAddress reports whether an account has ever signed in from an address.
func (t *Tx) IsKnownAddress(accountID, address string) (known bool, err error) {
	err = t.get(&known, `SELECT EXISTS (SELECT 1 FROM known_addresses WHERE account_id = ? AND address = ?)`, accountID, address)
	return known, err
}
