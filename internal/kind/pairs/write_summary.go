package pairs

import (
	"fmt"
	"io"

	"github.com/millrace/millrace/internal/write"
	"github.com/millrace/millrace/match"
)

// Headline puts the answer in one sentence, in the user's names.
func (a *Answer) Headline() string {
	if a.Infeasible != nil {
		return "infeasible: " + a.shortage(&a.Infeasible.Shortage)
	}
	if a.NoRoster != nil {
		return "infeasible: " + a.bottleneck()
	}
	pairs := write.Count(len(a.chosen()), "pair")
	switch {
	case a.Cover != nil:
		return fmt.Sprintf("optimal: the least total that includes everyone is %s, in %s", a.Objective(), pairs)
	case a.MaxCost != nil:
		return fmt.Sprintf("optimal: the greatest gain below a cost of %v is %s, from %s with a total of %s",
			a.MaxCost, a.Problem.Unit.Total(a.gain()), pairs, a.Objective())
	case a.Roster != nil && a.terms().free && a.Maximize:
		return fmt.Sprintf("optimal: the greatest total within the limits is %s, in %s", a.Objective(), pairs)
	case a.Roster != nil && a.terms().free:
		return fmt.Sprintf("optimal: the least total within the limits is %s, in %s", a.Objective(), pairs)
	case a.Partial && a.Maximize:
		return fmt.Sprintf("optimal: the greatest total of any number of pairs is %s, in %s", a.Objective(), pairs)
	case a.Partial:
		return fmt.Sprintf("optimal: at most %s can be made, and their least total is %s", pairs, a.Objective())
	case a.Maximize:
		return fmt.Sprintf("optimal: the greatest total of %s is %s", pairs, a.Objective())
	}
	return fmt.Sprintf("optimal: the least total of %s is %s", pairs, a.Objective())
}

// shortage says why there cannot be enough pairs.
func (a *Answer) shortage(s *match.Shortage) string {
	side := sideOf(s)
	members, partners := &a.Problem.Sides[side], &a.Problem.Sides[1-side]
	if len(s.Group) == 0 {
		return fmt.Sprintf("there are too few %ss: only %d", sides[side], members.Len())
	}
	group := write.Join(members, s.Group, ", ")
	who := fmt.Sprintf("%s %s has", sides[side], group)
	if len(s.Group) > 1 {
		who = fmt.Sprintf("the %d %ss %s have", len(s.Group), sides[side], group)
	}
	reason := who + " no possible partner"
	if len(s.Partners) > 0 {
		reason = fmt.Sprintf("%s only %s between them: %s",
			who, write.Count(len(s.Partners), "possible partner"), write.Join(partners, s.Partners, ", "))
	}
	if omitted := members.Omitted(); omitted > 0 && len(s.Partners) == 0 {
		reason += fmt.Sprintf(", nor have %d more", omitted)
	}
	if a.Options.Pairs != nil {
		reason += fmt.Sprintf("; so there cannot be %s", write.Count(*a.Options.Pairs, "pair"))
	}
	return reason
}

// memberName names a row or a column for a person.
func (a *Answer) memberName(side, i int) string {
	return sides[side] + " " + write.Printable(a.Problem.Sides[side].Name(i))
}

func (a *Answer) WriteSummary(w io.Writer) {
	all := &a.Problem.Sides
	fmt.Fprintln(w, a.Headline())
	fmt.Fprintf(w, "The problem has %s and %s.\n",
		write.Count(all[0].Len(), "row"), write.Count(all[1].Promised(), "column"))
	if omitted := all[1].Omitted(); omitted > 0 && a.blamed() == nil {
		fmt.Fprintf(w, "Of the columns without a pair, %d are listed only in JSON.\n", omitted)
	}
	if huge := a.Problem.huge; huge.Count() > 0 && a.blamed() == nil {
		fmt.Fprintf(w, "It has %v, read as forbidden.\n", huge)
	}
	if a.NoRoster != nil {
		a.writeRemedies(w)
		return
	}
	if a.Infeasible != nil {
		if a.Command == "assign" && len(a.Infeasible.Group) > 0 {
			fmt.Fprintln(w, "To match as many as can be matched, use --partial.")
			if a.Problem.measure != amounts {
				fmt.Fprintln(w, "If a row or a column may have several partners, give their numbers with --limits.")
			}
		}
		return
	}
	a.rounding().WriteSummary(w)
	if a.Problem.NoCosts {
		fmt.Fprintln(w, "It has no costs, so each pair counts 1.")
	}
	a.writeTally(w)
	pairs := a.chosen()
	for side, left := range a.unmatched(pairs) {
		if left != nil {
			fmt.Fprintf(w, "Unmatched %ss: %s\n", sides[side], write.Join(&all[side], left, ", "))
		}
	}
	a.writePlaces(w)
	write.List(w, "Chosen: "+write.Count(len(pairs), "pair"), pairs, func(c choice) []string {
		row, column := write.Printable(all[0].Name(c.Row)), write.Printable(all[1].Name(c.Column))
		return []string{row, column, a.Problem.Unit.Text(c.Cost)}
	})
}
