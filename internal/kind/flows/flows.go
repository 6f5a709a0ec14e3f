// Package flows is the commands mincost and maxflow: it reads a network from a
// user's files, solves it with package flow, and writes and verifies the answer.
package flows

import (
	"strings"

	"github.com/spf13/pflag"

	"github.com/millrace/millrace/internal/job"
	"github.com/millrace/millrace/internal/read/number"
	"github.com/millrace/millrace/internal/read/table"
	"github.com/millrace/millrace/internal/write"
)

// Commands lists mincost and maxflow.
var Commands = []*job.Command{{
	Name: "mincost",
	Help: job.Help{
		Argument: "FILE",
		Short:    "Find the flow of least cost",
		Long: `Find the cheapest flow that meets every supply and demand or, with --from and
--to, the cheapest flow between two nodes. A table of arcs has the columns from,
to, capacity and cost, and perhaps lower. A transport table is a matrix of costs
with supplies and demands along its edges.` + aboutFiles,
		Example: `  printf 'from,to,capacity,cost\nMill,Shop,5,2\nMill,Yard,9,1\nYard,Shop,9,3\n' > demo-arcs.csv
  printf 'node,supply\nMill,8\nShop,-8\n' > demo-nodes.csv
  millrace mincost demo-arcs.csv --nodes demo-nodes.csv --explain -o demo-flow.xlsx
  millrace mincost demo-arcs.csv --from Mill --to Shop --value 6`,
	},
	Formats:      formats,
	Attachments:  attachments,
	Answer:       minCostOutline,
	Problem:      problemSchema,
	NewOptions:   func() job.Options { return &options{cheapest: true} },
	AnswerFields: []string{"flow", "potential", "cut"},
}, {
	Name: "maxflow",
	Help: job.Help{
		Argument: "FILE",
		Short:    "Find the greatest flow, and the bottleneck",
		Long:     "Find the greatest flow between two nodes, and the arcs that limit it." + aboutFiles,
		Example: `  printf 'from,to,capacity\nWell,Tank,7\nTank,Town,4\nWell,Town,2\n' |
    millrace maxflow - --from Well --to Town`,
	},
	Formats:     formats,
	Attachments: attachments,
	Answer:      maxFlowOutline,
	Problem:     problemSchema,
	NewOptions:  func() job.Options { return &options{} },
}}

const aboutFiles = `

FILE is CSV, TSV, xlsx, DIMACS, JSON, GraphML, TNTP or a list of edges, and may
be gzipped; - is standard input.`

// subject is the heading of the commands' own flags in the help.
const subject = "The question"

var (
	formats     = []write.Format{write.JSON, write.CSV, write.XLSX, write.DOT, formatSol}
	attachments = []job.Attachment{
		{Name: "nodes", Subject: subject, Repeats: true,
			Usage: "a `TABLE` of node, supply or demand, and limit; may be repeated"},
	}
)

type options struct {
	cheapest bool     // whether the command is mincost
	format   string   // empty to go by the content
	from, to []string // nil to go by the file
	value    *number.Decimal
	ranges   job.Ranges

	twoWay, keepSurplus, bestEffort, explain bool
}

func (o *options) AddFlags(flags *pflag.FlagSet) {
	job.Subject(flags, subject, func(flags *pflag.FlagSet) {
		flags.Func("from", "the source `NODE`; may be repeated", appendTo(&o.from))
		flags.Func("to", "the sink `NODE`; may be repeated", appendTo(&o.to))
		flags.BoolVar(&o.twoWay, "two-way", false, "let flow use each link in either direction")
		if o.cheapest {
			o.addMinCostFlags(flags)
		}
		const explainUsage = "say what one more unit on each full arc would do, and which routes the flow takes"
		flags.BoolVar(&o.explain, "explain", false, explainUsage)
	})
	if o.cheapest {
		job.RangeFlag(flags, &o.ranges, table.Costs, table.Supply, table.Demand, table.Most)
	} else {
		job.RangeFlag(flags, &o.ranges, table.Most)
	}
	job.FormatFlag(flags, &o.format, strings.Join(problemFormats, "|"))
}

// appendTo returns the setter of a flag that collects names. An empty one counts as not given.
func appendTo(names *[]string) func(string) error {
	return func(name string) error {
		if name != "" {
			*names = append(*names, name)
		}
		return nil
	}
}

func (o *options) addMinCostFlags(flags *pflag.FlagSet) {
	const valueUsage = "send exactly `N` from the source to the sink (default: as much as possible)"
	job.DecimalFlag(flags, "value", valueUsage, func(d number.Decimal) error {
		o.value = &d
		return nil
	})
	flags.BoolVar(&o.keepSurplus, "keep-surplus", false, "let suppliers keep what nobody needs")
	flags.BoolVar(&o.bestEffort, "best-effort", false, "ship as much as can be shipped, at least cost, and list what is short")
}
