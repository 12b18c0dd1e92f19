package webtest

import (
	"bytes"
	"crypto/tls"
	"crypto/x509"
	"encoding/json"
	"io"
	"net/http"
	"net/http/cookiejar"
	"os"
	"strings"
	"testing"

	"github.com/wagongate/wagongate/internal/access"
	"github.com/wagongate/wagongate/internal/trust"
)

// Client calls the desk over HTTP. It keeps cookies and does not follow redirects.
type Client struct {
	// Header goes with every request.
	Header http.Header

	t    testing.TB
	base string
	http *http.Client
}

// Response is an answer, read to its end.
type Response struct {
	Status int
	Header http.Header
	Body   []byte

	t       testing.TB
	request string
}

// Anonymous returns a client that has not signed in.
func (d *Desk) Anonymous() *Client {
	jar, err := cookiejar.New(nil)
	must(d.t, err)
	stay := func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse }
	transport := &http.Transport{DisableKeepAlives: true, ExpectContinueTimeout: patience}
	if authority, err := os.ReadFile(trust.Keys(d.Settings.Data).AuthorityFile()); err == nil {
		transport.TLSClientConfig, transport.ForceAttemptHTTP2 = &tls.Config{RootCAs: x509.NewCertPool()}, true
		transport.TLSClientConfig.RootCAs.AppendCertsFromPEM(authority)
	}
	client := &http.Client{Jar: jar, CheckRedirect: stay, Timeout: patience, Transport: transport}
	return &Client{Header: http.Header{}, t: d.t, base: d.Server.URL(), http: client}
}

// As returns a client with a new session of the role's user.
func (d *Desk) As(role access.Role) *Client {
	d.t.Helper()
	c := d.Anonymous()
	c.Do("POST /api/v1/session", map[string]string{"login": d.User(role).Login, "password": Password}).Want(http.StatusOK)
	return c
}

// Do sends a request such as "POST /api/v1/users". A body of []byte goes as it is, and any other but nil as JSON.
func (c *Client) Do(request string, body any) Response {
	c.t.Helper()
	answer := c.Open(request, body)
	defer func() { _ = answer.Body.Close() }()
	content, err := io.ReadAll(answer.Body)
	must(c.t, err)
	return Response{Status: answer.StatusCode, Header: answer.Header, Body: content, t: c.t, request: request}
}

// Get is Do for a GET.
func (c *Client) Get(path string) Response {
	c.t.Helper()
	return c.Do("GET "+path, nil)
}

// Open is Do for a stream. The caller closes the body.
func (c *Client) Open(request string, body any) *http.Response {
	c.t.Helper()
	content, isRaw := body.([]byte)
	if !isRaw && body != nil {
		var err error
		content, err = json.Marshal(body)
		must(c.t, err)
	}
	method, path, _ := strings.Cut(request, " ")
	r, err := http.NewRequestWithContext(c.t.Context(), method, c.base+path, bytes.NewReader(content))
	must(c.t, err)
	r.Header = c.Header.Clone()
	if !isRaw && body != nil {
		r.Header.Set("Content-Type", "application/json")
	}
	answer, err := c.http.Do(r)
	must(c.t, err)
	return answer
}

// Want stops the test unless the answer has the status and every text.
func (r Response) Want(status int, texts ...string) Response {
	r.t.Helper()
	if r.Status != status {
		r.t.Fatalf("%s: status %d, want %d: %.2000s", r.request, r.Status, status, r.Body)
	}
	for _, text := range texts {
		if !bytes.Contains(r.Body, []byte(text)) {
			r.t.Fatalf("%s: no %q in: %.8000s", r.request, text, r.Body)
		}
	}
	return r
}

// Decode reads the answer's JSON into a pointer.
func (r Response) Decode(into any) {
	r.t.Helper()
	must(r.t, json.Unmarshal(r.Body, into))
}
