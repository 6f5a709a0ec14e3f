package contest

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/millrace/millrace/internal/read/input"
)

// An answerCase is an output, with its outcome and a part of the reason for that.
type answerCase struct {
	output string
	want   Outcome
	reason string
}

func (c answerCase) expect(t *testing.T, name string, got Verdict) {
	t.Helper()
	if got.Outcome != c.want || !strings.Contains(got.Reason, c.reason) {
		t.Errorf("%s, %q: got %v, want %v: %s", name, c.output, got, c.want, c.reason)
	}
}

// Each wrong answer breaks one rule and, as far as that is possible, no other.
var ruleCases = []struct {
	problem, input string
	answers        []answerCase
}{
	{"mcmf", "2 1  1 2 3 4", []answerCase{
		{"-12", Right, "-12"},
		{"123456789012345678901234567890", Right, "123456789012345678901234567890"},
		{"12 0", Malformed, "Extra information"},
		{"12.0", Malformed, "Expected integer"},
		{"0", Right, "0"},
		{"0012", Malformed, `Expected integer, but "0012" found`},
		{"-012", Malformed, "Expected integer"},
		{"00", Malformed, "Expected integer"},
		{"-0", Malformed, "Expected integer"},
		{"1e1", Malformed, "Expected integer"},
		{"+12", Malformed, "Expected integer"},
		{"-", Malformed, "Expected integer"},
		{"", Malformed, "Unexpected end of file"},
	}},
	{"teams", "2  1 1 2 2", []answerCase{
		{"1 2 1 2", Right, "20"},
		{"0 2 1 2", Wrong, "a university is 0"},
		{"3 2 1 2", Wrong, "a university is 3"},
		{"1 2 1 1", Wrong, "university 1 has 3 teams"},
		{"1 2 2 2", Wrong, "university 1 has 1 teams"},
		{"1 1 2 2", Wrong, "1 tables apart"},
	}},
	{"agrarian", "1 4 2 0  1 1  1 3", []answerCase{
		{"1 2", Right, "2"},
		{"0 2", Wrong, "a peasant is 0"},
		{"3 2", Wrong, "a peasant is 3"},
		{"1 1", Wrong, "listed twice"},
	}},
	{"santa", "2 1 3  1 1 4  2 1 1  1 1 2", []answerCase{
		{"3 2  3 2", Right, "3"},
		{"7 3  1 2 3", Right, "7"},
		{"0 -1", Wrong, "the number of tickets is -1"},
		{"8 4  1 2 3 2", Wrong, "the number of tickets is 4"},
		{"5 2  0 2", Wrong, "a pair is 0"},
		{"5 2  4 2", Wrong, "a pair is 4"},
		{"4 3  3 2 2", Wrong, "pair 2 is listed twice"},
		{"1 1  2", Wrong, "elf-boy 1 has no ticket"},
		{"3 2  1 2", Wrong, "cost 5, and not 3"},
		{"6 2  1 2", Wrong, "cost 5, and not 6"},
	}},
	{"santa", "1 2 2  1 1 4  1 2 1", []answerCase{
		{"1 1  2", Wrong, "elf-girl 1 has no ticket"},
	}},
	{"gas", "3 3  1 2 1  2 3 2  3 1 0", []answerCase{
		{"6  2 2 2", Right, "6"},
		{"-1", Right, "impossible"},
		{"3  1 1 1", Wrong, "pipe 2"},
		{"3  1 2 0", Wrong, "at station 1, gas in less gas out is -1"},
		{"7  2 2 3", Wrong, "at station 1, gas in less gas out is 1"},
		{"6  3 3 3", Wrong, "carry 9 in all, and not 6"},
		{"9  2 2 2", Wrong, "carry 6 in all, and not 9"},
	}},
	{"gas", "2 2  1 2 1  2 1 1", []answerCase{
		{"18446744073709551614  9223372036854775807 9223372036854775807", Right, "18446744073709551614"},
		{"18446744073709551614  9223372036854775808 9223372036854775807", Malformed, "Expected int64"},
	}},
	// Machine 1 starts computers, machine 2 finishes them, and machine 3 does both.
	{"factory", "2 3  5 0 0 1 0  3 1 2 1 1  2 2 2 1 1", []answerCase{
		{"5 1  1 2 3", Right, "5"},
		{"3 1  1 2 3", Right, "3"},
		{"5 2  1 2 3  1 3 1", Right, "5"},
		{"2 -1", Wrong, "the number of connections is -1"},
		{"2 100000001", Wrong, "the number of connections is 100000001"},
		{"5 1  0 2 3", Wrong, "a machine is 0"},
		{"5 1  4 2 3", Wrong, "a machine is 4"},
		{"1 1  1 2 0", Wrong, "on a connection is 0"},
		{"1 1  1 2 2147483648", Wrong, "on a connection is 2147483648"},
		{"0 1  2 2 1", Wrong, "machine 2 cannot feed machine 2"},
		{"5 1  2 1 1", Wrong, "machine 2 cannot feed machine 1"},
		{"5 1  1 2 4", Wrong, "machine 2 handles 4, but can only handle 3"},
		{"1 1  2 3 1", Wrong, "machine 2 gets 0, but delivers 1"},
		{"5 1  1 2 2", Wrong, "ship 4, and not 5"},
		{"2 1  1 2 3", Wrong, "ship 3, and not 2"},
		{"0 1  1 3 1", Wrong, "ship 1, and not 0"},
		{"3 1  3 2 1", Wrong, "ship 2, and not 3"},
	}},
	// Machine 2 starts computers, more slowly than machine 1 finishes them.
	{"factory", "2 2  3 1 2 1 1  2 0 0 1 0", []answerCase{
		{"2 1  2 1 2", Right, "2"},
		{"2 1  2 0 2", Wrong, "a machine is 0"},
		{"2 1  2 3 2", Wrong, "a machine is 3"},
		{"3 1  2 1 3", Wrong, "machine 2 handles 3, but can only handle 2"},
	}},
	// Of what machine 1 makes, 2 needs a part more, 3 refuses a part, and 4 finishes nothing.
	{"factory", "2 4  5 0 0 1 0  3 1 1 1 1  3 0 2 1 1  3 1 2 1 0", []answerCase{
		{"3 1  1 2 3", Wrong, "machine 1 cannot feed machine 2"},
		{"3 1  1 3 3", Wrong, "machine 1 cannot feed machine 3"},
		{"0 1  1 4 3", Wrong, "machine 4 gets 3, but delivers 0"},
	}},
	{"balance", "4 2  1 2 3 1", []answerCase{
		{"1 1 2 1", Right, "balanced"},
		{"-1", Right, "impossible"},
		{"1 1 2 -1", Wrong, "element 4 is -1"},
		{"1 1 2 0", Wrong, "element 4 is 0"},
		{"1 1 2 3", Wrong, "element 4 is 3"},
		{"1 2 2 2", Wrong, "equal in B"},
		{"1 2 1 1", Wrong, "order of B"},
		{"1 1 1 1", Wrong, "no element is 2"},
		{"2 2 2 2", Wrong, "no element is 1"},
	}},
	{"balance", "6 2  1 2 3 1 2 3", []answerCase{
		{"2 1 2 1 1 2", Wrong, "elements 1 and 4 differ"},
	}},
	{"balance", "3 2  1 2 3", []answerCase{
		{"1 2 2", Wrong, "no 2 comes before a 1"},
	}},
	{"balance", "3 2  3 2 1", []answerCase{
		{"2 2 1", Wrong, "no 1 comes before a 2"},
	}},
	{"bridges", "3 2 1 5  1 2 1 3  2 3 1 3", []answerCase{
		{"", Right, "components 3"},
		{"0", Wrong, "a bridge is 0"},
		{"3", Wrong, "a bridge is 3"},
		{"1 2", Wrong, "company 1"},
	}},
	{"bridges", "3 2 1 9  1 2 1 3  2 3 1 3", []answerCase{
		{"1 2", Right, "components 1"},
		{"1 1", Wrong, "bridge 1 is listed twice"},
		{"1 2 2", Wrong, "bridge 2 is listed twice"},
	}},
	// Only the second van has the range to take the scooter to the space.
	{"scooters", "1 1 2  0 1 2  1 0 1  2 1 0  1 2", []answerCase{
		{"0  2 1 2", Right, "score 1"},
		{"-1  0", Wrong, "stops of van 1 is -1"},
		{"3  0", Wrong, "stops of van 1 is 3"},
		{"0  2 0 2", Wrong, "a point is 0"},
		{"0  2 3 2", Wrong, "a point is 3"},
		{"1 1  2 1 2", Wrong, "point 1 is visited twice"},
		{"2 1 2  0", Wrong, "past its limit of 1"},
		{"1 1  0", Wrong, "must be empty"},
	}},
	// There are 26 scooters and 26 spaces, all in one place, and a van holds 25.
	{"scooters", "26 26 1 " + strings.Repeat("0 ", 53*53) + "1", []answerCase{
		{"50 " + sequence(2, 51), Right, "score 25"},
		{"52 " + sequence(1, 52), Wrong, "the load becomes 26"},
		{"2 27 1", Wrong, "the load becomes -1"},
	}},
}

