package flows

import (
	"errors"

	"github.com/millrace/millrace/dimacs"
	"github.com/millrace/millrace/internal/read/input"
	"github.com/millrace/millrace/internal/read/names"
	"github.com/millrace/millrace/internal/read/scale"
)

// readDIMACS reads a DIMACS file of any kind.
func readDIMACS(text *input.Text, o readOptions) (*Problem, error) {
	file, units, err := dimacs.ReadDecimal(text)
	if fault, ok := errors.AsType[*dimacs.ParseError](err); ok {
		return nil, text.Fault(fault.Line, fault.Message)
	}
	if err != nil {
		return nil, err
	}
	p := &Problem{
		Network:  file.Network,
		FileArcs: len(file.Network.Arcs),
		Source:   file.Source,
		Sink:     file.Sink,
		Directed: true,
	}
	p.numberNodes(o.terminals)
	p.Amount = scale.Unit{Places: units.AmountPlaces, Rounded: units.AmountError}
	p.Cost = scale.Unit{Places: units.CostPlaces, Rounded: units.CostError}
	if file.Kind == dimacs.MaxFlow {
		p.NoCosts = text.Fault(0, `a "p max" file has no costs; solve it with millrace maxflow`)
	}
	return p, nil
}

// numberNodes names the nodes from 1. If there are a great many that have
// no arc and no supply, and are not among some terminals, it leaves those out.
func (p *Problem) numberNodes(terminals []string) {
	p.List = names.Numbered(1, len(p.Supply))
	if p.Len() <= 2*len(p.Arcs)+names.MostIdle {
		return
	}
	var others []int
	for v, supply := range p.Supply {
		if supply != 0 {
			others = append(others, v)
		}
	}
	for _, name := range terminals {
		if v, found := p.findTerminal(name); found {
			others = append(others, v)
		}
	}
	p.List = names.Mentioned(p.Len(), func(yield func(*int) bool) {
		for _, v := range []*int{&p.Source, &p.Sink} {
			if *v >= 0 && !yield(v) {
				return
			}
		}
		for i := range p.Arcs {
			if !yield(&p.Arcs[i].From) || !yield(&p.Arcs[i].To) {
				return
			}
		}
		for i := 0; i < len(others) && yield(&others[i]); i++ {
		}
	})
	if p.Omitted() == 0 {
		return
	}
	supply := make([]int64, p.Len())
	for _, v := range others {
		supply[v] = p.Supply[p.Position(v)-1]
	}
	p.Supply = supply
}
