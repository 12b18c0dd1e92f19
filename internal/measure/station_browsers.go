package main

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/http/cookiejar"
	"slices"
	"strings"
	"sync"
	"time"
)

const watcherPassword = "only for the benchmark"

func watcherLogin(i int) string { return fmt.Sprint("operator-", i+1) }

// watchers do what the board's script does: hold the event stream, and fetch the page again at each change.
type watchers struct {
	site    string
	cancel  context.CancelFunc
	running sync.WaitGroup

	mutex   sync.Mutex
	fetches []time.Duration
	err     error
}

func watchBoard(ctx context.Context, site string, browsers int) (*watchers, error) {
	ctx, cancel := context.WithCancel(ctx)
	w := &watchers{site: site, cancel: cancel}
	for i := range browsers {
		if err := w.open(ctx, watcherLogin(i)); err != nil {
			cancel()
			return nil, err
		}
	}
	return w, nil
}

func (w *watchers) open(ctx context.Context, login string) error {
	jar, _ := cookiejar.New(nil)
	browser := &http.Client{Jar: jar, Transport: &http.Transport{}}
	signIn := fmt.Sprintf(`{"login": %q, "password": %q}`, login, watcherPassword)
	if err := drain(w.ask(ctx, browser, http.MethodPost, "/api/v1/session", signIn)); err != nil {
		return err
	}
	stream, err := w.ask(ctx, browser, http.MethodGet, "/api/v1/events", "")
	if err != nil {
		return err
	}
	stale := make(chan struct{}, 1)
	w.running.Go(func() {
		defer close(stale)
		for lines := bufio.NewScanner(stream); lines.Scan(); {
			if lines.Text() == "event: changed" && len(stale) == 0 {
				stale <- struct{}{}
			}
		}
		w.note(ctx, 0, errors.Join(errors.New("an event stream ended"), stream.Close()))
	})
	w.running.Go(func() {
		for range stale {
			began := time.Now()
			err := drain(w.ask(ctx, browser, http.MethodGet, "/board", ""))
			w.note(ctx, time.Since(began), err)
		}
	})
	return nil
}

func (w *watchers) ask(ctx context.Context, browser *http.Client, method, path, body string) (io.ReadCloser, error) {
	request, err := http.NewRequestWithContext(ctx, method, w.site+path, strings.NewReader(body))
	if err != nil {
		return nil, err
	}
	request.Header.Set("Content-Type", "application/json")
	answer, err := browser.Do(request)
	if err != nil {
		return nil, err
	}
	if answer.StatusCode != http.StatusOK || answer.Request.URL.Path != path {
		return nil, errors.Join(fmt.Errorf("%s: %s from %s", path, answer.Status, answer.Request.URL.Path), answer.Body.Close())
	}
	return answer.Body, nil
}

func drain(body io.ReadCloser, err error) error {
	if err != nil {
		return err
	}
	_, err = io.Copy(io.Discard, body)
	return errors.Join(err, body.Close())
}

func (w *watchers) note(ctx context.Context, took time.Duration, err error) {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	if ctx.Err() == nil {
		w.fetches, w.err = append(w.fetches, took), cmp.Or(w.err, err)
	}
}

// stop returns how long each fetch took, the quickest first.
func (w *watchers) stop() ([]time.Duration, error) {
	w.cancel()
	w.running.Wait()
	if len(w.fetches) == 0 {
		return nil, errors.New("no browser was told of a change")
	}
	slices.Sort(w.fetches)
	return w.fetches, w.err
}
