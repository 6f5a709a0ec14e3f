package write

import (
	"fmt"
	"io"
	"strconv"
	"strings"
	"text/tabwriter"
	"unicode"
	"unicode/utf8"

	"github.com/millrace/millrace/internal/read/names"
)

// maxListed is the most things that a summary lists.
const maxListed = 12

// Printable quotes a user's text if it is empty, or could move a terminal's cursor.
func Printable(text string) string {
	if text == "" || !utf8.ValidString(text) || strings.ContainsFunc(text, func(r rune) bool { return !unicode.IsGraphic(r) }) {
		return strconv.Quote(text)
	}
	return text
}

// Join returns the printable names of the first few of some things, and says how many more there are.
func Join(all *names.List, some []int, separator string) string {
	var words []string
	for _, i := range some[:min(len(some), maxListed)] {
		words = append(words, Printable(all.Name(i)))
	}
	if len(some) > maxListed {
		words = append(words, fmt.Sprintf("… (%d more)", len(some)-maxListed))
	}
	return strings.Join(words, separator)
}

// Count returns "1 arc" or "2 arcs".
func Count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return strconv.Itoa(n) + " " + noun
}

// List prints a titled table of the first few things, unless there are none.
func List[T any](w io.Writer, title string, things []T, cells func(T) []string) {
	if len(things) == 0 {
		return
	}
	fmt.Fprintf(w, "\n%s\n", title)
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	for _, thing := range things[:min(len(things), maxListed)] {
		fmt.Fprintln(table, "  "+strings.Join(cells(thing), "\t"))
	}
	table.Flush()
	if len(things) > maxListed {
		fmt.Fprintf(w, "  … and %d more; -o answer.xlsx or .csv writes the whole answer\n", len(things)-maxListed)
	}
}
