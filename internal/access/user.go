package access

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/wagongate/wagongate/internal/fault"
	"github.com/wagongate/wagongate/internal/storage/record"
	"github.com/wagongate/wagongate/internal/words"
)

const (
	maxLogin = 64
	maxName  = 100
)

// User is an account without its secrets. The zero value is nobody, with no roles.
type User struct {
	// Login never changes and is never given to another user.
	Login string `json:"login"`
	Name  string `json:"name"`
	Roles []Role `json:"roles"`
	// Language is empty until the user chooses one.
	Language words.Language `json:"language"`
	Disabled bool           `json:"disabled"`
}

// Can reports whether the user has one of the roles or is an admin.
func (u User) Can(roles ...Role) bool {
	return u.Has(Admin) || slices.ContainsFunc(roles, u.Has)
}

// Has reports whether the user was given this very role.
func (u User) Has(role Role) bool { return slices.Contains(u.Roles, role) }

// Check names what keeps a new user's login or roles from being used.
func (u User) Check() error {
	_, err := cleanRoles(u.Roles)
	return cmp.Or(checkLogin(FoldLogin(u.Login)), err)
}

func userOf(a record.Account) User {
	return User{Login: a.Login, Name: a.Name, Roles: SplitRoles(a.Roles), Language: words.Language(a.Language), Disabled: a.Disabled}
}

// Keyboards differ in which apostrophe they type, and Ukrainian surnames have them.
var apostrophes = strings.NewReplacer("’", "'", "ʼ", "'")

// FoldLogin gives every way of typing a login the same form.
func FoldLogin(login string) string {
	return apostrophes.Replace(strings.ToLower(norm.NFKC.String(strings.TrimSpace(login))))
}

func checkLogin(login string) error {
	unfit := func(r rune) bool {
		return !unicode.In(r, unicode.Letter, unicode.Digit, unicode.Mark) && !strings.ContainsRune("._-@'", r)
	}
	first, _ := utf8.DecodeRuneInString(login)
	if !unicode.In(first, unicode.Letter, unicode.Digit) || utf8.RuneCountInString(login) > maxLogin || strings.ContainsFunc(login, unfit) {
		return fault.New(fault.Invalid, "a login is up to %d letters and digits, with . _ - @ or ' after the first", maxLogin)
	}
	return nil
}

func cleanName(name string) (string, error) {
	name = strings.Join(strings.Fields(name), " ")
	unprintable := func(r rune) bool { return !unicode.IsPrint(r) || r == utf8.RuneError }
	if name == "" || utf8.RuneCountInString(name) > maxName || strings.ContainsFunc(name, unprintable) {
		return "", fault.New(fault.Invalid, "a name is 1 to %d printable characters", maxName)
	}
	return name, nil
}
