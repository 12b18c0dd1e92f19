package chaos

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"
	"strings"
	"time"

	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/internal/wake"
)

// final marks an error that trying again cannot mend.
type final struct{ error }

func (f final) Unwrap() error { return f.error }

// persist tries until it works, fails for good, or ctx ends.
func persist(ctx context.Context, try func() error) error {
	for failures := 1; ; failures++ {
		err := try()
		if err == nil || errors.As(err, new(final)) {
			return err
		}
		if wake.Sleep(ctx, bus.Backoff(failures, 100*time.Millisecond, time.Second), nil); ctx.Err() != nil {
			return fmt.Errorf("%w; the last try: %w", context.Cause(ctx), err)
		}
	}
}

// refusal is an answer that blames the request.
type refusal struct {
	status int
	detail string
}

func (r refusal) Error() string { return fmt.Sprint("status ", r.status, " ", r.detail) }

func refusedWith(err error, status int) bool {
	refused, ok := errors.AsType[refusal](err)
	return ok && refused.status == status
}

// call is a careful client of the API: with no clear answer it sends the same again, to the next process.
func (r *run) call(ctx context.Context, route string, body, answer any) error {
	return persist(ctx, func() error {
		return r.request(ctx, r.desks[r.turn.Add(1)%int64(len(r.desks))]+"/api/v1", route, body, answer)
	})
}

// request sends bytes as they are, and any other body as JSON.
func (r *run) request(ctx context.Context, base, route string, body, answer any) (err error) {
	data, isFile := body.([]byte)
	if !isFile && body != nil {
		if data, err = json.Marshal(body); err != nil {
			return final{err}
		}
	}
	method, path, _ := strings.Cut(route, " ")
	request, err := http.NewRequestWithContext(ctx, method, base+path, bytes.NewReader(data))
	if err != nil {
		return final{err}
	}
	request.Header.Set("Authorization", "Bearer "+r.token)
	request.Header.Set("Content-Type", map[bool]string{true: "application/octet-stream", false: "application/json"}[isFile])
	response, err := r.web.Do(request)
	if err != nil {
		return err
	}
	defer func() { _ = response.Body.Close() }()
	switch data, err = io.ReadAll(response.Body); {
	case err != nil:
		return err
	case response.StatusCode >= http.StatusInternalServerError || response.StatusCode == http.StatusTooManyRequests:
		return fmt.Errorf("%s: status %d %s", route, response.StatusCode, data)
	case response.StatusCode >= http.StatusBadRequest:
		return final{fmt.Errorf("%s: %w", route, refusal{response.StatusCode, string(data)})}
	case answer == nil:
		return nil
	}
	return json.Unmarshal(data, answer)
}
