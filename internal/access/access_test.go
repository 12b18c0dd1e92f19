package access

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/wagongate/wagongate/internal/clustertest"
	"github.com/wagongate/wagongate/internal/fault"
	"github.com/wagongate/wagongate/internal/storage/postgres"
	"github.com/wagongate/wagongate/internal/storage/record"
	"github.com/wagongate/wagongate/internal/words"
)

const (
	password = "правильний пароль"
	desk     = "192.0.2.1:5000"
)

type rig struct {
	*Accounts
	t        *testing.T
	folder   string
	database postgres.URL
	time     time.Time
}

func newRig(t *testing.T) *rig {
	r := &rig{t: t, folder: t.TempDir(), database: clustertest.Database(t), time: time.Date(2026, 3, 1, 8, 0, 0, 0, time.UTC)}
	db, err := record.Place{Folder: r.folder, Station: "main", URL: r.database}.Open(t.Context())
	r.must(err)
	t.Cleanup(func() { r.must(db.Close()) })
	r.Accounts = New(db, "main", func() time.Time { return r.time })
	_, err = r.Add(t.Context(), User{Login: "operator", Roles: []Role{Operator}}, password)
	r.must(err)
	return r
}

func (r *rig) must(err error) {
	r.t.Helper()
	if err != nil {
		r.t.Fatal(err)
	}
}

func (r *rig) try(login, password, from string) error {
	_, _, err := r.SignIn(r.t.Context(), login, password, from)
	return err
}

func (r *rig) session() string {
	r.t.Helper()
	_, secret, err := r.SignIn(r.t.Context(), "operator", password, desk)
	r.must(err)
	return secret
}

func (r *rig) wantSession(secret string, alive bool) {
	r.t.Helper()
	if user, err := r.BySession(r.t.Context(), secret); alive && user.Login != "operator" || !alive && !errors.Is(err, ErrNotSignedIn) {
		r.t.Fatalf("at %s: %+v, %v; want alive %t", r.time, user, err, alive)
	}
}

func (r *rig) update(change Change) {
	r.t.Helper()
	_, err := r.Update(r.t.Context(), "operator", change)
	r.must(err)
}

func isThrottled(err error) bool {
	_, throttled := errors.AsType[ThrottledError](err)
	return throttled
}

func TestLoginsAndPasswordsWorkHoweverTheyAreTyped(t *testing.T) {
	r := newRig(t)
	user, err := r.Add(t.Context(), User{Login: "Об’їзд", Roles: []Role{Viewer, Field, Viewer}}, "чорний чай")
	if r.must(err); user.Login != "об'їзд" || user.Name != "Об’їзд" || JoinRoles(user.Roles) != "field,viewer" {
		t.Errorf("got %+v", user)
	}
	r.must(r.try(" ОБʼІ\u0308ЗД ", "чорнии\u0306 чаи\u0306", desk))
	if !user.Can(Agent, Field) || user.Can(Operator) || (User{}).Can(Roles()...) || !(User{Roles: []Role{Admin}}).Can(Clerk) {
		t.Error("Can does not follow the roles")
	}
}

func TestBadAccountsAreRefusedWithTheCauseInBothLanguages(t *testing.T) {
	r, viewer := newRig(t), []Role{Viewer}
	for _, c := range []struct {
		user            User
		password, cause string
	}{
		{User{Login: "OPERATOR", Roles: viewer}, password, "already"},
		{User{Login: "", Roles: viewer}, password, "a login is"},
		{User{Login: "..", Roles: viewer}, password, "a login is"},
		{User{Login: "a/b", Roles: viewer}, password, "a login is"},
		{User{Login: strings.Repeat("я", 65), Roles: viewer}, password, "a login is"},
		{User{Login: "a", Name: "\x1b[2J", Roles: viewer}, password, "a name is"},
		{User{Login: "a"}, password, "at least one role"},
		{User{Login: "a", Roles: []Role{"chief"}}, password, `no role "chief"`},
		{User{Login: "a", Roles: viewer, Language: "de"}, password, "uk or en"},
		{User{Login: "a", Roles: viewer}, "коротко", "8 to 200"},
	} {
		_, err := r.Add(t.Context(), c.user, c.password)
		if fault.CodeOf(err) == "" || !strings.Contains(err.Error(), c.cause) || strings.Contains(words.Ukrainian.Sentence(err.Error()), c.cause) {
			t.Errorf("%+v: %v, want %q and a translation", c.user, err, c.cause)
		}
	}
}

