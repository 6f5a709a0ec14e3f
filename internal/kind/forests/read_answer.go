package forests

import (
	"math"

	"github.com/millrace/millrace/forest"
	"github.com/millrace/millrace/internal/read/claim"
	"github.com/millrace/millrace/internal/read/input"
	"github.com/millrace/millrace/internal/read/limit"
	"github.com/millrace/millrace/internal/read/number"
	"github.com/millrace/millrace/internal/write"
)

// A statement is what an answer says, as yet unchecked.
type statement struct {
	forest.Solution
	status   write.Status
	spending map[int]int64 // by owner; nil if it is not stated
}

// readAnswer reads a JSON answer to p. Unknown fields are skipped.
func readAnswer(text *input.Text, p *Problem) (*statement, error) {
	r, err := claim.Open(text)
	if err != nil {
		return nil, err
	}
	omitted := p.NodeNames.Omitted()
	r.Expect(p.Nodes+len(p.Links)+len(p.Budgets), omitted)
	s := &statement{Solution: forest.Solution{Components: -1}, status: write.Feasible}
	for field := range r.Object() {
		switch field {
		case "version":
			r.Version()
		case "status":
			s.status = write.Status(r.Text())
		case "objective":
			s.Components = int(r.Whole(field, int64(omitted), limit.Arcs)) - omitted
		case "bound":
			s.Bound = max(int(r.Whole(field, 0, limit.Arcs))-omitted, 0)
		case "links":
			s.Links = r.Positions(field)
		case "groups":
			s.Group = readGroups(r, p)
		case "spending":
			s.spending = r.Amounts(&p.OwnerNames, "owner", "spent", p.Unit)
		default:
			r.Skip()
		}
	}
	return s, r.Close()
}

// readGroups names each group by its first node, if the numbers may be those of omitted nodes.
func readGroups(r *claim.Reader, p *Problem) (groups []int) {
	if p.NodeNames.Omitted() == 0 {
		return r.Positions("groups")
	}
	firsts := map[int64]int{}
	r.ForEach(&p.NodeNames, "groups", func() {
		number := r.Whole("groups entry", 1, math.MaxInt32)
		if _, known := firsts[number]; !known {
			firsts[number] = len(groups)
		}
		groups = append(groups, firsts[number])
	})
	return groups
}

// peekBudget returns the budget in an answer's question, or nil. It consumes nothing.
func peekBudget(answer *input.Text) (budget *number.Decimal) {
	j := answer.PeekJSON()
	for field := range j.Object() {
		if field != "question" {
			j.Skip()
			continue
		}
		for field := range j.Object() {
			if field == "budget" {
				budget = new(j.Decimal())
			} else {
				j.Skip()
			}
		}
	}
	return budget
}
