// Package client tests the service through a client that oapi-codegen makes from its OpenAPI document.
// It is in this module so that the generator is no dependency of millrace.
package client

import (
	"encoding/json"
	"io"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	_ "github.com/oapi-codegen/runtime" // the generated code imports it
)

const token = "sesame"

// TestGeneratedClient runs the tests in testdata, which compile only beside the generated code.
func TestGeneratedClient(t *testing.T) {
	dir := t.TempDir()
	binary := filepath.Join(dir, "millrace.exe")
	goCommand(t, "-C", "../..", "build", "-o", binary, "./cmd/millrace")
	url := serve(t, binary)

	document := filepath.Join(dir, "openapi.json")
	writeFile(t, document, get(t, url+"/openapi.json"))
	generated := filepath.Join(dir, "api.go")
	goCommand(t, "tool", "oapi-codegen", "-generate", "types,client", "-package", "api", "-o", generated, document)

	overlay := filepath.Join(dir, "overlay.json")
	replacements, err := json.Marshal(map[string]map[string]string{"Replace": {"testdata/api.go": generated}})
	if err != nil {
		t.Fatal(err)
	}
	writeFile(t, overlay, replacements)
	output := goCommand(t, "test", "-overlay", overlay, "-count=1", "-v", "./testdata",
		"-args", "-url", url, "-token", token)
	if !strings.Contains(output, "--- PASS") {
		t.Errorf("no test ran:\n%s", output)
	}
}

func goCommand(t *testing.T, args ...string) string {
	t.Helper()
	output, err := exec.CommandContext(t.Context(), "go", args...).CombinedOutput()
	if err != nil {
		t.Fatalf("go %v: %v\n%s", args, err, output)
	}
	return string(output)
}

// serve starts a service that lasts until the test ends, and returns its address.
func serve(t *testing.T, binary string) string {
	command := exec.CommandContext(t.Context(), binary, "serve", "--listen", "127.0.0.1:0", "--data", t.TempDir(),
		"--token", token, "--max-queue", "3")
	log, err := command.StderrPipe()
	if err == nil {
		err = command.Start()
	}
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { command.Wait() })
	var entry struct{ Msg, URL string }
	for entries := json.NewDecoder(log); entry.Msg != "listening"; {
		if err := entries.Decode(&entry); err != nil {
			t.Fatal("the service did not start:", err)
		}
	}
	go io.Copy(io.Discard, log)
	return entry.URL
}

func get(t *testing.T, url string) []byte {
	request, err := http.NewRequest(http.MethodGet, url, nil)
	if err != nil {
		t.Fatal(err)
	}
	request.Header.Set("Authorization", "Bearer "+token)
	response, err := http.DefaultClient.Do(request)
	if err != nil {
		t.Fatal(err)
	}
	defer response.Body.Close()
	content, err := io.ReadAll(response.Body)
	if err != nil {
		t.Fatal(err)
	}
	return content
}

func writeFile(t *testing.T, path string, content []byte) {
	if err := os.WriteFile(path, content, 0o644); err != nil {
		t.Fatal(err)
	}
}
