package web_test

import (
	"bytes"
	"fmt"
	"image"
	"image/jpeg"
	"net/http"
	"testing"

	"github.com/wagongate/wagongate/internal/access"
	"github.com/wagongate/wagongate/internal/review"
	"github.com/wagongate/wagongate/internal/traintest"
	"github.com/wagongate/wagongate/internal/web/webtest"
	"github.com/wagongate/wagongate/rail"
)

func readsPhotosAs(number rail.Number) func(*webtest.Setup) {
	return func(setup *webtest.Setup) {
		setup.Web.ReadPhoto = func(image.Image) (rail.Reading, error) { return rail.Reading{Status: rail.Read, Number: number}, nil }
	}
}

func TestFieldWalkWithAWrongDigitAStrangerAndAPhoto(t *testing.T) {
	stranger, photographed := traintest.Wagons(9, 1)[0], traintest.Wagons(1, 6)[3]
	r := startTrack(t, readsPhotosAs(photographed))
	p := r.phone("127.0.0.1")
	p.Screenshot("field-choose")
	p.chooseTrain()
	p.want(fmt.Sprintf(`document.body.textContent.replaceAll(" ", "").includes(%q)`, r.wagons[5]), "false")
	p.want(`document.querySelector("#record").getBoundingClientRect().bottom <= innerHeight && document.documentElement.scrollWidth <= innerWidth`, "true")

	last := string(r.wagons[5])
	p.tap(last[:7] + string('0'+(last[7]-'0'+1)%10))
	p.WaitText("#verdict", "The check digit is wrong")
	p.want("buzzes", "1")
	p.Screenshot("field-wrong-digit")
	p.Click("#record")
	p.Click("#erase")
	p.tap(last[7:])
	p.Click("#record")
	p.WaitText("#entries", "On the list, line 6")
	p.record(r.wagons[4], "On the list, line 5")
	p.want("buzzes", "2")
	p.record(stranger, "Not on the list")

	p.photograph(photographed)
	p.WaitText("#photo-note", string(photographed[4:]))
	p.want(`document.querySelector("#number").value`, "")
	p.Screenshot("field-photo")
	p.Click("#photo-note button")
	p.Click("#record")
	p.WaitText("#entries", "On the list, line 4")

	p.record(r.wagons[0], "Out of order")
	p.Wait(`!document.querySelector("#entries .busy")`)
	p.Click("#entries .take-back")
	p.WaitText("#progress", "3 / 6")
	p.Type("#number", string(r.wagons[4])+"\r")
	p.WaitText("#verdict", "Already walked")
	p.want(`document.querySelector("#number").value`, "")
	p.Click("#unmet summary")
	p.WaitText("#unmet", "3. •••• "+string(r.wagons[2][4:]))
	p.waitAllSent()
	p.Screenshot("field-walk")

	r.wantEntries(walked(r.wagons[5]), walked(r.wagons[4]), walked(stranger), walked(photographed)+" photo", walked(r.wagons[0]), "withdraw  field")
	file := r.file()
	if found := file.Review.Findings; len(found) != 1 || found[0].Kind != review.Walked || file.Review.Vehicles[0].Walked || !file.Review.Vehicles[3].Walked {
		t.Errorf("review %+v", file.Review)
	}
	photo := r.As(access.Viewer).Get("/api/v1/photos/" + file.Entries[3].Photo).Want(http.StatusOK)
	if size, err := jpeg.DecodeConfig(bytes.NewReader(photo.Body)); err != nil || size.Width != 1600 || size.Height != 400 {
		t.Errorf("the photo is %+v, %v", size, err)
	}
}

func TestFieldWeightRaisesAFinding(t *testing.T) {
	r := startTrack(t)
	p := r.phone("127.0.0.1")
	p.Click(`[data-job="weigh"]`)
	p.Wait(`document.querySelector(".choice").hash.startsWith("#weigh")`)
	p.chooseTrain()
	p.Type("#number", string(r.wagons[0])+"84500\r")
	p.WaitText("#entries", "The weight agrees")
	p.Type("#number", string(r.wagons[1])+"912\r")
	p.WaitText("#verdict", "No wagon weighs that")
	p.Click("#erase")
	p.tap(",25")
	p.Screenshot("field-weighing")
	p.Click("#record")
	p.WaitText("#verdict", "Heavier by 7.25 t")
	p.WaitText("#entries", "Load + tare: 84 t")
	p.waitAllSent()
	if got := r.file().Review; got.State != review.Needed || len(got.Findings) != 1 || got.Findings[0].Kind != review.Weight ||
		got.Vehicles[0].GrossKg != 84_500 || got.Vehicles[1].GrossKg != 91_250 {
		t.Errorf("review %+v", got)
	}

	p.Click("#back")
	p.Click("#switch-language")
	p.WaitText("#choices", "Потребують перевірки")
	p.Dark(true)
	p.Screenshot("field-choose-uk")
	p.chooseTrain()
	p.Type("#number", string(r.wagons[2])+"70.1\r")
	p.WaitText("#verdict", "Легший на 13,9 т")
	p.Screenshot("field-weigh-uk")
	p.Eval(`location.hash = "walk/lists/` + r.list + `"`)
	p.WaitText("#progress", "0 / 3")
	p.Type("#number", "12345678")
	p.WaitText("#verdict", "Контрольна цифра хибна")
	p.Screenshot("field-wrong-digit-uk")
	p.photograph(r.expected[0])
	p.WaitText("#photo-note", "Ця станція не зчитує фото")
	p.Screenshot("field-photo-uk")
}

func TestFieldChecksOnThePhone(t *testing.T) {
	p := startTrack(t).phone("127.0.0.1")
	p.Eval(`Promise.all(["numbers", "verdicts"].map((name) => import("/static/field/" + name + ".js").then((m) => Object.assign(window, m))))`)
	// Letters stand for wagons; a capital is entered by a second receiver.
	for walk, want := range map[string]string{
		"abcdef": "......", "fedcba": "......", "cde": "...", "abdef": "..w..", "abfcde": "..w...", "abdcef": "..w...",
		"bacdef": "..w...", "abxcd": "..b..", "aFbEcD": "......", "abcfed": "...ww.",
	} {
		p.want(fmt.Sprintf(`judgeWalk({wagons: [..."abcdef"].map((number) => ({number}))}, [...%q].map((c) => ({number: c.toLowerCase(), by: String(c < "a")})))
			.map((v) => v.tone === "ok" ? "." : v.tone[0]).join("")`, walk), want)
	}
	p.want(`["84,5", "84.5", "84 500", "84,500", "84,", "5", "700", "4,9", "845", "4999", "8,4,5", "-84", "1e2", ""].map(parseGross)`,
		"84500,84500,84500,84500,84000,5000,700000,0,0,0,0,0,0,0")
	for _, stem := range []string{"5234567", "0000000", "9876543", "31805400123"} {
		check, _ := rail.CheckDigit(stem)
		p.want(fmt.Sprintf(`[..."0123456789"].filter((digit) => validNumber(%q + digit))`, stem), string(check))
	}
}
