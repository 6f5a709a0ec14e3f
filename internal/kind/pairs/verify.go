package pairs

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/millrace/millrace/internal/job"
	"github.com/millrace/millrace/internal/read/claim"
	"github.com/millrace/millrace/internal/read/input"
	"github.com/millrace/millrace/match"
	"github.com/millrace/millrace/match/check"
)

// Verify checks a proof. The flags set the question. Without flags the answer's
// own question is taken, since a file asks none, and the headline spells it out.
func (o *options) Verify(_ context.Context, req *job.Request, text *input.Text) (job.Verified, error) {
	asked := o.question(req)
	stated, text, err := peekQuestion(text, asked)
	if err != nil {
		return nil, err
	}
	p, err := o.readProblem(req, stated)
	if err != nil {
		return nil, err
	}
	answer, err := readAnswer(text, p, asked)
	if err != nil {
		return nil, err
	}
	hasFlags := asked.Options != match.Options{} || asked.MaxCost != nil
	if answer.Command != asked.Command || hasFlags && answer.String() != asked.String() {
		return nil, claim.Reject(fmt.Sprintf("it answers `%v`, which is not the question", answer.Question))
	}
	if answer.String() != stated.String() { // it lay too far into the answer for peekQuestion
		return nil, claim.Reject(fmt.Sprintf("it answers `%v`; give verify the flags that the solver had",
			answer.Question))
	}
	if answer.isContradictory() {
		return nil, claim.Reject(fmt.Sprintf("it answers `%v`, which cannot be asked", answer.Question))
	}
	if err := answer.checkProof(); err != nil {
		return nil, answer.reject(err)
	}
	answer.describeTerms(req)
	return answer, nil
}

// checkProof calls the checker that the question needs.
func (a *Answer) checkProof() error {
	var proof error
	if a.Infeasible != nil {
		proof = a.Infeasible
	} else if a.NoRoster != nil {
		proof = a.NoRoster
	}
	switch {
	case a.MaxCost != nil:
		return a.asGains().checkProof()
	case a.Problem.hasLimits():
		t := a.terms()
		return check.AssignWithin(a.Problem.Graph, t.matchLimits(), t.options, a.Roster, proof)
	case a.Command == "cover":
		return check.Cover(a.Problem.Graph, a.Cover, proof)
	case a.Problem.Graph != nil:
		return check.AssignSparse(a.Problem.Graph, a.Options, a.Assignment, proof)
	}
	return check.Assign(a.Problem.Matrix, a.Options, a.Assignment, proof)
}

// reject words a checker's fault in the user's names.
func (a *Answer) reject(err error) error {
	fault, isFault := errors.AsType[*check.Fault](err)
	if !isFault {
		return err
	}
	var place []string
	for side, i := range []int{fault.Row, fault.Column} {
		if i >= 0 {
			place = append(place, a.memberName(side, i))
		}
	}
	if place == nil {
		return claim.Reject(fault.Reason)
	}
	return claim.Reject(strings.Join(place, " with ") + ": " + fault.Reason)
}
