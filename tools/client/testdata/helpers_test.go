package api

import (
	"bytes"
	"context"
	"flag"
	"io"
	"mime/multipart"
	"net/http"
	"os"
	"path/filepath"
	"slices"
	"testing"
)

var (
	address = flag.String("url", "", "the service's address")
	token   = flag.String("token", "", "its token")
)

const file = "application/octet-stream"

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func want[T comparable](t *testing.T, got, wanted T) {
	t.Helper()
	if got != wanted {
		t.Errorf("got %v, want %v", got, wanted)
	}
}

func newClient(editors ...RequestEditorFn) *ClientWithResponses {
	client := must(NewClient(*address))
	client.RequestEditors = editors
	return &ClientWithResponses{client}
}

func withToken(_ context.Context, r *http.Request) error {
	r.Header.Set("Authorization", "Bearer "+*token)
	return nil
}

func example(name string) io.Reader {
	return bytes.NewReader(must(os.ReadFile(filepath.Join("..", "..", "..", "examples", name))))
}

// form returns a multipart body, given the names of parts and of examples in turn.
func form(parts ...string) (contentType string, body io.Reader) {
	var buffer bytes.Buffer
	w := multipart.NewWriter(&buffer)
	for pair := range slices.Chunk(parts, 2) {
		must(io.Copy(must(w.CreateFormFile(pair[0], "upload")), example(pair[1])))
	}
	w.Close()
	return w.FormDataContentType(), &buffer
}

// solve fails the test unless the response is an answer.
func solve(t *testing.T, params SolveParams, contentType string, body io.Reader) *SolveResponse {
	t.Helper()
	response := must(newClient(withToken).SolveWithBodyWithResponse(t.Context(), &params, contentType, body))
	if response.StatusCode() != http.StatusOK {
		t.Fatalf("got %s: %s", response.Status(), response.Body)
	}
	return response
}

func named(name string) (id ID) {
	id.FromID0(name)
	return id
}
