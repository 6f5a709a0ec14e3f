package main

import (
	"encoding/json"
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/millrace/millrace/internal/testkit"
	"github.com/millrace/millrace/internal/testkit/osrmtest"
)

// planOnRoads returns a command that plans for a row of sites, 0.001° apart from 8° east, in a folder with a cache.
func planOnRoads(t *testing.T, dir, routerFlag string, sites int, flags ...string) *exec.Cmd {
	table := "id,lat,lon,surplus\n"
	for i := range sites {
		table += fmt.Sprintf("s%d,50,%.3f,%d\n", i, 8+float64(i)/1000, 1-i%2*2)
	}
	putFile(t, filepath.Join(dir, "sites.csv"), table)
	args := []string{"rebalance", "sites.csv", routerFlag, "--cache", "cache", "--iterations", "20"}
	command := exec.Command("millrace", append(args, flags...)...)
	command.Dir = dir
	return command
}

func wantExit(t *testing.T, command *exec.Cmd, code int, parts ...string) {
	t.Helper()
	output, _ := command.CombinedOutput()
	if command.ProcessState.ExitCode() != code {
		t.Errorf("got %v, want exit code %d:\n%s", command.ProcessState, code, output)
	}
	testkit.Contains(t, string(output), parts...)
}

func TestARateLimitSlowsTheMatrixAndTheRoutes(t *testing.T) {
	t.Parallel()
	for name, refused := range map[string]int64{"matrix": 1, "route": 2} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			router := osrmtest.NewRouterWith(t, osrmtest.Options{Refuses: func(n int64) bool { return n == refused }})
			dir := t.TempDir()
			wantExit(t, planOnRoads(t, dir, "--osrm="+router.URL, 4, "-o", "plan.geojson"), 0, "limits the rate of requests")
			plan, _ := os.ReadFile(filepath.Join(dir, "plan.geojson"))
			testkit.Contains(t, string(plan), "[8.005,50.005]")
			if got := router.Requests.Load(); got != 3 {
				t.Errorf("got %d requests, want 3", got)
			}
		})
	}
}

func TestAnInterruptedFetchIsKept(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("a process cannot be sent an interrupt")
	}
	t.Parallel()
	const tiles, taken = 9, 6
	process := make(chan *os.Process, 1)
	router := osrmtest.NewRouterWith(t, osrmtest.Options{Refuses: func(n int64) bool {
		if n == tiles+1 { // a second attempt, so a refusal has been waited out
			(<-process).Signal(os.Interrupt)
		}
		return n > taken && n <= tiles+1
	}})
	dir := t.TempDir()
	command := planOnRoads(t, dir, "--osrm="+router.URL, 202)
	var output strings.Builder
	command.Stderr = &output
	if err := command.Start(); err != nil {
		t.Fatal(err)
	}
	process <- command.Process
	command.Wait()
	testkit.Contains(t, output.String(), " of 9 tiles from OSRM are in the cache", "from there, for about ")
	wantExit(t, planOnRoads(t, dir, "--osrm="+router.URL, 202), 0, "by road, from OSRM")
	if got := router.Tables.Load(); got >= taken+tiles {
		t.Errorf("%d tiles were fetched, so none was kept", got)
	}
}

func TestAnIslandInTheMiddleIsLeftOut(t *testing.T) {
	t.Parallel()
	router := osrmtest.NewRouterWith(t, osrmtest.Options{Locate: func(_, lon float64) osrmtest.Place {
		if lon == 8.004 || lon == 8.005 {
			return osrmtest.Place{Island: 1, ToMain: 3000}
		}
		return osrmtest.Place{}
	}})
	dir := t.TempDir()
	wantExit(t, planOnRoads(t, dir, "--osrm="+router.URL, 10, "--depot", "s4"), 2, `no road between "s4" and the other sites`)
	wantExit(t, planOnRoads(t, dir, "--osrm="+router.URL, 10, "--json"), 0, `"moved":4,`, "2 with no way to them by road")
}

func TestValhallaIsAskedForLessAfterTooManyIterations(t *testing.T) {
	t.Parallel()
	valhalla := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		var tile struct{ Sources, Targets []struct{} }
		json.NewDecoder(r.Body).Decode(&tile)
		if len(tile.Sources)*len(tile.Targets) > 9 {
			http.Error(w, `{"error_code":430}`, http.StatusBadRequest)
			return
		}
		ones, _ := json.Marshal(slices.Repeat([][]int{slices.Repeat([]int{1}, len(tile.Targets))}, len(tile.Sources)))
		fmt.Fprintf(w, `{"sources_to_targets":{"distances":%s,"durations":%[1]s}}`, ones)
	}))
	defer valhalla.Close()
	wantExit(t, planOnRoads(t, t.TempDir(), "--valhalla="+valhalla.URL, 10, "--json"), 0, `"moved":5,`, "from Valhalla")
}
