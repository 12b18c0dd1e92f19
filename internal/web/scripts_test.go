package web_test

import (
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"github.com/chromedp/chromedp"

	"github.com/wagongate/wagongate/internal/access"
	"github.com/wagongate/wagongate/internal/web/webtest"
)

const probeForms = `
<form id="echo" data-api="POST /api/v1/probe/echo/{id}" data-body='{"revision":3}'>
  <input name="id" value="a/b"><input name="count" type="number" value="7"><input name="none" type="number">
  <input name="mass.net" data-type="number" value="61,5"><input name="note" data-optional><input name="urgent" type="checkbox">
  <input name="rows[]" type="checkbox" data-type="number" value="1" checked><input name="rows[]" type="checkbox" value="2">
  <button name="verdict" value="no">No</button><button id="yes" name="verdict" value="yes" data-key="KeyY">Yes</button>
</form>
<form id="upload" data-api="POST /api/v1/probe/upload"><input type="file" multiple><button>Send</button></form>
<button id="refused" type="button" data-api="DELETE /api/v1/account/tokens/x">Refused</button>`

func TestTheSharedScripts(t *testing.T) {
	desk := webtest.Start(t)
	desk.Server.AddProbes()
	b := desk.BrowserAs(access.Operator, "/account")
	b.Eval(fmt.Sprintf(`document.querySelector("main").innerHTML = %q; window.answers = [];
		document.addEventListener("api:done", (event) => { event.preventDefault(); answers.push(JSON.stringify(event.detail)) })`, probeForms))
	wantAnswer := func(want string) {
		t.Helper()
		b.Wait(`answers.length > 0 && !document.querySelector("[aria-busy]")`)
		if got := b.Eval(`answers.splice(0)`); got != want {
			t.Errorf("got  %s\nwant %s", got, want)
		}
	}

	// The key of a Ukrainian layout, and then a second press before the answer.
	b.Eval(`document.body.dispatchEvent(new KeyboardEvent("keydown", {key: "н", code: "KeyY", bubbles: true}));
		document.querySelector("#echo button").click()`)
	wantAnswer(`["a/b",{"count":7,"mass":{"net":61.5},"revision":3,"rows":[1],"urgent":false,"verdict":"yes"}]`)

	file := filepath.Join(t.TempDir(), "лист 1.txt")
	if err := os.WriteFile(file, []byte("12345"), 0o600); err != nil {
		t.Fatal(err)
	}
	b.Do(chromedp.SetUploadFiles(chromedp.CSS("#upload input"), []string{file}))
	b.Click("#upload button")
	wantAnswer(`[["лист 1.txt",5]]`)

	b.Click("#refused")
	b.WaitText("#toasts", `There is no token "x"`)

	script, err := os.ReadFile("testdata/morph.js")
	if err != nil {
		t.Fatal(err)
	}
	if fault := b.Eval(string(script)); fault != "" {
		t.Error(fault)
	}
}
