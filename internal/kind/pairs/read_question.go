package pairs

import (
	"bytes"
	"io"

	"github.com/millrace/millrace/internal/read/claim"
	"github.com/millrace/millrace/internal/read/input"
)

func (r *answerReader) readMaxCost() {
	x, err := parseMaxCost(r.Number())
	if err != nil {
		r.Reject("its max_cost cannot be asked")
	}
	r.MaxCost = x
}

// mostPeeked is how far into an answer its question is looked for, in bytes.
const mostPeeked = 64 << 20

// peekQuestion returns the question that an answer states, or else the one asked,
// and the answer's text anew. The question comes before the problem, whose unit
// depends on it. A fault in the answer is left for the second reading to find.
func peekQuestion(text *input.Text, asked Question) (Question, *input.Text, error) {
	var peeked bytes.Buffer
	start := io.TeeReader(io.LimitReader(text, mostPeeked), &peeked)
	first, err := input.Open(input.File{Name: text.Name(), Reader: start})
	if err != nil {
		return asked, nil, err
	}
	j, err := claim.Open(first)
	if err != nil {
		return asked, nil, err
	}
	r := &answerReader{Reader: j, Answer: Answer{Problem: &Problem{}}}
	for field := range r.Object() {
		if field == "question" {
			r.readQuestion()
			break
		}
		r.Skip()
	}
	if r.Command != "" {
		asked = r.Question
	}
	again, err := input.Open(input.File{Name: text.Name(), Reader: io.MultiReader(&peeked, text)})
	return asked, again, err
}