func TestASessionLastsAShiftUnlessLeftIdle(t *testing.T) {
	r := newRig(t)
	used, idle := r.session(), r.session()
	for hour := 1; hour <= 15; hour++ {
		r.time = r.time.Add(time.Hour)
		r.wantSession(used, hour <= 14)
		if hour == 5 {
			r.wantSession(idle, false)
		}
	}
}

func TestWhatEndsASession(t *testing.T) {
	r := newRig(t)
	first, second := r.session(), r.session()
	r.must(r.SignOut(t.Context(), first))
	r.update(Change{Roles: []Role{Viewer}})
	r.wantSession(first, false)
	r.wantSession(second, true)

	r.update(Change{Disabled: new(true)})
	if err := r.try("operator", password, desk); !errors.Is(err, ErrWrongPassword) {
		t.Errorf("a disabled user: %v", err)
	}
	r.update(Change{Disabled: new(false)})
	r.wantSession(second, false)

	third := r.session()
	if err := r.ChangePassword(t.Context(), "operator", "a slip", "another password", desk); fault.CodeOf(err) != fault.Invalid {
		t.Errorf("without the current password: %v", err)
	}
	r.wantSession(third, true)
	r.must(r.ChangePassword(t.Context(), "operator", password, "another password", desk))
	r.wantSession(third, false)
	r.must(r.try("operator", "another password", desk))
}

func TestATokenWorksUntilRevokedAndNoSecretIsStored(t *testing.T) {
	r := newRig(t)
	token, err := r.AddToken(t.Context(), "operator", "billing")
	r.must(err)
	session := r.session()
	r.wantSession(token.Secret, false)
	files, _ := filepath.Glob(filepath.Join(r.folder, "*"))
	var stored strings.Builder
	if r.database != "" {
		stored.WriteString(clustertest.Dump(t, r.database))
	}
	for _, file := range files {
		content, _ := os.ReadFile(file)
		stored.Write(content)
	}
	for text, want := range map[string]bool{"$argon2id$": true, password: false, token.Secret: false, session: false} {
		if strings.Contains(stored.String(), text) != want {
			t.Errorf("%q in the database: want %t", text, want)
		}
	}
	r.time = r.time.AddDate(1, 0, 0)
	_, err = r.ByToken(t.Context(), token.Secret)
	r.must(err)
	if tokens, _ := r.Tokens(t.Context(), "operator"); len(tokens) != 1 || !tokens[0].UsedAt.Equal(r.time) || tokens[0].Secret != "" {
		t.Errorf("got %+v", tokens)
	}
	r.must(r.RevokeToken(t.Context(), "operator", token.ID))
	if _, err := r.ByToken(t.Context(), token.Secret); !errors.Is(err, ErrNotSignedIn) {
		t.Errorf("a revoked token: %v", err)
	}
}

func TestWrongPasswordsSentTogetherAreThrottledForAWhile(t *testing.T) {
	r := newRig(t)
	var checked atomic.Int32
	var group sync.WaitGroup
	for range 12 {
		group.Go(func() {
			if errors.Is(r.try("operator", "a slip", desk), ErrWrongPassword) {
				checked.Add(1)
			}
		})
	}
	group.Wait()
	if err := r.try("operator", password, "192.0.2.1:6000"); checked.Load() != 5 || !errors.Is(err, ThrottledError{Seconds: 30}) {
		t.Errorf("%d were checked, and then: %v", checked.Load(), err)
	}
	r.time = r.time.Add(30 * time.Second)
	for range 7 {
		r.session()
	}
}

func TestOthersGuessesDoNotLockTheOwnerOut(t *testing.T) {
	r := newRig(t)
	r.session()
	for i := range 20 {
		_ = r.try("operator", "a guess", fmt.Sprintf("198.51.100.%d:1", i))
	}
	if err := r.try("operator", password, "192.0.2.2:1"); !isThrottled(err) {
		t.Errorf("from a new address: %v", err)
	}
	r.session()
	r.time = r.time.Add(20 * time.Second)
	r.must(r.try("operator", password, "192.0.2.2:1"))
}

func TestOneNetworkCannotTryEveryLogin(t *testing.T) {
	var limits throttle
	now := time.Now()
	for i := range 31 {
		place := PlaceOf(fmt.Sprintf("[2001:db8::%x]:1", i))
		if err := limits.take(allowancesFor(fmt.Sprint("user", i), place, false), now); isThrottled(err) != (i == 30) {
			t.Errorf("try %d: %v", i, err)
		}
	}
	if err := limits.take(allowancesFor("user", "192.0.2.1", true), now.Add(time.Hour)); err != nil || len(limits.wholeAt) != 2 {
		t.Errorf("an hour later: %v, with %d remembered", err, len(limits.wholeAt))
	}
}
