package webtest

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"

	"github.com/wagongate/wagongate/internal/access"
)

// Browser is a tab with cookies of its own. An exception, console.error or breach of the
// content security policy in it fails the test. Selectors are CSS, and are waited for.
type Browser struct {
	// Base is the address that Open puts before a path.
	Base string
	// Context is the tab's, for using chromedp directly.
	Context context.Context

	t testing.TB
}

// Browser returns a desktop-sized tab that has not signed in.
func (d *Desk) Browser() *Browser {
	d.t.Helper()
	shared, err := chromium()
	must(d.t, err)
	tab, closeTab := chromedp.NewContext(shared, chromedp.WithNewBrowserContext())
	messages, watched := chromedp.Console(tab), make(chan struct{})
	go func() {
		defer close(watched)
		for message, err := range messages {
			// The browser also logs every refusal and lost connection, which tests cause on purpose.
			isError := message.Type == chromedp.ConsoleError && !strings.Contains(message.Text, "Failed to load resource")
			if err == nil && (isError || message.Type == chromedp.ConsoleException) {
				d.t.Errorf("in the browser: %+v", message)
			}
		}
	}()
	d.t.Cleanup(func() { closeTab(); <-watched })
	b := &Browser{Base: d.Server.URL(), Context: tab, t: d.t}
	b.Resize(1440, 900)
	return b
}

// BrowserAs returns a tab signed in as the role's user and showing path.
func (d *Desk) BrowserAs(role access.Role, path string) *Browser {
	d.t.Helper()
	b := d.Browser()
	b.Open("/sign-in")
	b.Eval(fmt.Sprintf(`import("/static/frame/api.js").then((m) => m.api("POST", "/api/v1/session", {login: %q, password: %q}))`,
		d.User(role).Login, Password))
	b.Open(path)
	return b
}

// Do runs chromedp's actions.
func (b *Browser) Do(steps ...chromedp.Action[chromedp.Void]) {
	b.t.Helper()
	ctx, cancel := context.WithTimeout(b.Context, patience)
	defer cancel()
	must(b.t, chromedp.Do(ctx, steps...))
}

// Open returns once the page has loaded and its scripts have run.
func (b *Browser) Open(path string) {
	b.t.Helper()
	b.Do(chromedp.Navigate(b.Base + path))
}

// Resize sets the size of the window.
func (b *Browser) Resize(width, height int64) {
	b.t.Helper()
	b.Do(chromedp.EmulateViewport(width, height))
}

// Dark turns the dark colour scheme on or off.
func (b *Browser) Dark(on bool) {
	b.t.Helper()
	scheme := map[bool]string{true: "dark", false: "light"}[on]
	_, err := chromedp.Call(b.Context, emulation.SetEmulatedMedia,
		emulation.SetEmulatedMediaParams{Features: []*emulation.MediaFeature{{Name: "prefers-color-scheme", Value: scheme}}})
	must(b.t, err)
}

// Click clicks with the mouse.
func (b *Browser) Click(selector string) {
	b.t.Helper()
	b.WaitVisible(selector)
	b.Do(chromedp.Click(chromedp.CSS(selector)))
}

// Type replaces the text of a field, key by key. "\r" is Enter.
func (b *Browser) Type(selector, text string) {
	b.t.Helper()
	b.WaitVisible(selector)
	b.Eval(fmt.Sprintf(`{ const field = document.querySelector(%q); field.focus(); field.select?.() }`, selector))
	b.Press(text)
}

// Press sends keys to whatever has the focus. Package chromedp/kb names the special ones.
func (b *Browser) Press(keys string) {
	b.t.Helper()
	b.Do(chromedp.KeyEvent(keys))
}

// Eval returns the value of a script, awaited and turned into a string.
func (b *Browser) Eval(script string) string {
	b.t.Helper()
	value, err := b.eval(script)
	must(b.t, err)
	return value
}

func (b *Browser) eval(script string) (string, error) {
	ctx, cancel := context.WithTimeout(b.Context, patience)
	defer cancel()
	return chromedp.Run(ctx, chromedp.Evaluate[string]("Promise.resolve(eval("+strconv.Quote(script)+")).then(String)", chromedp.EvalAwaitPromise))
}

// Wait returns once a JavaScript expression is truthy in a loaded page, even if that is a later page.
func (b *Browser) Wait(expression string) {
	b.t.Helper()
	for deadline := time.Now().Add(patience); ; time.Sleep(25 * time.Millisecond) {
		value, err := b.eval(`document.readyState === "complete" && Boolean(` + expression + `)`)
		if value == "true" {
			return
		} else if time.Now().After(deadline) {
			text, _ := b.eval(`location.href + "\n" + document.body.innerText`)
			b.t.Fatalf("never true: %s (%v) on %.3000s", expression, err, text)
		}
	}
}

// WaitVisible waits until the first element that the selector finds is shown.
func (b *Browser) WaitVisible(selector string) {
	b.t.Helper()
	b.Wait(fmt.Sprintf(`document.querySelector(%q)?.checkVisibility()`, selector))
}

// WaitText waits until some element that the selector finds shows the text.
func (b *Browser) WaitText(selector, text string) {
	b.t.Helper()
	b.Wait(fmt.Sprintf(`[...document.querySelectorAll(%q)].some((e) => e.checkVisibility() && e.innerText.includes(%q))`, selector, text))
}

// Screenshot writes NAME.png to the folder that $WAGONGATE_SCREENSHOTS names, if it names one.
func (b *Browser) Screenshot(name string) {
	b.t.Helper()
	folder := os.Getenv("WAGONGATE_SCREENSHOTS")
	if folder == "" {
		return
	}
	picture, err := chromedp.Run(b.Context, chromedp.FullScreenshot(100))
	must(b.t, err)
	must(b.t, os.MkdirAll(folder, 0o750))
	must(b.t, os.WriteFile(filepath.Join(folder, name+".png"), picture, 0o600))
}
