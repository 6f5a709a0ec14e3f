//go:build !noservice

package main

import (
	"fmt"
	"net/http"
	"net/url"
	"strings"
	"testing"

	"github.com/millrace/millrace/internal/testkit"
)

func TestACallerCannotDriveTheTerminal(t *testing.T) {
	t.Parallel()
	const escaped = `\u001b[2J\u0001\u007f\u009b\u202e`
	s := serve(t, t.TempDir())
	s.Call("GET /"+url.PathEscape(controls), nil, http.StatusNotFound)
	s.awaitLog("request")

	const form = "--b\r\nContent-Disposition: form-data; name=problem; filename*=UTF-8''%s\r\n\r\n1,2\n3,NaN\r\n--b--\r\n"
	body := strings.NewReader(fmt.Sprintf(form, url.PathEscape(controls)))
	s.With("Content-Type", "multipart/form-data; boundary=b").
		Call("POST /v1/solve?command=assign", body, http.StatusBadRequest, escaped)

	s.kill()
	testkit.Contains(t, string(s.log), escaped)
	wantNoControls(t, string(s.log))
}
