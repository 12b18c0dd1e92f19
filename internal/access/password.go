package access

import (
	"context"
	"crypto/rand"
	"crypto/subtle"
	"encoding/base64"
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/crypto/argon2"
	"golang.org/x/text/unicode/norm"

	"github.com/wagongate/wagongate/internal/fault"
)

// The lengths that a password may have, in characters.
const (
	MinPassword = 8
	maxPassword = 200
)

// hashFormat is the PHC string format. It carries the cost, so a later release can raise that.
const hashFormat = "$argon2id$v=19$m=%d,t=%d,p=1$%s"

type cost struct{ memoryKiB, passes uint32 }

// currentCost is OWASP's recommendation for Argon2id.
var currentCost = cost{memoryKiB: 19 << 10, passes: 2}

// hashing bounds the memory and the cores that sign-ins can take from the station.
var hashing = make(chan struct{}, 2)

func (c cost) hash(ctx context.Context, password, salt string) (string, error) {
	select {
	case hashing <- struct{}{}:
		defer func() { <-hashing }()
	case <-ctx.Done():
		return "", ctx.Err()
	}
	key := argon2.IDKey([]byte(norm.NFKC.String(password)), []byte(salt), c.passes, c.memoryKiB, 1, 32)
	encode := base64.RawStdEncoding.EncodeToString
	return fmt.Sprintf(hashFormat, c.memoryKiB, c.passes, encode([]byte(salt))+"$"+encode(key)), nil
}

func hashPassword(ctx context.Context, password string) (string, error) {
	if n := utf8.RuneCountInString(password); n < MinPassword || n > maxPassword {
		return "", fault.New(fault.Invalid, "a password is %d to %d characters", MinPassword, maxPassword)
	}
	if !utf8.ValidString(password) {
		return "", fault.New(fault.Invalid, "the password is not UTF-8 text")
	}
	return currentCost.hash(ctx, password, rand.Text())
}

// passwordFits takes as long without a stored hash as with one, so that timing does not tell which logins exist.
func passwordFits(ctx context.Context, password, stored string) (bool, error) {
	if stored == "" {
		_, err := currentCost.hash(ctx, password, rand.Text())
		return false, err
	}
	var c cost
	var rest string
	_, formatErr := fmt.Sscanf(stored, hashFormat, &c.memoryKiB, &c.passes, &rest)
	encodedSalt, _, _ := strings.Cut(rest, "$")
	salt, saltErr := base64.RawStdEncoding.DecodeString(encodedSalt)
	if formatErr != nil || saltErr != nil || c.passes == 0 {
		return false, errors.New("the stored password hash is damaged")
	}
	hash, err := c.hash(ctx, password, string(salt))
	return subtle.ConstantTimeCompare([]byte(hash), []byte(stored)) == 1, err
}
