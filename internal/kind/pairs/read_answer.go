package pairs

import (
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/millrace/millrace/internal/read/claim"
	"github.com/millrace/millrace/internal/read/input"
	"github.com/millrace/millrace/internal/read/limit"
	"github.com/millrace/millrace/internal/write"
	"github.com/millrace/millrace/match"
)

// readAnswer reads a JSON answer to a problem, which for a cover must have a
// Graph. It checks only what the checkers cannot see, such as a pair's stated
// cost. An answer that states no question is taken to answer the one asked.
func readAnswer(text *input.Text, problem *Problem, asked Question) (*Answer, error) {
	j, err := claim.Open(text)
	if err != nil {
		return nil, err
	}
	r := &answerReader{Reader: j, Answer: Answer{Problem: problem}}
	r.Expect(problem.items(), problem.Sides[1].Omitted())
	for field := range r.Object() {
		r.readField(field)
	}
	if r.Command == "" {
		r.Question = asked
	}
	if r.OK() && r.Rejection() == nil && r.Command == asked.Command {
		r.assemble()
		r.checkFigures()
	}
	return new(r.Answer), r.Close()
}

// An answerReader holds an answer's parts until its status says which of them count.
type answerReader struct {
	*claim.Reader
	Answer
	status     write.Status
	total      *big.Int
	choices    []choice // a cost is Forbidden where it is not stated
	potentials [2][]int64
	left       [2]*[]int // the unmatched members; nil if they are not stated
	short      *match.Shortage
	rosterParts

	statedGain  *big.Int
	statedTally []rankCount
}

func (r *answerReader) readField(field string) {
	switch field {
	case "version":
		r.Version()
	case "status":
		r.status = write.Status(r.Text())
	case "objective":
		r.total = r.TotalIn(r.Problem.Unit, field)
	case "gain":
		r.statedGain = r.TotalIn(r.Problem.Unit, field)
	case "choices":
		r.readTally()
	case "question":
		r.readQuestion()
	case "pairs":
		for range r.Array(limit.Arcs) {
			r.readPair()
		}
	case "row_potential":
		r.potentials[0] = r.ListFor(&r.Problem.Sides[0], r.Problem.Unit, field)
	case "column_potential":
		r.potentials[1] = r.ListFor(&r.Problem.Sides[1], r.Problem.Unit, field)
	case "unmatched_rows":
		r.readUnmatched(0)
	case "unmatched_columns":
		r.readUnmatched(1)
	case "base_potential":
		r.base = r.In(r.Problem.Unit, field)
	case "places":
		for range r.Array(2 * limit.Nodes) {
			r.readPlace()
		}
	case "proof":
		r.readShortage()
	default:
		r.Skip()
	}
}

func (r *answerReader) readQuestion() {
	for field := range r.Object() {
		switch field {
		case "command":
			r.Command = r.Text()
		case "maximize":
			r.Maximize = r.Bool()
		case "max_cost":
			r.readMaxCost()
		case "partial":
			r.Partial = r.Bool()
		case "pairs":
			r.Options.Pairs = new(int(r.Whole(field, 0, math.MaxInt32)))
		case "limits":
			if r.Bool() && !r.Problem.hasLimits() {
				r.Reject("it keeps to limits, but the problem has none; give the same --limits")
			}
		default:
			r.Skip()
		}
	}
}

func (r *answerReader) readPair() {
	c := choice{match.Pair{Row: -1, Column: -1, Cost: match.Forbidden}, -1}
	for field := range r.Object() {
		switch field {
		case "row":
			c.Row = r.Index(&r.Problem.Sides[0], field)
		case "column":
			c.Column = r.Index(&r.Problem.Sides[1], field)
		case "cost":
			c.Cost = r.In(r.Problem.Unit, field)
		case "pair":
			c.index = int(r.Whole(field, 1, limit.Arcs)) - 1
			c.index = r.Problem.indexAt(c.index)
		default:
			r.Skip()
		}
	}
	r.choices = append(r.choices, c)
	if min(c.Row, c.Column) < 0 {
		r.Fail(`a pair needs "row" and "column"`)
	}
}

// readShortage looks up the names last, since they depend on the side, which may follow them.
func (r *answerReader) readShortage() {
	r.short = &match.Shortage{}
	var group, partners []string
	for field := range r.Object() {
		switch field {
		case "group":
			group = r.readNames()
		case "partners":
			partners = r.readNames()
		case "side":
			r.short.Columns = r.Text() == "columns"
		case "need":
			r.noRoster.Need = r.Whole(field, 0, math.MaxInt64)
		case "room":
			r.noRoster.Room = r.Whole(field, 0, math.MaxInt64)
		case "too_few_pairs":
			r.noRoster.TooFewPairs = r.Bool()
		default:
			r.Skip()
		}
	}
	side := sideOf(r.short)
	r.short.Group = r.findMembers(side, group)
	r.short.Partners = r.findMembers(1-side, partners)
}

