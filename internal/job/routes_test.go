package job

import (
	"bytes"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/millrace/millrace/internal/input"
	"github.com/millrace/millrace/internal/report"
	"github.com/millrace/millrace/internal/testkit"
)

// Iterations make these runs repeat exactly. They are a small part of what the
// benchmarks allow, so they are held to a share of the reference.
func TestPublishedCities(t *testing.T) {
	for folder, within := range map[string]float64{"scooters": 0.1, "brp": 0.03} {
		dir := testkit.Shared(t, filepath.Join("rebalance", folder))
		table, err := os.ReadFile(filepath.Join(dir, "expected.tsv"))
		if err != nil {
			t.Fatal(err)
		}
		for _, line := range strings.Split(strings.TrimSpace(string(table)), "\n")[1:] {
			cells := strings.Fields(line)
			t.Run(cells[0], func(t *testing.T) {
				t.Parallel()
				problem, err := os.ReadFile(filepath.Join(dir, cells[0]))
				if err != nil {
					t.Fatal(err)
				}
				answer := solveAndVerify(t, Request{Command: "rebalance", Options: Options{Iterations: 10_000}}, problem)
				got, _ := answer.Objective().Float64()
				want, _ := strconv.ParseFloat(cells[len(cells)-1], 64)
				if got < want*(1-within) || got > want*(1+within) || folder == "brp" && got < want {
					t.Errorf("got %v, where the reference is %v", got, want)
				}
			})
		}
	}
}

func solveAndVerify(t *testing.T, req Request, problem []byte) report.Answer {
	t.Helper()
	req.Problem = input.File{Name: "problem", Reader: bytes.NewReader(problem)}
	solve, err := Read(req)
	if err != nil {
		t.Fatal(err)
	}
	answer, err := solve(t.Context())
	var text bytes.Buffer
	if err == nil {
		err = answer.Write(&text, report.JSON)
	}
	if err == nil {
		_, err = Verify(t.Context(), input.File{Name: "problem", Reader: bytes.NewReader(problem)}, input.File{Name: "answer", Reader: &text}, req.Options)
	}
	if err != nil {
		t.Fatal(err)
	}
	return answer
}

func FuzzVerifyRoutes(f *testing.F) {
	const problem = "1 1 1\n0 1 2\n1 0 1\n2 1 0\n5"
	f.Add(`{"status":"optimal","objective":1,"bound":1,"routes":[{"van":1,"stops":[{"id":1,"change":1,"load":1},{"id":2,"change":-1}]}],"unserved":[]}`)
	f.Add(`{"status":"infeasible","proof":{"sites":[1]}}`)
	f.Fuzz(func(t *testing.T, answer string) {
		proved, err := Verify(t.Context(), input.File{Reader: strings.NewReader(problem)}, input.File{Reader: strings.NewReader(answer)}, Options{})
		if err == nil && !strings.HasPrefix(proved, "optimal: 1 vehicle moved in 2 m") && !strings.HasPrefix(proved, "feasible: 0 vehicles") {
			t.Errorf("it proves what is not so: %s", proved)
		}
	})
}
