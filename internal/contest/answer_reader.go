package contest

import (
	"fmt"
	"math/big"
	"strconv"

	"github.com/millrace/millrace/internal/read/input"
)

// An answerReader reads an answer for a judge. Only the first fault counts, be it
// malformed text or a broken rule, so a judge may read on after one.
type answerReader struct {
	*input.Words
	rejection string // the rule that was broken
	remark    string // describes a right answer, in place of its objective
}

// reject records that the answer breaks a rule.
func (r *answerReader) reject(reason string) {
	if r.OK() {
		r.rejection = reason
		r.Fail(reason)
	}
}

// digits reads the text of a whole number. Here and below, a fault begins with testlib's words for it.
func (r *answerReader) digits(what string) string {
	if !r.More() {
		r.Fail("Unexpected end of file - int64 expected for " + what)
		return "0"
	}
	word := r.Word(what)
	if !isInteger(word) {
		r.Fail(fmt.Sprintf("Expected integer, but %.64q found for %s", word, what))
		return "0"
	}
	return word
}

// number reads a whole number that fits 64 bits.
func (r *answerReader) number(what string) int64 {
	word := r.digits(what)
	x, err := strconv.ParseInt(word, 10, 64)
	if err != nil {
		r.Fail(fmt.Sprintf("Expected int64, but %.64q found for %s", word, what))
	}
	return x
}

// inRange reads a number from lo to hi. It rejects any other and returns lo, which the judge can safely use.
func (r *answerReader) inRange(what string, lo, hi int) int {
	x := r.number(what)
	if x < int64(lo) || x > int64(hi) {
		r.reject(fmt.Sprintf("%s is %d, but must be from %d to %d", what, x, lo, hi))
		return lo
	}
	return int(x)
}

// bigNumber reads a whole number of any size.
func (r *answerReader) bigNumber(what string) *big.Int {
	x, _ := new(big.Int).SetString(r.digits(what), 10)
	return x
}

// distinctIndices reads count different numbers from 1 to n, and returns them counted from 0.
func (r *answerReader) distinctIndices(what string, count, n int) []int {
	seen := make([]bool, n)
	return readList(r.Words, count, func() int {
		i := r.inRange("a "+what, 1, n) - 1
		if seen[i] {
			r.reject(fmt.Sprintf("%s %d is listed twice", what, i+1))
		}
		seen[i] = true
		return i
	})
}
