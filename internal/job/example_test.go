package job_test

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"log"
	"math"
	"net/url"
	"os"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/pflag"

	"github.com/millrace/millrace/internal/job"
	"github.com/millrace/millrace/internal/read/claim"
	"github.com/millrace/millrace/internal/read/input"
	"github.com/millrace/millrace/internal/read/table"
	"github.com/millrace/millrace/internal/write"
)

// This is a whole kind of problem, as small as one can be: it finds the cheapest
// row of a table, or with --maximize the most expensive.
var cheapest = &job.Command{
	Name: "cheapest",
	Help: job.Help{
		Argument: "FILE",
		Short:    "Find the cheapest offer",
		Long:     "Find the cheapest offer in a table with a column of costs.",
		Example:  `  printf 'offer,cost\nA,7\nB,5\n' | millrace cheapest -`,
	},
	Formats:    []write.Format{write.JSON, write.CSV, write.XLSX},
	Answer:     write.Outline{Statuses: []write.Status{write.Optimal}, Objective: "The cost of the best offer."},
	NewOptions: func() job.Options { return &options{} },
}

type options struct{ maximize bool }

func (o *options) AddFlags(flags *pflag.FlagSet) {
	job.Subject(flags, "The question", func(flags *pflag.FlagSet) {
		flags.BoolVar(&o.maximize, "maximize", false, "find the greatest cost, not the least")
	})
}

var offerSchema = table.Schema{Noun: "offers", Main: true, Fields: []table.Field{
	{Name: "offer", Required: true},
	{Name: "cost", Required: true, Numeric: true},
}}

func readCosts(req *job.Request) ([]int, error) {
	t, err := table.Read(req.Problem, &req.Table, offerSchema)
	if err != nil {
		return nil, err
	}
	if t.Len() == 0 {
		return nil, t.Fault(t.Header, -1, "there are no offers below the header")
	}
	var costs []int
	for r := range t.Body() {
		cost, given := t.Int(r, t.Column("cost"), "cost", 0, math.MaxInt32)
		if !given {
			t.Fail(r, t.Column("cost"), "the cost is empty")
		}
		costs = append(costs, cost)
	}
	return costs, cmp.Or(t.Err(), req.Table.Close())
}

func (o *options) Read(_ context.Context, req *job.Request) (job.Job, error) {
	costs, err := readCosts(req)
	if err != nil {
		return nil, err
	}
	return func(context.Context) (write.Answer, error) {
		if o.maximize {
			return answer(slices.Max(costs)), nil
		}
		return answer(slices.Min(costs)), nil
	}, nil
}

func (o *options) Verify(_ context.Context, req *job.Request, text *input.Text) (job.Verified, error) {
	costs, err := readCosts(req)
	if err != nil {
		return nil, err
	}
	r, err := claim.Open(text)
	if err != nil {
		return nil, err
	}
	stated := -1
	for field := range r.Object() {
		if field == "objective" {
			stated = int(r.Whole(field, 0, math.MaxInt32))
		} else {
			r.Skip()
		}
	}
	if !slices.Contains(costs, stated) {
		r.Reject("no offer has that cost")
	}
	if slices.ContainsFunc(costs, func(cost int) bool { return cost != stated && (cost > stated) == o.maximize }) {
		r.Reject("another offer is better")
	}
	return answer(stated), r.Close()
}

type answer int

func (a answer) Status() write.Status                    { return write.Optimal }
func (a answer) Objective() json.Number                  { return json.Number(strconv.Itoa(int(a))) }
func (a answer) Headline() string                        { return fmt.Sprint("optimal: the best cost is ", int(a)) }
func (a answer) Write(w io.Writer, f write.Format) error { return write.As(w, f, a, nil) }
func (a answer) WriteSummary(w io.Writer)                { fmt.Fprintln(w, a.Headline()) }

func (a answer) WriteJSON(j write.Encoder) {
	j.Field("question").Object(func() { j.Field("command").Text("cheapest") })
}

func (a answer) Sheets() []write.Sheet {
	row := func(cost int) []write.Cell { return []write.Cell{write.Int(cost)} }
	return []write.Sheet{write.NewSheet("Best", []string{"cost"}, []int{int(a)}, row)}
}

// A front end does this with each command of the registry.
func Example() {
	request := func() *job.Request {
		req, err := cheapest.Parse(job.Settings{Caller: url.Values{"maximize": {"true"}}})
		if err != nil {
			log.Fatal(err)
		}
		req.Problem = input.File{Name: "offers.csv", Reader: strings.NewReader("offer,cost\nA,7\nB,5\n")}
		return req
	}
	ctx := context.Background()

	req := request()
	answer, err := req.Run(ctx, req.Limit(time.Minute))
	if err != nil {
		log.Fatal(err)
	}
	answer.Write(os.Stdout, write.JSON)

	forged, err := input.Open(input.File{Name: "forged.json", Reader: strings.NewReader(`{"objective": 5}`)})
	if err != nil {
		log.Fatal(err)
	}
	_, err = request().Verify(ctx, forged)
	fmt.Println(err)
	// Output:
	// {"version":1,"status":"optimal","objective":7,"question":{"command":"cheapest"}}
	// rejected: another offer is better
}
