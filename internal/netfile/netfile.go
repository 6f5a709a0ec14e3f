// Package netfile reads a flow network from a user's file, in any format.
package netfile

import (
	"errors"
	"fmt"

	"github.com/millrace/millrace/dimacs"
	"github.com/millrace/millrace/flow"
	"github.com/millrace/millrace/internal/input"
	"github.com/millrace/millrace/internal/names"
)

// A Problem is a network with all else that its file says.
type Problem struct {
	flow.Network
	names.List
	Source, Sink int    // −1 where the file names none
	Value        *int64 // to carry from the source to the sink, if given

	// NoCosts is what to tell a user who asks for a least cost, if some arc
	// has none.
	NoCosts error
}

// Read reads f in the given format: "dimacs", "json", or "" to go by its content.
func Read(f input.File, format string) (*Problem, error) {
	if format != "" && format != "dimacs" && format != "json" {
		return nil, &input.Error{Message: fmt.Sprintf("unknown format %q: a network is read from dimacs or json", format)}
	}
	text, err := input.Open(f)
	if err != nil {
		return nil, err
	}
	if format == "json" || format == "" && text.IsJSON() {
		return readJSON(text)
	}
	return readDIMACS(text)
}

func readDIMACS(text *input.Text) (*Problem, error) {
	file, err := dimacs.Read(text)
	if fault, ok := errors.AsType[*dimacs.ParseError](err); ok {
		return nil, text.Fault(fault.Line, fault.Message)
	}
	if err != nil {
		return nil, err
	}
	p := &Problem{Network: file.Network, List: names.Numbered(1, len(file.Network.Supply)), Source: file.Source, Sink: file.Sink}
	if file.Kind == dimacs.MaxFlow {
		p.NoCosts = text.Fault(0, `a "p max" file has no costs; solve it with millrace maxflow`)
	}
	return p, nil
}
