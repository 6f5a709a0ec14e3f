// Package forests is the command forest: it reads links and budgets from a
// user's files, solves with package forest, and writes and verifies the answer.
package forests

import (
	"errors"
	"time"

	"github.com/spf13/pflag"

	"github.com/millrace/millrace/internal/job"
	"github.com/millrace/millrace/internal/read/number"
	"github.com/millrace/millrace/internal/write"
)

// Commands lists forest.
var Commands = []*job.Command{{
	Name: "forest",
	Help: job.Help{
		Argument: "FILE",
		Short:    "Connect as much as the owners' budgets allow",
		Long: `Choose links that leave the fewest components, when each owner pays for its own
from a budget. A table has the columns from, to, owner and cost. At the time
limit, or on Ctrl-C, the best choice so far is the answer.

FILE is JSON, CSV, TSV, xlsx or in the bridges format, and may be gzipped; - is
standard input.`,
		Example: `  printf 'from,to,owner,cost\nA,B,Rail,3\nB,C,Rail,4\nA,C,Road,5\n' |
    millrace forest - --budget 5`,
	},
	Formats:      []write.Format{write.JSON, write.CSV, write.XLSX, write.DOT},
	Attachments:  []job.Attachment{{Name: "budgets", Subject: subject, Usage: "a `TABLE` of owner and budget"}},
	SearchTime:   5 * time.Second,
	Answer:       outline,
	Problem:      problemSchema,
	NewOptions:   func() job.Options { return &options{} },
	AnswerFields: []string{"links"},
}}

// subject is the heading of the command's own flags in the help.
const subject = "Budgets"

type options struct {
	format string // empty to go by the content
	budget *number.Decimal
}

func (o *options) AddFlags(flags *pflag.FlagSet) {
	job.Subject(flags, subject, func(flags *pflag.FlagSet) {
		const usage = "what each owner may spend, `X`, unless --budgets says otherwise"
		job.DecimalFlag(flags, "budget", usage, func(d number.Decimal) error {
			if d.Units < 0 {
				return errors.New("it cannot be negative")
			}
			o.budget = &d
			return nil
		})
	})
	job.FormatFlag(flags, &o.format, "bridges|json|table")
}
