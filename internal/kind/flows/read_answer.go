package flows

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/millrace/millrace/flow"
	"github.com/millrace/millrace/internal/read/claim"
	"github.com/millrace/millrace/internal/read/input"
	"github.com/millrace/millrace/internal/read/limit"
	"github.com/millrace/millrace/internal/read/names"
	"github.com/millrace/millrace/internal/read/scale"
	"github.com/millrace/millrace/internal/write"
)

// A statement is what an answer says, as yet unchecked. Its question is in Asked.
type statement struct {
	Answer
	namesCommand bool // if not, Command is a guess

	short, unsent map[int]int64 // by node; nil if not stated
	gives, gets   map[int]int64 // likewise
}

// readAnswer reads a JSON answer to p. Nothing in it has been checked yet.
// Unknown fields are skipped, since other programs and later releases add some.
func readAnswer(text *input.Text, p *Problem) (*statement, error) {
	j, err := claim.Open(text)
	if err != nil {
		return nil, err
	}
	r := &answerReader{Reader: j}
	r.Expect(len(p.Supply)+len(p.Arcs), p.Omitted())
	r.Problem = p
	r.Source, r.Sink = -1, -1
	r.readFields()
	if err := r.JSON.Close(); err != nil {
		return nil, err
	}
	r.namesCommand = r.Command != ""
	if !r.namesCommand {
		r.Command = "mincost"
		if p.NoCosts != nil || r.solution.Cut != nil && r.solution.Potential == nil {
			r.Command = "maxflow"
		}
	}
	r.assemble()
	if err := r.Rejection(); err != nil {
		return nil, err
	}
	r.Asked = r.Question
	return new(r.statement), nil
}

// An answerReader holds an answer's parts until its status says which of them count.
type answerReader struct {
	*claim.Reader
	statement

	status    write.Status
	objective string // its unit depends on the command
	shortfall *big.Int
	added     flow.Solution // for the added arcs and nodes
	solution  flow.Solution
	set       flow.InfeasibleError
	arcs      []int // of an unbounded cycle or path, by position
	reversed  []int // those among them that it takes against their direction
}

func (r *answerReader) readFields() {
	for field := range r.Object() {
		switch field {
		case "version":
			r.Version()
		case "status":
			r.status = write.Status(r.Text())
		case "objective":
			r.objective = r.Number()
		case "value":
			r.solution.Value = r.TotalIn(r.Problem.Amount, field)
		case "flow", "potential":
			r.readArray(field, &r.solution, &r.Problem.List)
		case "added":
			for field := range r.Object() {
				r.readArray(field, &r.added, &r.Problem.added)
			}
		case "short":
			r.short = r.readGaps()
		case "unsent":
			r.unsent = r.readGaps()
		case "gives":
			r.gives = r.Amounts(&r.Problem.List, "node", "amount", r.Problem.Amount)
		case "gets":
			r.gets = r.Amounts(&r.Problem.List, "node", "amount", r.Problem.Amount)
		case "cut":
			r.solution.Cut = r.nodes()
		case "question":
			r.readQuestion()
		case "proof":
			r.readProof()
		default:
			r.Skip()
		}
	}
}

// readGaps reads what is short or unsent. Between several terminals, that is said of the super terminals.
func (r *answerReader) readGaps() map[int]int64 {
	p := r.Problem
	if p.superSource == 0 {
		return r.Amounts(&p.List, "node", "amount", p.Amount)
	}
	gaps := map[int]int64{}
	for k, amount := range r.Amounts(&p.added, "node", "amount", p.Amount) {
		gaps[p.Len()+k] = amount
	}
	return gaps
}

func (r *answerReader) readArray(field string, into *flow.Solution, nodes *names.List) {
	switch field {
	case "flow":
		into.Flow = r.ListIn(r.Problem.Amount, field, limit.Arcs)
	case "potential":
		into.Potential = r.ListFor(nodes, r.Problem.Cost, field)
	default:
		r.Skip()
	}
}

