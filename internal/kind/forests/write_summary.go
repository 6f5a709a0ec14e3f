package forests

import (
	"fmt"
	"io"

	"github.com/millrace/millrace/internal/write"
)

// Headline puts the answer in one sentence.
func (a *Answer) Headline() string {
	s := a.Solution
	line := fmt.Sprintf("%s: %s in %s, by %s", a.Status(),
		write.Count(a.Problem.NodeNames.Promised(), "node"), write.Count(a.components(), "component"),
		write.Count(len(s.Links), "link"))
	if a.Problem.usesFallback {
		line += fmt.Sprintf(", on the answer's own budget of %v", a.Budget)
	}
	if s.Optimal() {
		return line
	}
	return fmt.Sprintf("%s; no choice leaves fewer than %d", line, a.bound())
}

func (a *Answer) WriteSummary(w io.Writer) {
	p := a.Problem
	fmt.Fprintln(w, a.Headline())
	fmt.Fprintf(w, "The problem has %s and %s.\n",
		write.Count(len(p.Links), "link"), write.Count(p.OwnerNames.Promised(), "owner"))
	if p.Unit.Rounded > 0 {
		fmt.Fprintf(w, "Some numbers had more digits than fit. Costs were rounded up and budgets down, each by less than %s.\n",
			p.Unit.Text(1))
	}
	write.List(w, "Chosen: "+write.Count(len(a.Solution.Links), "link"), a.Solution.Links, func(i int) []string {
		l := p.Links[i]
		ends := write.Printable(p.NodeNames.Name(l.A)) + " – " + write.Printable(p.NodeNames.Name(l.B))
		return []string{ends, write.Printable(p.OwnerNames.Name(l.Owner)), p.Unit.Text(l.Cost)}
	})
	write.List(w, "Spending", a.accounts(), func(acct account) []string {
		spent := p.Unit.Text(acct.spent) + " of " + p.Unit.Text(p.Budgets[acct.owner])
		return []string{write.Printable(p.OwnerNames.Name(acct.owner)), spent, write.Count(acct.links, "link")}
	})
}
