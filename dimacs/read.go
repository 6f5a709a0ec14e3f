package dimacs

import (
	"io"

	"github.com/millrace/millrace/internal/read/dimacsfile"
)

// Read reads a problem in whole numbers. Faults in the text are reported as a
// [*ParseError]; errors from r are returned as they are.
//
// Read accepts any line ends, a byte-order mark, tabs, capital letters, blank
// lines, node lines anywhere after the "p" line, and whole numbers spelled
// like 5.0 or 1e6. A negative capacity below the arc's lower bound means
// [flow.Unlimited].
//
// A file may have 20 million nodes, 100 million arcs and lines of 1 MiB.
// Comments and blank lines may take 64 MiB, plus 256 bytes for each other line.
// Memory for arcs follows what the file holds, not what its header promises.
func Read(r io.Reader) (*Problem, error) {
	problem, _, err := read(r, false)
	return problem, err
}

// ReadDecimal is [Read] for a file that may have fractions. It scales them to whole numbers.
func ReadDecimal(r io.Reader) (*Problem, Scale, error) { return read(r, true) }

func read(r io.Reader, fractions bool) (*Problem, Scale, error) {
	f, err := dimacsfile.Read(r, fractions, func(line int, message string) error {
		return &ParseError{line, message}
	})
	if err != nil {
		return nil, Scale{}, err
	}
	u := f.Units
	problem := &Problem{Kind: Kind(f.Kind), Network: f.Network(), Source: f.Source, Sink: f.Sink}
	return problem, Scale{u.Amount.Places, u.Cost.Places, u.Amount.Rounded, u.Cost.Rounded}, nil
}
