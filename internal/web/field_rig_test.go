package web_test

import (
	"bytes"
	"fmt"
	"image"
	"image/jpeg"
	"image/png"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp"

	"github.com/wagongate/wagongate/internal/access"
	"github.com/wagongate/wagongate/internal/station"
	"github.com/wagongate/wagongate/internal/testenv"
	"github.com/wagongate/wagongate/internal/traintest"
	"github.com/wagongate/wagongate/internal/web/webtest"
	"github.com/wagongate/wagongate/rail"
)

// trackRig is a station with a train that agrees with its list, each wagon of 60 t load and 24 t tare, and an expected list.
type trackRig struct {
	*webtest.Desk
	t                *testing.T
	wagons, expected []rail.Number
	train, list      string
}

func startTrack(t *testing.T, changes ...func(*webtest.Setup)) *trackRig {
	t.Helper()
	r := startTrackWithNoTrain(t, changes...)
	_, err := r.Station.AddLists(t.Context(), "test", traintest.List(1, 2, r.wagons))
	r.must(err)
	r.pass(r.wagons)
	return r
}

func startTrackWithNoTrain(t *testing.T, changes ...func(*webtest.Setup)) *trackRig {
	t.Helper()
	r := &trackRig{Desk: webtest.Start(t, changes...), t: t, wagons: traintest.Wagons(1, 6), expected: traintest.Wagons(2, 3)}
	_, err := r.Station.AddLists(t.Context(), "test", traintest.List(2, 2, r.expected))
	r.must(err)
	board, err := r.Station.Board(t.Context())
	r.must(err)
	r.list = board.Expected[0].ID
	return r
}

func (r *trackRig) pass(wagons []rail.Number) {
	r.t.Helper()
	r.train = r.Deliver(traintest.Passage(wagons, time.Now()))
	_, err := r.Station.WaitReconciled(r.t.Context(), r.train)
	r.must(err)
}

func (r *trackRig) must(err error) {
	r.t.Helper()
	if err != nil {
		r.t.Fatal(err)
	}
}

func (r *trackRig) file() station.TrainFile {
	r.t.Helper()
	file, err := r.Station.TrainFile(r.t.Context(), r.train)
	r.must(err)
	return file
}

// wantEntries takes the train's entries as "kind number by", with " photo" after one that has it.
func (r *trackRig) wantEntries(want ...string) {
	r.t.Helper()
	var got []string
	for _, entry := range r.file().Entries {
		got = append(got, fmt.Sprintf("%s %s %s%s", entry.Kind, entry.Number, entry.By, map[bool]string{true: " photo"}[entry.Photo != ""]))
	}
	if strings.Join(got, "\n") != strings.Join(want, "\n") {
		r.t.Fatalf("entries:\n%q\nwant:\n%q", got, want)
	}
}

func walked(number rail.Number) string { return "walk " + string(number) + " field" }

func (r *trackRig) jpeg(width, height int) []byte {
	var file bytes.Buffer
	r.must(jpeg.Encode(&file, image.NewGray(image.Rect(0, 0, width, height)), nil))
	return file.Bytes()
}

type trackPhone struct {
	*webtest.Browser
	rig *trackRig
}

// phone is signed in as field staff, at 127.0.0.1 or webtest.LANHost, and shows the trains.
func (r *trackRig) phone(host string) trackPhone {
	r.t.Helper()
	p := trackPhone{r.Browser(), r}
	p.Base = strings.Replace(p.Base, "127.0.0.1", host, 1)
	p.Resize(360, 640)
	p.Open("/sign-in")
	p.signIn(access.Field)
	p.Open("/")
	p.Wait(`document.body.dataset.kept && document.querySelectorAll(".choice").length === 2 && !document.querySelector(".choice .badge")`)
	p.Eval(`window.buzzes = 0; navigator.vibrate = () => buzzes++; window.confirm = () => true`)
	return p
}

func (p trackPhone) signIn(role access.Role) {
	p.rig.t.Helper()
	p.Eval(fmt.Sprintf(`import("/static/frame/api.js").then((m) => m.api("POST", "/api/v1/session", {login: %q, password: %q}))`,
		p.rig.User(role).Login, webtest.Password))
}

func (p trackPhone) chooseTrain() {
	p.rig.t.Helper()
	p.Click(`.choice[href$="` + p.rig.train + `"]`)
	p.WaitVisible("#keypad")
}

func (p trackPhone) tap(keys string) {
	p.rig.t.Helper()
	for _, key := range keys {
		p.Click(fmt.Sprintf(`[data-types="%c"]`, key))
	}
}

// record types a number, presses Enter and waits for the verdict on what was recorded.
func (p trackPhone) record(number rail.Number, verdict string) {
	p.rig.t.Helper()
	p.Type("#number", string(number)+"\r")
	p.WaitText("#verdict", "Recorded: "+string(number[:4])+" "+string(number[4:]))
	p.WaitText("#verdict", verdict)
	p.WaitText("#entries li:first-child", string(number[4:]))
}

// photograph gives the page a picture that is neither small enough nor a JPEG.
func (p trackPhone) photograph(number rail.Number) {
	p.rig.t.Helper()
	var file bytes.Buffer
	p.rig.must(png.Encode(&file, testenv.Paint(p.rig.t, testenv.Wall(2000, 500), string(number), 110, image.Pt(750, 290))))
	path := filepath.Join(p.rig.t.TempDir(), "wagon.png")
	p.rig.must(os.WriteFile(path, file.Bytes(), 0o600))
	p.Do(chromedp.SetUploadFiles(chromedp.CSS("#camera"), []string{path}))
	p.WaitVisible("#photo")
}

func (p trackPhone) waitAllSent() {
	p.rig.t.Helper()
	p.Eval(`dispatchEvent(new Event("online"))`)
	p.WaitText("#queue-status", "Nothing is waiting")
}

func (p trackPhone) reload() {
	p.rig.t.Helper()
	p.Do(chromedp.Reload())
}

func (p trackPhone) want(script, want string) {
	p.rig.t.Helper()
	if got := p.Eval(script); got != want {
		p.rig.t.Errorf("%s\ngot  %s\nwant %s", script, got, want)
	}
}
