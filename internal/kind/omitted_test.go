package kind_test

import (
	"encoding/json"
	"fmt"
	"math/big"
	"strings"
	"testing"

	"github.com/millrace/millrace/dimacs"
	"github.com/millrace/millrace/flow"
	"github.com/millrace/millrace/flow/check"
	"github.com/millrace/millrace/internal/testkit"
	"github.com/millrace/millrace/internal/testkit/jobtest"
	"github.com/millrace/millrace/internal/write"
)

// In these problems, N stands for the number of nodes.
const (
	wideMin     = "p min N 2\nn N -3\nn 7 3\na 7 64 0 5 2\na 64 N 0 5 1.5\n"
	wideMax     = "p max N 1\nn 7 s\nn N t\na 7 N 5\n"
	wideAsn     = "p asn N 3\nn 7\nn 9000\na 7 N 5\na 9000 N 1\na 9000 3 4\n"
	wideBridges = "N 2 N 5\n1 N 7 3\nN 77 N 4\n"

	someOmitted = 110_000
)

func withNodes(text string, n int) string { return strings.ReplaceAll(text, "N", fmt.Sprint(n)) }

var wideCases = []struct{ line, problem, headline string }{
	{"mincost", "p min N 0\n", "the least cost is 0"},
	{"mincost --explain", wideMin, "the least cost is 10.5"},
	{"mincost --keep-surplus", strings.Replace(wideMin, "7 3", "7 4", 1), "is 10.5"},
	{"mincost --best-effort", strings.Replace(wideMin, "7 3", "7 2", 1), "7"},
	{"mincost", strings.Replace(wideMin, "7 3", "7 4", 1), "supplies total 4, but demands total 3"},
	{"maxflow", wideMax, "from 7 to N is 5"},
	{"maxflow --from 500 --from 7 --to 64", wideMin, "is 5"},
	{"assign", wideAsn, "2 pairs is 9"},
	{"assign --maximize --partial", wideAsn, "is 9, in 2 pairs"},
	{"assign --max-cost 3", wideAsn, "from 1 pair with a total of 1"},
	{"assign --pairs 50000", wideAsn, "too few rows: only 2"},
	{"assign", "p asn N 0\nn 1\n", "row 1 has no possible partner"},
	{"assign --partial", "p asn N 1\nn 1\nn 2\na 1 N 3\n", "at most 1 pair"},
	{"cover", wideAsn, "have no possible partner, nor have "},
	{"forest", wideBridges, "N nodes in"},
}

func TestMemoryFollowsTheFileAndNotItsHeader(t *testing.T) {
	const n = 20_000_000
	for _, tt := range wideCases {
		r := jobtest.Parse(t, tt.line)
		var summary string
		allocated := testkit.Allocated(func() {
			answer, err := jobtest.Attempt(t, r, withNodes(tt.problem, n))
			if err != nil {
				t.Fatal(err)
			}
			summary = jobtest.Written(t, answer, write.Summary)
			jobtest.Written(t, answer, r.Format("dot"))
			jobtest.Written(t, answer, r.Format("csv"))
		})
		testkit.Contains(t, summary, withNodes(tt.headline, n))
		if allocated > 10<<20 {
			t.Errorf("%s: %d bytes were allocated", tt.line, allocated)
		}
	}
}

func TestAnswersWithOmittedNodesVerify(t *testing.T) {
	for _, tt := range wideCases {
		r := jobtest.Parse(t, tt.line)
		problem := withNodes(tt.problem, someOmitted)
		answer := jobtest.Written(t, jobtest.Solve(t, r, problem), write.JSON)
		headline, err := jobtest.Verify(t, r, problem, answer)
		if err != nil || !strings.Contains(headline, withNodes(tt.headline, someOmitted)) {
			t.Errorf("%s: got %q, %v", tt.line, headline, err)
		}
	}
}

// wideAnswer has the fields that go by nodes.
type wideAnswer struct {
	Objective       int64
	Flow, Potential []int64
	Groups          []int
	Columns         []int64 `json:"column_potential"`
	Unmatched       []int   `json:"unmatched_columns"`
}

func solveWide(t *testing.T, line, problem string) (a wideAnswer, text string) {
	text = jobtest.Written(t, jobtest.Solve(t, jobtest.Parse(t, line), problem), write.JSON)
	if err := json.Unmarshal([]byte(text), &a); err != nil {
		t.Fatal(err)
	}
	return a, text
}

func TestAFlowHasAPotentialForEachOmittedNode(t *testing.T) {
	problem := withNodes(strings.Replace(wideMin, "1.5", "1", 1), someOmitted)
	a, text := solveWide(t, "mincost", problem)
	whole, _ := dimacs.Read(strings.NewReader(problem))
	solution := &flow.Solution{Flow: a.Flow, Potential: a.Potential, Cost: big.NewInt(a.Objective)}
	if err := check.MinCost(&whole.Network, solution, nil); err != nil {
		t.Error(err)
	}
	r := jobtest.Parse(t, "mincost")
	forged := jobtest.Forge(t, text, `"potential":[0,`, `"potential":[`)
	jobtest.Rejects(t, r, problem, forged, "does not have 110000 entries")
	testkit.Contains(t, jobtest.Written(t, jobtest.Solve(t, r, problem), r.Format("sol")), "f 64 110000 3")
}

func TestAnAssignmentListsEachOmittedColumn(t *testing.T) {
	problem := withNodes(wideAsn, someOmitted)
	a, text := solveWide(t, "assign", problem)
	if len(a.Columns) != someOmitted-2 || len(a.Unmatched) != someOmitted-4 ||
		fmt.Sprint(a.Unmatched[:6]) != "[1 2 4 5 6 8]" {
		t.Errorf("got %d potentials, and %d unmatched: %v", len(a.Columns), len(a.Unmatched), a.Unmatched[:6])
	}
	r := jobtest.Parse(t, "assign")
	jobtest.Rejects(t, r, problem, jobtest.Forge(t, text, ",5000,", ","), "unmatched columns are not those in no pair")
	jobtest.Refuses(t, jobtest.Parse(t, "assign", "limits", "name,max\n3,2\n"), problem, "at most 100000 columns")
	jobtest.Refuses(t, jobtest.Parse(t, "mincost"), withNodes(wideAsn, 20_000_000), "solve it with millrace assign")
}

func TestEachOmittedIslandIsAComponent(t *testing.T) {
	problem := withNodes(wideBridges, someOmitted)
	a, text := solveWide(t, "forest", problem)
	if a.Objective != someOmitted-2 || len(a.Groups) != someOmitted || a.Groups[499] != 500 {
		t.Errorf("got %d components, and %d groups", a.Objective, len(a.Groups))
	}
	forged := jobtest.Forge(t, text, `"bound":109998`, `"bound":109999`)
	jobtest.Rejects(t, jobtest.Parse(t, "forest"), problem, forged, "the bound")
}

func TestAnAnswerIsNoLongerThanItsProblemAllows(t *testing.T) {
	answer := `{"status":"optimal","flow":[` + strings.Repeat("0,", 2_100_000)
	_, err := jobtest.Verify(t, jobtest.Parse(t, "mincost"), "p min 2 0\n", answer)
	testkit.Contains(t, fmt.Sprint(err), "f: line 1: ", "the lists pass the limit of 2000016 entries")
}
