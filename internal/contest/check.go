package contest

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"

	"github.com/millrace/millrace/internal/read/input"
)

// A Verdict is an outcome, with its reason.
type Verdict struct {
	Outcome   Outcome
	Reason    string
	Objective *big.Int // of a right answer, unless that is "impossible"
}

// Check judges an output. For an exact problem it also solves the instance, and
// the output must be optimal. For a search, any feasible output is right. The
// jury's answer may be nil; one that is not right fails the check.
func (p *Problem) Check(ctx context.Context, instance Instance, output input.File, jury *input.File) Verdict {
	var juryVerdict Verdict
	if jury != nil {
		juryVerdict = Judge(instance, *jury)
		if juryVerdict.Outcome != Right {
			return Verdict{Outcome: Failed, Reason: "the jury's answer is not valid: " + juryVerdict.Reason}
		}
	}
	verdict, rest := judgeStart(instance, output)
	if verdict.Outcome != Right {
		return verdict
	}
	if p.SearchTime > 0 {
		if jury != nil {
			verdict.Reason += "; the jury has " + describe(juryVerdict.Objective)
		}
		return rest.judgeEnd(verdict)
	}
	best, err := instance.Solve(ctx, Options{})
	switch {
	case err != nil:
		return Verdict{Outcome: Failed, Reason: err.Error()}
	case jury != nil && !equal(juryVerdict.Objective, best.objective):
		return Verdict{Outcome: Failed, Reason: mismatch("the jury", juryVerdict.Objective, best.objective)}
	case verdict.Objective == nil && best.objective != nil:
		return Verdict{Outcome: Wrong, Reason: "the output says impossible, but there is an answer"}
	case !equal(verdict.Objective, best.objective):
		return Verdict{Outcome: Wrong, Reason: mismatch("the output", verdict.Objective, best.objective)}
	}
	return rest.judgeEnd(verdict)
}

func mismatch(who string, got, want *big.Int) string {
	return fmt.Sprintf("%s has %s, but the right answer is %s", who, describe(got), describe(want))
}

// equal compares two objectives, either of which may be nil.
func equal(a, b *big.Int) bool { return a == b || a != nil && b != nil && a.Cmp(b) == 0 }

func describe(objective *big.Int) string {
	if objective == nil {
		return "-1 (impossible)"
	}
	return objective.String()
}

// Judge checks that an answer is feasible, but not that it is optimal.
func Judge(instance Instance, answer input.File) Verdict {
	verdict, rest := judgeStart(instance, answer)
	if verdict.Outcome != Right {
		return verdict
	}
	return rest.judgeEnd(verdict)
}

// judgeStart is Judge, but leaves whatever follows the answer to the reader that it returns.
func judgeStart(instance Instance, answer input.File) (Verdict, *answerReader) {
	text, err := input.Open(answer)
	if err != nil {
		return unreadable(err), nil
	}
	r := &answerReader{Words: input.NewWords(text)}
	objective := instance.judge(r)
	switch {
	case r.rejection != "":
		return Verdict{Outcome: Wrong, Reason: r.rejection}, nil
	case !r.OK():
		return unreadable(r.Close()), nil
	}
	return Verdict{Outcome: Right, Reason: cmp.Or(r.remark, describe(objective)), Objective: objective}, r
}

// judgeEnd returns the verdict on a right answer, unless more follows it. As in testlib, a
// wrong answer is wrong whatever follows.
func (r *answerReader) judgeEnd(right Verdict) Verdict {
	if r.More() {
		r.Word("more") // for its line
		r.Fail("Extra information in the output file")
	}
	if err := r.Close(); err != nil {
		return unreadable(err)
	}
	return right
}

// unreadable returns the verdict on an answer whose reading gave an error.
func unreadable(err error) Verdict {
	if fault, ok := errors.AsType[*input.Error](err); ok {
		reason := fmt.Sprintf("%s (%s, line %d)", fault.Message, fault.File, max(fault.Line, 1))
		return Verdict{Outcome: Malformed, Reason: reason}
	}
	return Verdict{Outcome: Failed, Reason: err.Error()}
}
