package kind_test

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/spf13/pflag"

	"github.com/millrace/millrace/internal/job"
	"github.com/millrace/millrace/internal/kind"
	"github.com/millrace/millrace/internal/read/input"
	"github.com/millrace/millrace/internal/testkit/jobtest"
	"github.com/millrace/millrace/internal/write"
	"github.com/millrace/millrace/rebalance"
)

// The front ends rely on these, whatever the kind.
func TestEveryCommandIsComplete(t *testing.T) {
	for _, c := range kind.Commands {
		if found, _ := kind.Find(c.Name); found != c {
			t.Errorf("two commands are named %s", c.Name)
		}
		if h := c.Help; slices.Contains([]string{h.Argument, h.Short, h.Long, h.Example}, "") {
			t.Errorf("%s lacks part of its help", c.Name)
		}
		if !slices.Contains(c.Formats, write.JSON) {
			t.Errorf("%s has no JSON, which is what the service and batches store", c.Name)
		}
		if c.Answer.Statuses == nil || c.Answer.Objective == "" {
			t.Errorf("%s does not describe its answers", c.Name)
		}
		flags := new(job.Settings).Flags(c)
		for _, a := range c.Attachments {
			if flags.Lookup(a.Name) != nil || a.Subject == "" {
				t.Errorf("the attachment %s of %s has the name of a flag, or no subject", a.Name, c.Name)
			}
		}
	}
}

// verify takes the flags of all commands at once, so a name must be of one sort in all.
func TestFlagsOfOneNameAreOfOneSort(t *testing.T) {
	sorts := map[string]string{}
	record := func(c *job.Command, name, sort string) {
		if earlier, seen := sorts[name]; seen && earlier != sort {
			t.Errorf("--%s is %s for %s, but %s for another command", name, sort, c.Name, earlier)
		}
		sorts[name] = sort
	}
	for _, c := range kind.Commands {
		for _, a := range c.Attachments {
			record(c, a.Name, "a file")
		}
		new(job.Settings).Flags(c).VisitAll(func(f *pflag.Flag) {
			record(c, f.Name, fmt.Sprintf("{switch: %t, operator's: %t}", f.NoOptDefVal != "", job.IsOperatorFlag(f)))
		})
	}
}

// Whatever reads must solve, verify and write; all else is the input's fault.
func FuzzTables(f *testing.F) {
	lines := []string{"mincost --from a --to b --explain", "assign --partial", "cover", "forest --budget 3 --iterations 1", "rebalance --iterations 1"}
	for i, text := range []string{
		"from;to;capacity;cost;x\na;b;1.200,5;€ 2;y\n", ",x,y\na,1,\nb,2.5,3\n", "row,column,cost\na,b,1\n", "from,to,owner,cost\na,b,c,1\n", "id,lat,lon,surplus\na,1,1,2\nb,1,1.01,-2\n",
		`{"arcs":[{"from":"a","to":"b","capacity":1.5,"cost":1}]}`, `{"matrix":[[1,null]],"rows":["a"]}`, "p asn 2 1\nn 1\na 1 2 3\n", `{"links":[{"from":1,"to":2,"cost":1}]}`,
	} {
		f.Add(uint(i), text)
	}
	f.Fuzz(func(t *testing.T, i uint, text string) {
		if regexp.MustCompile(`\d{6}|\de\+?\d`).MatchString(text) && (text[0] < 'A' || strings.ContainsAny(text, "pP")) {
			return // a header may promise millions of nodes
		}
		req := jobtest.Parse(t, lines[i%uint(len(lines))])
		answer, err := jobtest.Attempt(t, req, text)
		if _, placed := errors.AsType[*input.Error](err); placed || errors.Is(err, rebalance.ErrIncomplete) {
			return
		}
		if err == nil {
			jobtest.Written(t, answer, write.Summary)
			jobtest.Written(t, answer, write.CSV)
			_, err = jobtest.Verify(t, req, text, jobtest.Written(t, answer, write.JSON))
		}
		if err != nil {
			t.Fatal(err)
		}
	})
}