func (r *answerReader) readQuestion() {
	for field := range r.Object() {
		switch field {
		case "command":
			r.Command = r.Text()
			if r.Command != "mincost" && r.Command != "maxflow" {
				r.Reject(fmt.Sprintf("it answers the command %.40q, which is not about a flow", r.Command))
			}
		case "source":
			r.Sources = []int{r.node()}
		case "sink":
			r.Sinks = []int{r.node()}
		case "sources":
			r.Sources = asSet(r.Indices(&r.Problem.List, "node"))
		case "sinks":
			r.Sinks = asSet(r.Indices(&r.Problem.List, "node"))
		case "value":
			r.Value = new(r.In(r.Problem.Amount, field))
		case "two_way":
			r.TwoWay = r.Bool()
		case "keep_surplus":
			r.KeepSurplus = r.Bool()
		case "best_effort":
			r.BestEffort = r.Bool()
			hasTerminals := len(r.Problem.Supply) > r.Problem.Len()+len(r.Problem.Limited)
			if r.BestEffort && !hasTerminals {
				r.Reject("it is a best effort; give verify the flags that the solver had")
			}
		default:
			r.Skip()
		}
	}
	if (r.Sources == nil) != (r.Sinks == nil) {
		r.Reject("its question has only one of a source and a sink")
	} else if r.Sources != nil && r.Rejection() == nil {
		r.Source, r.Sink = r.Sources[0], r.Sinks[0]
	}
	if r.several() { // the proof may name them
		r.Problem.superTerminals()
	}
}

func (r *answerReader) readProof() {
	for field := range r.Object() {
		switch field {
		case "nodes":
			r.set.Nodes = r.nodes()
		case "direction":
			way := r.Text()
			r.set.Outward = way == "out"
			if way != direction(&r.set) {
				r.Reject(`the direction is neither "in" nor "out"`)
			}
		case "need":
			r.set.Need = r.TotalIn(r.Problem.Amount, field)
		case "limit":
			r.set.Limit = r.TotalIn(r.Problem.Amount, field)
		case "shortfall":
			r.shortfall = r.TotalIn(r.Problem.Amount, field)
		case "arcs":
			r.arcs = r.Positions(field)
		case "reversed":
			r.reversed = asSet(r.Positions(field))
		default:
			r.Skip()
		}
	}
}

// assemble keeps the parts that the status calls for.
func (r *answerReader) assemble() {
	if r.status != write.Optimal && r.objective != "" {
		r.Reject(fmt.Sprintf("it has an objective, but its status is %.40q and not optimal", r.status))
	}
	flowsMisplaced := r.added.Flow != nil && len(r.solution.Flow) != r.Problem.FileArcs
	potentialsMisplaced := r.added.Potential != nil && len(r.solution.Potential) != r.Problem.Len()
	if flowsMisplaced || potentialsMisplaced {
		r.Reject("it does not have a flow for each arc, and a potential for each node")
	}
	r.solution.Flow = r.Problem.unsigned(append(r.solution.Flow, r.added.Flow...))
	r.solution.Potential = append(r.solution.Potential, r.added.Potential...)
	switch r.status {
	case write.Optimal:
		r.Solution = &r.solution
		if r.cheapest() {
			r.Solution.Cost = r.objectiveIn(r.totalUnit())
			break
		}
		objective := r.objectiveIn(r.Problem.Amount)
		if value := r.Solution.Value; value != nil && objective != nil && value.Cmp(objective) != 0 {
			r.Reject("its value and its objective differ")
		}
		r.Solution.Value = objective
	case write.Infeasible:
		r.Infeasible = &r.set
		allStated := r.set.Need != nil && r.set.Limit != nil && r.shortfall != nil
		if allStated && r.shortfall.Cmp(r.set.Shortfall()) != 0 {
			r.Reject("the shortfall is not the need less the limit")
		}
	case write.Unbounded:
		for k, position := range r.arcs {
			_, reversed := slices.BinarySearch(r.reversed, position)
			r.arcs[k] = r.Problem.arcAt(position, reversed)
		}
		r.Unbounded = &flow.UnboundedError{Arcs: r.arcs, Flow: r.solution.Flow}
	default:
		r.Reject(fmt.Sprintf("its status is %.40q, where a flow is optimal, infeasible or unbounded", r.status))
	}
}

func (r *answerReader) objectiveIn(u scale.Unit) *big.Int {
	if r.objective == "" {
		return nil
	}
	return r.ParseTotal(u, "objective", r.objective)
}

func (r *answerReader) node() int {
	name, _ := r.ID()
	if r.Problem.Omits(name) {
		r.Reject("it asks about the node " + name + ", which has no arc; give verify the flags that the solver had")
	}
	return r.Find(&r.Problem.List, "node", name)
}

// nodes reads a set, which may have added nodes. An omitted node makes no difference to any proof.
func (r *answerReader) nodes() (list []int) {
	for name := range r.Held(&r.Problem.List, new(0)) {
		v, known := r.Problem.findAny(name)
		if !known {
			v = r.Find(&r.Problem.List, "node", name)
		}
		list = append(list, v)
	}
	return list
}
