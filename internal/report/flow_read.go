package report

import (
	"fmt"
	"math/big"

	"github.com/millrace/millrace/flow"
	"github.com/millrace/millrace/internal/input"
	"github.com/millrace/millrace/internal/limit"
	"github.com/millrace/millrace/internal/netfile"
	"github.com/millrace/millrace/internal/number"
)

// ReadFlow reads a JSON answer to p. Nothing in it has been checked yet. If it
// does not record its question, then stated is false and Command is a guess.
// Unknown fields are skipped, since other programs and later releases add some.
func ReadFlow(file input.File, p *netfile.Problem) (f *Flow, stated bool, err error) {
	j, err := openAnswer(file)
	if err != nil {
		return nil, false, err
	}
	r := &flowReader{answerReader: j, Flow: Flow{Problem: p, FlowQuestion: FlowQuestion{Source: -1, Sink: -1}}}
	r.readAnswer()
	if err := r.Close(); err != nil {
		return nil, false, err
	}
	if stated = r.Command != ""; !stated {
		if r.Command = "mincost"; p.NoCosts != nil || r.solution.Cut != nil && r.solution.Potential == nil {
			r.Command = "maxflow"
		}
	}
	if r.assemble(); r.wrong != nil {
		return nil, false, r.wrong
	}
	return new(r.Flow), stated, nil
}

type flowReader struct {
	*answerReader
	Flow

	status               Status
	objective, shortfall *big.Int
	solution             flow.Solution
	short                flow.InfeasibleError
	arcs                 []int
}

func (r *flowReader) readAnswer() {
	for field := range r.Object() {
		switch field {
		case "version":
			r.Version()
		case "status":
			r.status = Status(r.Text())
		case "objective":
			r.objective = r.total(field)
		case "value":
			r.solution.Value = r.total(field)
		case "flow":
			r.solution.Flow = r.integers(field, limit.Arcs)
		case "potential":
			r.solution.Potential = r.integers(field, limit.Nodes)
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

func (r *flowReader) readQuestion() {
	for field := range r.Object() {
		switch field {
		case "command":
			if r.Command = r.Text(); r.Command != "mincost" && r.Command != "maxflow" {
				r.reject(fmt.Sprintf("it answers the command %.40q, which is not about a flow", r.Command))
			}
		case "source":
			r.Source = r.node()
		case "sink":
			r.Sink = r.node()
		case "value":
			r.Value = new(r.Int())
		case "keep_surplus":
			r.KeepSurplus = r.Bool()
		default:
			r.Skip()
		}
	}
	if (r.Source < 0) != (r.Sink < 0) {
		r.reject("its question has only one of a source and a sink")
	}
}

func (r *flowReader) readProof() {
	for field := range r.Object() {
		switch field {
		case "nodes":
			r.short.Nodes = r.nodes()
		case "direction":
			way := r.Text()
			if r.short.Outward = way == "out"; way != direction(&r.short) {
				r.reject(`the direction is neither "in" nor "out"`)
			}
		case "need":
			r.short.Need = r.total(field)
		case "limit":
			r.short.Limit = r.total(field)
		case "shortfall":
			r.shortfall = r.total(field)
		case "arcs":
			for _, k := range r.integers(field, limit.Arcs) {
				r.arcs = append(r.arcs, int(min(max(k, 0), limit.Arcs+1))-1)
			}
		default:
			r.Skip()
		}
	}
}

// assemble keeps the parts that the status calls for.
func (r *flowReader) assemble() {
	if r.status != Optimal && r.objective != nil {
		r.reject(fmt.Sprintf("it has an objective, but its status is %.40q and not optimal", r.status))
	}
	switch r.status {
	case Optimal:
		if r.Solution = &r.solution; r.Cheapest() {
			r.Solution.Cost = r.objective
		} else {
			if value := r.Solution.Value; value != nil && r.objective != nil && value.Cmp(r.objective) != 0 {
				r.reject("its value and its objective differ")
			}
			r.Solution.Value = r.objective
		}
	case Infeasible:
		r.Infeasible = &r.short
		if r.short.Need != nil && r.short.Limit != nil && r.shortfall != nil && r.shortfall.Cmp(r.short.Shortfall()) != 0 {
			r.reject("the shortfall is not the need less the limit")
		}
	case Unbounded:
		r.Unbounded = &flow.UnboundedError{Arcs: r.arcs, Flow: r.solution.Flow}
	default:
		r.reject(fmt.Sprintf("its status is %.40q, where a flow is optimal, infeasible or unbounded", r.status))
	}
}

func (r *flowReader) total(field string) *big.Int {
	text := r.Number()
	x, err := number.Big(text)
	if err != nil {
		r.reject(fmt.Sprintf("the %s %.40s is not a whole number of a possible size", field, text))
	}
	return x
}

func (r *flowReader) integers(field string, most int) (list []int64) {
	for i := range r.Array(most) {
		text := r.Number()
		x, err := number.Int64(text)
		if err != nil {
			r.reject(fmt.Sprintf("entry %d of %q, %.40s, is not a whole number that fits 64 bits", i+1, field, text))
		}
		list = append(list, x)
	}
	return list
}

func (r *flowReader) node() int { return r.index(&r.Problem.List, "node") }

func (r *flowReader) nodes() (list []int) {
	for range r.Array(limit.Nodes) {
		list = append(list, r.node())
	}
	return list
}
