// Package pairs is the commands assign and cover: it reads a matrix or a list of
// pairs from a user's file, solves it with package match, and writes and
// verifies the answer.
package pairs

import (
	"math"

	"github.com/spf13/pflag"

	"github.com/millrace/millrace/internal/job"
	"github.com/millrace/millrace/internal/read/number"
	"github.com/millrace/millrace/internal/read/table"
	"github.com/millrace/millrace/internal/schema"
	"github.com/millrace/millrace/internal/write"
	"github.com/millrace/millrace/match"
)

// Commands lists assign and cover.
var Commands = []*job.Command{{
	Name: "assign",
	Help: job.Help{
		Argument: "FILE",
		Short:    "Pair rows with columns at the best total",
		Long: `Give everyone on the smaller side a partner, at the least total. A table is a
matrix, in which an empty cell is a forbidden pair, or a list of row, column
and cost. It may hold ranks, or yes and no, or first and second choices.` + aboutFiles,
		Example: `  printf ',Paint,Wire\nAda,4,2\nBo,3,6\n' | millrace assign -
  printf 'worker,task,profit\nAda,Paint,4\nBo,Paint,3\nBo,Wire,6\n' |
    millrace assign - --maximize --partial -o demo-pairs.csv`,
	},
	Formats:      formats,
	Attachments:  []job.Attachment{limitsAttachment},
	Answer:       assignOutline,
	Problem:      problemSchema,
	NewOptions:   func() job.Options { return &options{} },
	AnswerFields: []string{"pairs"},
}, {
	Name: "cover",
	Help: job.Help{
		Argument: "FILE",
		Short:    "Find the cheapest pairs that include everyone",
		Long: `Find the cheapest pairs that include every row and every column at least once.
The file is as for assign.` + aboutFiles,
		Example: `  printf ',Paint,Wire,Tile\nAda,4,2,7\nBo,3,6,5\n' | millrace cover -`,
	},
	Formats:    formats,
	Answer:     coverOutline,
	Problem:    problemSchema,
	NewOptions: func() job.Options { return &options{cover: true} },
}}

const aboutFiles = `

FILE is DIMACS, JSON, CSV, TSV or xlsx, and may be gzipped; - is standard input.`

var formats = []write.Format{write.JSON, write.CSV, write.XLSX, write.DOT}

type options struct {
	cover  bool   // whether the command is cover
	format string // empty to go by the content
	labels table.Labels
	ranges job.Ranges
	match  match.Options

	maxCost    *number.Decimal
	exactNames bool
}

// question returns what the flags ask of a command.
func (o *options) question(req *job.Request) Question {
	return Question{Command: req.Command.Name, Options: o.match, MaxCost: o.maxCost}
}

func (o *options) AddFlags(flags *pflag.FlagSet) {
	if !o.cover {
		job.Subject(flags, "The question", func(flags *pflag.FlagSet) {
			flags.BoolVar(&o.match.Maximize, "maximize", false, "find the greatest total, not the least")
			const partialUsage = "let anyone go unmatched; without --maximize, make the most pairs"
			flags.BoolVar(&o.match.Partial, "partial", false, partialUsage)
			job.CountFlag(flags, "pairs", "make exactly `K` pairs", 0, math.MaxInt32, func(k int) { o.match.Pairs = &k })
			const maxCostUsage = "let anyone go unmatched; make the sum of `X` less each pair's cost greatest"
			job.TypedFlag(flags, "max-cost", maxCostUsage, schema.Decimal, func(text string) (err error) {
				o.maxCost, err = parseMaxCost(text)
				return err
			})
		})
	}
	job.RangeFlag(flags, &o.ranges, table.Costs)
	job.FormatFlag(flags, &o.format, "dimacs|json|matrix|list|choices|yesno")
	job.Subject(flags, job.Reading, func(flags *pflag.FlagSet) {
		const usage = "whether a matrix has names for its rows and columns: `both|rows|columns|none` (default: by its cells)"
		flags.Func("labels", usage, func(text string) error {
			return job.OneOf(&o.labels, text, "both", "rows", "columns", "none")
		})
		flags.BoolVar(&o.exactNames, "exact-names", false, "keep apart choices that differ only in case or spaces")
	})
}
