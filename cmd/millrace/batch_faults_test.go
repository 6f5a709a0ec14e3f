package main

import (
	"bytes"
	"fmt"
	"net/http"
	"net/http/httptest"
	"net/http/httputil"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/millrace/millrace/internal/testkit"
	"github.com/millrace/millrace/internal/testkit/osrmtest"
)

// startIn starts millrace with a standard input that stays open and silent, and returns the means to kill it.
func startIn(t *testing.T, dir string, args ...string) (kill func()) {
	command := exec.Command("millrace", args...)
	command.Dir = dir
	if _, err := command.StdinPipe(); err != nil {
		t.Fatal(err)
	}
	if err := command.Start(); err != nil {
		t.Fatal(err)
	}
	kill = func() {
		command.Process.Kill()
		command.Wait()
	}
	t.Cleanup(kill)
	return kill
}

// awaitFile returns as soon as a file exists and has a text in it.
func awaitFile(t *testing.T, path, text string) {
	t.Helper()
	for deadline := time.Now().Add(time.Minute); time.Now().Before(deadline); time.Sleep(time.Millisecond) {
		if content, _ := os.ReadFile(path); bytes.Contains(content, []byte(text)) {
			return
		}
	}
	t.Fatalf("%s never had %q", path, text)
}

// wantAsFresh runs a batch into out and into a new folder, and compares all but their records of the run.
func wantAsFresh(t *testing.T, dir string, args ...string) {
	t.Helper()
	var folders [2]map[string]string
	for i, out := range []string{filepath.Join(dir, "out"), t.TempDir()} {
		runIn(t, dir, 0, slices.Concat(args, []string{"--out", out})...)
		folders[i] = map[string]string{}
		entries, _ := os.ReadDir(out)
		for _, e := range entries {
			content, _ := os.ReadFile(filepath.Join(out, e.Name()))
			if e.Name() != "results.csv" && e.Name() != ".millrace-batch" {
				folders[i][e.Name()] = string(content)
			}
		}
	}
	for name, got := range folders[0] {
		if want, ok := folders[1][name]; !ok || got != want {
			t.Errorf("%s has %.80q, but a fresh run writes %.80q", name, got, want)
		}
	}
	if len(folders[0]) != len(folders[1]) {
		t.Errorf("there are %d files, but a fresh run writes %d", len(folders[0]), len(folders[1]))
	}
}

func TestOneBatchAtATimeHasAFolder(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("there is no /dev/stdin to wait on")
	}
	t.Parallel()
	dir := t.TempDir()
	putFile(t, filepath.Join(dir, "x.csv"), "1,2\n3,9\n")
	kill := startIn(t, dir, "batch", "assign", "x.csv", "/dev/stdin", "--out", "out", "-o", "csv")
	awaitFile(t, filepath.Join(dir, "out", "x.csv"), "row")

	testkit.Contains(t, runIn(t, dir, 1, "batch", "assign", "x.csv", "--maximize", "--out", "./out/"), "another batch")
	awaitFile(t, filepath.Join(dir, "out", "x.json"), `"objective":5,`)
	kill()
	wantAsFresh(t, dir, "batch", "assign", "x.csv", "--maximize")
}

func TestKilledBatchesLeaveNothingWrong(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	args := []string{"batch", "assign"}
	for i := range 20 {
		name := fmt.Sprint("m", i, ".csv")
		putFile(t, filepath.Join(dir, name), "1,2\n3,9\n")
		args = append(args, name)
	}
	runIn(t, dir, 0, slices.Concat(args, []string{"--out", "out", "-o", "csv"})...)
	for _, c := range []struct {
		flags      []string
		file, text string // at which it is killed
	}{
		{[]string{"--maximize", "-o", "dot"}, "m12.json", `"objective":10,`},
		{[]string{"--pairs", "1", "-o", "xlsx"}, "m8.json", `"objective":1,`},
		{[]string{"-o", "csv"}, "m4.json", `"objective":5,`},
	} {
		kill := startIn(t, dir, slices.Concat(args, c.flags, []string{"--out", "out"})...)
		awaitFile(t, filepath.Join(dir, "out", c.file), c.text)
		kill()
	}
	wantAsFresh(t, dir, append(args, "--maximize", "-o", "xlsx", "-o", "dot")...)
}

func TestStraightLinesForWantOfARouterAreNotKept(t *testing.T) {
	t.Parallel()
	var down atomic.Bool
	router, _ := url.Parse(osrmtest.NewRouter(t).URL)
	front := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if down.Load() && strings.HasPrefix(r.URL.Path, "/route/") {
			http.NotFound(w, r)
			return
		}
		httputil.NewSingleHostReverseProxy(router).ServeHTTP(w, r)
	}))
	defer front.Close()
	dir := t.TempDir()
	putFile(t, filepath.Join(dir, "x.csv"), "id,lat,lon,surplus\na,50,8,1\nb,50,8.001,-1\n")
	args := strings.Fields("batch rebalance x.csv --iterations 5 --cache none -o geojson --osrm " + front.URL)

	down.Store(true)
	testkit.Contains(t, runIn(t, dir, 0, append(args, "--out", "out")...), "straight lines", "solve it again")
	down.Store(false)
	wantAsFresh(t, dir, args...)
	testkit.Contains(t, runIn(t, dir, 0, append(args, "--out", "out")...), "1 kept")
}
