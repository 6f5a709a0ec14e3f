package flows

import (
	"fmt"

	"github.com/millrace/millrace/internal/read/dimacsfile"
	"github.com/millrace/millrace/internal/read/input"
	"github.com/millrace/millrace/internal/read/names"
)

// mostIdleColumns bounds the columns of an assignment beyond its arcs. In a flow
// each has a demand, so none can be left out.
const mostIdleColumns = 1_000_000

// readDIMACS reads a DIMACS file of any kind.
func readDIMACS(text *input.Text, o readOptions) (*Problem, error) {
	file, err := dimacsfile.Read(text, true, text.Fault)
	if err != nil {
		return nil, err
	}
	p := &Problem{Units: file.Units, FileArcs: len(file.Arcs), Directed: true}
	p.List = names.Numbered(1, file.Nodes)
	if file.Kind != dimacsfile.Assignment {
		p.omitIdle(file, o.terminals)
	} else if file.Nodes-len(file.Listed) > len(file.Arcs)+mostIdleColumns {
		return nil, text.Fault(0, fmt.Sprintf(
			`as a flow, a "p asn" file may have %d columns without an arc; solve it with millrace assign`,
			mostIdleColumns))
	}
	p.Network = file.Network()
	p.Source, p.Sink = file.Source, file.Sink
	if file.Kind == dimacsfile.MaxFlow {
		p.NoCosts = text.Fault(0, `a "p max" file has no costs; solve it with millrace maxflow`)
	}
	return p, nil
}

// omitIdle takes from a file, and from the names, the nodes that neither it nor
// a flag mentions, if there are a great many.
func (p *Problem) omitIdle(file *dimacsfile.File, terminals []string) {
	var named []int
	for _, name := range terminals {
		if v, found := p.findTerminal(name); found {
			named = append(named, v)
		}
	}
	p.List = names.Mentioned(file.Nodes, file.Mentions(named))
	file.Nodes = p.Len()
}
