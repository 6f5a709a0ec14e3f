package servicetest

import (
	"bytes"
	"cmp"
	"encoding/json"
	"io"
	"mime/multipart"
	"net/http"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/millrace/millrace/internal/testkit"
)

// SlowQuery, with a time after it, makes a job on harbour.json that takes all of that time.
const SlowQuery = "command=rebalance&iterations=1000000000000&time-limit="

// A Client calls the API. Any response that is not as expected ends the test.
type Client struct {
	t       testing.TB
	url     string
	headers [][2]string
	client  *http.Client
}

// NewClient returns a client of the service at a URL.
func NewClient(t testing.TB, url string) Client {
	return Client{t: t, url: url, client: http.DefaultClient}
}

// Through returns a client that sends its requests through a transport.
func (c Client) Through(transport http.RoundTripper) Client {
	c.client = &http.Client{Transport: transport}
	return c
}

// With returns a client that also sends a header.
func (c Client) With(name, value string) Client {
	c.headers = append(slices.Clip(c.headers), [2]string{name, value})
	return c
}

// A Response has been read to its end.
type Response struct {
	Header http.Header
	Text   string
}

// NewRequest takes a method and a path, such as "GET /healthz".
func (c Client) NewRequest(line string, body io.Reader) *http.Request {
	c.t.Helper()
	if form, ok := body.(formBody); ok {
		c = c.With("Content-Type", form.contentType)
		body = form.Buffer
	}
	method, path, _ := strings.Cut(line, " ")
	r, err := http.NewRequest(method, c.url+path, body)
	if err != nil {
		c.t.Fatal(err)
	}
	for _, header := range c.headers {
		r.Header.Set(header[0], header[1])
	}
	r.Host = cmp.Or(r.Header.Get("Host"), r.Host)
	return r
}

// Call sends a request, and expects a status and some parts of the response's text.
func (c Client) Call(line string, body io.Reader, status int, parts ...string) Response {
	c.t.Helper()
	response, err := c.client.Do(c.NewRequest(line, body))
	if err != nil {
		c.t.Fatal(err)
	}
	defer response.Body.Close()
	text, err := io.ReadAll(response.Body)
	if err != nil {
		c.t.Fatal(err)
	}
	missing := func(part string) bool { return !bytes.Contains(text, []byte(part)) }
	if response.StatusCode != status || slices.ContainsFunc(parts, missing) {
		c.t.Fatalf("%s: got %d and %.600s; want %d and %q", line, response.StatusCode, text, status, parts)
	}
	return Response{Header: response.Header, Text: string(text)}
}

// Submit stores a job, and returns its id.
func (c Client) Submit(query string, body io.Reader) string {
	c.t.Helper()
	response := c.Call("POST /v1/jobs?"+query, body, http.StatusAccepted)
	var accepted struct{ ID string }
	if err := json.Unmarshal([]byte(response.Text), &accepted); err != nil {
		c.t.Fatal(err)
	}
	return accepted.ID
}

// Await repeats a GET until its response has some text.
func (c Client) Await(path, part string) {
	c.t.Helper()
	Eventually(c.t, path+" has "+part, func() bool {
		return strings.Contains(c.Call("GET "+path, nil, http.StatusOK).Text, part)
	})
}

// AwaitState waits until a job is in a state.
func (c Client) AwaitState(id, state string) {
	c.t.Helper()
	c.Await("/v1/jobs/"+id, `"state":"`+state+`"`)
}

// ExamplePath returns the path of a file or folder among the module's examples.
func ExamplePath(name string) string { return filepath.Join(testkit.Root(), "examples", name) }

// Example returns the content of an example. It panics if there is none of that name.
func Example(name string) io.Reader {
	content, err := os.ReadFile(ExamplePath(name))
	if err != nil {
		panic(err)
	}
	return bytes.NewReader(content)
}

type formBody struct {
	*bytes.Buffer
	contentType string
}

// Form returns a multipart body, given the names of parts and of examples in turn.
// A Client sends it with its content type.
func Form(parts ...string) io.Reader {
	var body bytes.Buffer // whose writes cannot fail
	w := multipart.NewWriter(&body)
	for pair := range slices.Chunk(parts, 2) {
		part, _ := w.CreateFormFile(pair[0], path.Base(pair[1]))
		io.Copy(part, Example(pair[1]))
	}
	w.Close()
	return formBody{Buffer: &body, contentType: w.FormDataContentType()}
}
