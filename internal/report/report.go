// Package report writes answers for people and programs, and reads them back
// to be verified.
package report

import (
	"fmt"
	"io"
	"math/big"
	"strconv"
	"strings"
	"unicode"

	"github.com/millrace/millrace/internal/names"
)

// A Status says what kind of answer there is.
type Status string

const (
	Optimal    Status = "optimal"
	Feasible   Status = "feasible"
	Infeasible Status = "infeasible"
	Unbounded  Status = "unbounded"
)

// A Format is a way to write an answer. But for Summary, it is a file extension.
type Format string

const (
	Summary Format = "summary"
	JSON    Format = "json"
	CSV     Format = "csv"
	Sol     Format = "sol"
)

// An Answer is the outcome of any command that solves.
type Answer interface {
	Status() Status
	Objective() *big.Int // nil if there is none
	Write(w io.Writer, format Format) error
}

// forTerminal quotes a user's text if it could move the cursor or hide.
func forTerminal(text string) string {
	if text == "" || strings.ContainsFunc(text, func(r rune) bool { return !unicode.IsGraphic(r) }) {
		return strconv.Quote(text)
	}
	return text
}

// forSpreadsheet keeps a user's text from being run as a formula.
func forSpreadsheet(text string) string {
	if start := strings.TrimSpace(text); start != "" && strings.ContainsRune("=+-@", rune(start[0])) {
		return "'" + text
	}
	return text
}

// cell returns a name for a spreadsheet.
func cell(all *names.List, i int) string {
	if all.Numeric(i) {
		return all.Name(i)
	}
	return forSpreadsheet(all.Name(i))
}

// shown is the most things that a summary lists.
const shown = 12

// list names the first few of some things, for a terminal.
func list(all *names.List, some []int, separator string) string {
	var words []string
	for _, i := range some[:min(len(some), shown)] {
		words = append(words, forTerminal(all.Name(i)))
	}
	if len(some) > shown {
		words = append(words, fmt.Sprintf("… (%d more)", len(some)-shown))
	}
	return strings.Join(words, separator)
}

// count returns "1 arc" or "2 arcs".
func count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return strconv.Itoa(n) + " " + noun
}
