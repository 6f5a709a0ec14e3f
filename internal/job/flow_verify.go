package job

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/millrace/millrace/flow/check"
	"github.com/millrace/millrace/internal/input"
	"github.com/millrace/millrace/internal/netfile"
	"github.com/millrace/millrace/internal/report"
)

// verifyFlow checks a proof.
//
// The problem and the options set the question. An answer may not choose its
// own, beyond the terminals in a file that has neither those nor costs.
func verifyFlow(problemFile, answerFile input.File, o Options) (proved string, err error) {
	problem, err := netfile.Read(problemFile, o.Format)
	if err != nil {
		return "", err
	}
	answer, stated, err := report.ReadFlow(answerFile, problem)
	if err != nil {
		return "", err
	}
	if problem.NoCosts != nil && answer.Between() && problem.Source < 0 && problem.Sink < 0 {
		o.From, o.To = cmp.Or(o.From, problem.Name(answer.Source)), cmp.Or(o.To, problem.Name(answer.Sink))
	}
	q, err := ask(answer.Command, problemFile.Name, problem, o)
	if given := flags(answer.FlowQuestion, problem); stated && (err != nil || given != flags(q, problem)) {
		return "", &report.Rejection{Reason: fmt.Sprintf("it answers `%s`, which is not the question; give verify the flags that the solver had", given)}
	}
	if err != nil {
		return "", err
	}
	answer.FlowQuestion = q
	if sol := answer.Solution; sol != nil &&
		(sol.Value != nil && !q.Between() || sol.Cut != nil && (!q.Between() || q.Value != nil) || sol.Potential != nil && !q.Cheapest()) {
		return "", &report.Rejection{Reason: "it has a value, a cut or potentials that the question gives no meaning to"}
	}

	err = checkFlow(answer)
	fault, isFault := errors.AsType[*check.Fault](err)
	switch {
	case err == nil:
		return answer.Headline(), nil
	case !isFault:
		return "", err
	case fault.Node >= 0:
		return "", &report.Rejection{Reason: answer.Node(fault.Node) + ": " + fault.Reason}
	case fault.Arc >= 0:
		return "", &report.Rejection{Reason: answer.Arc(fault.Arc) + ": " + fault.Reason}
	}
	return "", &report.Rejection{Reason: fault.Reason}
}

func checkFlow(f *report.Flow) error {
	var proof error
	if f.Infeasible != nil {
		proof = f.Infeasible
	} else if f.Unbounded != nil {
		proof = f.Unbounded
	}
	net := f.Problem.Network
	switch net.KeepSurplus = f.KeepSurplus; {
	case !f.Between():
		return check.MinCost(&net, f.Solution, proof)
	case !f.Cheapest():
		return check.MaxFlow(&net, f.Source, f.Sink, f.Solution, proof)
	case f.Value == nil:
		return check.MinCostMaxFlow(&net, f.Source, f.Sink, f.Solution, proof)
	}
	return check.MinCostValue(&net, f.Source, f.Sink, *f.Value, f.Solution, proof)
}
