package forests

import (
	"encoding/json"
	"io"
	"slices"
	"strconv"

	"github.com/millrace/millrace/forest"
	"github.com/millrace/millrace/internal/read/number"
	"github.com/millrace/millrace/internal/write"
)

// An Answer is a choice of links, with a bound on how good any choice can be.
type Answer struct {
	write.Preface

	Problem  *Problem
	Budget   *number.Decimal // of every owner, if a flag or a verified answer gave one
	Solution *forest.Solution
}

func (a *Answer) Status() write.Status {
	if a.Solution.Optimal() {
		return write.Optimal
	}
	return write.Feasible
}

func (a *Answer) Objective() json.Number { return json.Number(strconv.Itoa(a.components())) }

// components and bound count each node that the problem omits as one more component.
func (a *Answer) components() int { return a.Solution.Components + a.Problem.NodeNames.Omitted() }
func (a *Answer) bound() int      { return a.Solution.Bound + a.Problem.NodeNames.Omitted() }

func (a *Answer) Write(w io.Writer, format write.Format) error {
	return write.As(w, format, a, write.Writers{write.DOT: a.writeDOT})
}

// An account is what an owner pays.
type account struct {
	owner, links int
	spent        int64
}

// accounts lists the owners that buy something.
func (a *Answer) accounts() []account {
	all := make([]account, len(a.Problem.Budgets))
	for _, i := range a.Solution.Links {
		l := a.Problem.Links[i]
		all[l.Owner].owner = l.Owner
		all[l.Owner].links++
		all[l.Owner].spent += l.Cost
	}
	return slices.DeleteFunc(all, func(acct account) bool { return acct.links == 0 })
}