// sequence returns the numbers from first to last.
func sequence(first, last int) string {
	var numbers strings.Builder
	for i := first; i <= last; i++ {
		fmt.Fprint(&numbers, i, " ")
	}
	return numbers.String()
}

func TestEveryRuleOfEveryJudge(t *testing.T) {
	for _, c := range ruleCases {
		instance, _ := solved(t, Find(c.problem), c.input)
		for _, answer := range c.answers {
			answer.expect(t, c.problem, Judge(instance, text(answer.output)))
		}
	}
}

func TestCheckComparesWithTheOptimumAndTheJury(t *testing.T) {
	const (
		ring    = "3 3  1 2 1  2 3 2  3 1 0"
		deadEnd = "2 1  1 2 1"
		islands = "3 2 1 9  1 2 1 3  2 3 1 3"
	)
	for _, c := range []struct {
		problem, input string
		jury           string // "" for none
		answerCase
	}{
		{"mcmf", "2 1  1 2 3 4", "", answerCase{"12", Right, "12"}},
		{"mcmf", "2 1  1 2 3 4", "", answerCase{"13", Wrong, "the right answer is 12"}},
		{"mcmf", "2 1  1 2 3 4", "", answerCase{"11", Wrong, "the right answer is 12"}},
		{"mcmf", "2 1  1 2 3 4", "", answerCase{"12 0", Malformed, "Extra information"}},
		{"mcmf", "2 1  1 2 3 4", "", answerCase{"13 0", Wrong, "the right answer is 12"}},
		{"mcmf", "2 1  1 2 3 4", "", answerCase{"\uFEFF\t12 \r\n\n", Right, "12"}},
		{"mcmf", "2 1  1 2 3 4", "", answerCase{"\xFF\xFE1\x002\x00", Right, "12"}},
		{"mcmf", "2 1  1 2 3 4", "012", answerCase{"12", Failed, "Expected integer"}},
		{"domino", "1 2 1  3 4", "", answerCase{"7", Wrong, "the right answer is 12"}},
		{"footwork", "1 1  3  4", "", answerCase{"4", Wrong, "the right answer is 7"}},
		{"teams", "2  1 1 2 2", "", answerCase{"2 1 2 1", Wrong, "the right answer is 20"}},
		{"agrarian", "1 4 2 0  1 1  1 3", "", answerCase{"2 1", Wrong, "the right answer is 2"}},
		{"santa", "2 1 3  1 1 4  2 1 1  1 1 2", "", answerCase{"5 2  1 2", Wrong, "the right answer is 3"}},
		{"factory", "1 1  5 0 1", "", answerCase{"4 0", Wrong, "the right answer is 5"}},
		{"balance", "4 2  1 2 3 1", "", answerCase{"-1", Wrong, "there is an answer"}},
		{"gas", ring, "", answerCase{"-1", Wrong, "there is an answer"}},
		{"gas", deadEnd, "-1", answerCase{"-1", Right, "impossible"}},
		{"gas", ring, "6  2 2 2", answerCase{"9  3 3 3", Wrong, "the output has 9"}},
		{"gas", ring, "9  3 3 3", answerCase{"6  2 2 2", Failed, "the jury has 9"}},
		{"bridges", islands, "1 2", answerCase{"1", Right, "components 2; the jury has 1"}},
		{"bridges", islands, "1 2", answerCase{"1 1", Wrong, "twice"}},
		{"bridges", islands, "1 1", answerCase{"1 2", Failed, "the jury's answer is not valid"}},
	} {
		p := Find(c.problem)
		instance, _ := solved(t, p, c.input)
		var jury *input.File
		if c.jury != "" {
			jury = new(text(c.jury))
		}
		c.expect(t, c.problem, p.Check(t.Context(), instance, text(c.output), jury))
	}
}

