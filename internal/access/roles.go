package access

import (
	"slices"
	"strings"

	"github.com/wagongate/wagongate/internal/fault"
	"github.com/wagongate/wagongate/internal/words"
)

// Role is a job at the station. A user has one or more.
type Role string

// The roles. Admin may do whatever any other may.
const (
	Operator  Role = "operator"
	Field     Role = "field"
	Agent     Role = "agent"
	Clerk     Role = "clerk"
	Declarant Role = "declarant"
	Inspector Role = "inspector"
	Viewer    Role = "viewer"
	Admin     Role = "admin"
)

// Roles returns every role, in the order in which they are shown.
func Roles() []Role {
	return []Role{Operator, Field, Agent, Clerk, Declarant, Inspector, Viewer, Admin}
}

var titles = map[Role]string{
	Operator:  words.Key("Operator"),
	Field:     words.Key("Field staff"),
	Agent:     words.Key("Transfer agent"),
	Clerk:     words.Key("Waybill clerk"),
	Declarant: words.Key("Declarant"),
	Inspector: words.Key("Inspector"),
	Viewer:    words.Key("Viewer"),
	Admin:     words.Key("Administrator"),
}

// Title is the role's English name, for translating.
func (r Role) Title() string { return titles[r] }

// JoinRoles writes roles with commas between them.
func JoinRoles(roles []Role) string {
	names := make([]string, len(roles))
	for i, role := range roles {
		names[i] = string(role)
	}
	return strings.Join(names, ",")
}

// SplitRoles reads roles separated by commas or spaces, without checking them.
func SplitRoles(text string) (roles []Role) {
	for name := range strings.FieldsSeq(strings.ReplaceAll(strings.ToLower(text), ",", " ")) {
		roles = append(roles, Role(name))
	}
	return roles
}

func cleanRoles(roles []Role) (string, error) {
	if len(roles) == 0 {
		return "", fault.New(fault.Invalid, "a user needs at least one role")
	}
	for _, role := range roles {
		if role.Title() == "" {
			return "", fault.New(fault.Invalid, "there is no role %q; the roles are %s", role, JoinRoles(Roles()))
		}
	}
	return JoinRoles(slices.DeleteFunc(Roles(), func(r Role) bool { return !slices.Contains(roles, r) })), nil
}