// readNames leaves out omitted columns. The problem without them has the same answers.
func (r *answerReader) readNames() []string {
	return slices.Collect(r.Held(&r.Problem.Sides[1], new(0)))
}

func (r *answerReader) readUnmatched(side int) {
	all := &r.Problem.Sides[side]
	var left []int
	omitted := 0
	for name := range r.Held(all, &omitted) {
		left = append(left, r.Find(all, sides[side], name))
	}
	if omitted != all.Omitted() {
		r.Reject(fmt.Sprintf("its unmatched %ss are not those in no pair", sides[side]))
	}
	r.left[side] = &left
}

func (r *answerReader) findMembers(side int, list []string) (members []int) {
	for _, name := range list {
		members = append(members, r.Find(&r.Problem.Sides[side], sides[side], name))
	}
	return members
}

// assemble makes the answer from the parts that its status calls for.
func (r *answerReader) assemble() {
	switch {
	case r.status == write.Infeasible && r.short != nil && r.total == nil && r.choices == nil:
		if r.Problem.hasLimits() {
			r.noRoster.Shortage = *r.short
			r.NoRoster = new(r.noRoster)
		} else {
			r.Infeasible = &match.InfeasibleError{Shortage: *r.short}
		}
		return
	case r.status != write.Optimal || r.total == nil:
		r.Reject("it is neither optimal with an objective, nor infeasible with only a proof")
		return
	}
	listed := r.locate()
	for side, left := range r.unmatched(r.choices) {
		if r.left[side] != nil && !slices.Equal(slices.Sorted(slices.Values(*r.left[side])), left) {
			r.Reject(fmt.Sprintf("its unmatched %ss are not those in no pair", sides[side]))
		}
	}
	if r.Problem.hasLimits() {
		r.assembleRoster(listed)
		return
	}
	if r.Command == "cover" {
		r.Cover = &match.EdgeCover{
			Pairs:           listed,
			Total:           r.total,
			RowPotential:    r.potentials[0],
			ColumnPotential: r.potentials[1],
		}
		return
	}
	r.Assignment = &match.Assignment[int64]{
		Column:          slices.Repeat([]int{match.Unmatched}, r.Problem.Sides[0].Len()),
		Pairs:           listed,
		Total:           r.total.Int64(),
		RowPotential:    r.potentials[0],
		ColumnPotential: r.potentials[1],
		Shortage:        r.short,
	}
	if !r.total.IsInt64() {
		r.Reject("the total is not that of the pairs")
	}
	for _, c := range r.choices {
		if r.Assignment.Column[c.Row] != match.Unmatched {
			r.Reject(r.memberName(0, c.Row) + ": it is matched twice")
		}
		r.Assignment.Column[c.Row] = c.Column
	}
}

// locate checks that the problem has each choice, and returns their positions if
// it is a list. A choice that gives no position is the best pair with its ends.
func (r *answerReader) locate() (listed []int) {
	g := r.Problem.Graph
	if g == nil {
		for _, c := range r.choices {
			r.checkChoice(c, r.Problem.entry(c.Row, c.Column))
		}
		return nil
	}
	best := r.bestPairs()
	for _, c := range r.choices {
		if c.index < 0 {
			c.index = best[[2]int{c.Row, c.Column}]
		}
		actual := match.Pair{Row: -1}
		if 0 <= c.index && c.index < len(g.Pairs) {
			actual = g.Pairs[c.index]
			listed = append(listed, c.index)
		}
		r.checkChoice(c, actual)
	}
	return listed
}

// bestPairs maps the row and column of each choice to the position of the best pair between them, or to −1.
func (r *answerReader) bestPairs() map[[2]int]int {
	best := map[[2]int]int{}
	for _, c := range r.choices {
		best[[2]int{c.Row, c.Column}] = -1
	}
	pairs := r.Problem.Graph.Pairs
	for i, pair := range pairs {
		key := [2]int{pair.Row, pair.Column}
		k, chosen := best[key]
		if chosen && (k < 0 || (pair.Cost > pairs[k].Cost) == r.Maximize) {
			best[key] = i
		}
	}
	return best
}

func (r *answerReader) checkChoice(c choice, actual match.Pair) {
	wrongCost := c.Cost != match.Forbidden && c.Cost != actual.Cost
	if actual.Row != c.Row || actual.Column != c.Column || wrongCost {
		r.Reject(r.memberName(0, c.Row) + " with " + r.memberName(1, c.Column) + ": the problem has no such pair at that cost")
	}
}