func TestACheckThatCannotFinishFails(t *testing.T) {
	instance, _ := solved(t, footworkProblem, "1 1  3  4")
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	if v := footworkProblem.Check(ended, instance, text("7"), nil); v.Outcome != Failed {
		t.Errorf("with no time to solve: %v", v)
	}
	broken := input.File{Name: "broken", Reader: iotest.ErrReader(errors.New("the disk has failed"))}
	if v := Judge(instance, broken); v.Outcome != Failed {
		t.Errorf("with an output that cannot be read: %v", v)
	}
}

func TestXMLIsASCIIWithMarkupEscaped(t *testing.T) {
	const want = `<?xml version="1.0" encoding="windows-1251"?>` +
		`<result outcome = "wrong-answer">&lt;&amp;&gt;&quot;.&#1078;</result>` + "\n"
	if got := (Verdict{Outcome: Wrong, Reason: "<&>\"\nж"}).XML(); got != want {
		t.Errorf("got %s", got)
	}
}

func TestSubtaskScores(t *testing.T) {
	scale := Subtask{best: 10, worst: 20}
	for components, want := range map[int64]float64{5: 100, 10: 100, 12: 80, 20: 0, 25: 0} {
		if got := scale.Score(components); got != want {
			t.Errorf("%d components score %v, want %v", components, got, want)
		}
	}
}
