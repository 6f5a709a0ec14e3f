package flows

import (
	"bufio"
	"fmt"
	"strconv"

	"github.com/millrace/millrace/internal/write"
)

// formatSol is the DIMACS format for solutions.
var formatSol = write.Format{Name: "sol", MediaType: "text/plain; charset=utf-8"}

// writeSol writes DIMACS solution lines, which number the nodes from 1.
func (a *Answer) writeSol(w *bufio.Writer) {
	p := a.Problem
	fmt.Fprintln(w, "c", a.Headline())
	if a.Solution == nil {
		fmt.Fprintln(w, "s", a.Status())
		return
	}
	fmt.Fprintln(w, "s", a.Objective())
	for link := range p.FileArcs {
		i := p.used(link, a.Solution.Flow)
		arc := p.Arcs[i]
		line := append(w.AvailableBuffer(), "f "...)
		for _, v := range [...]int{p.origin(arc.From), arc.To} {
			line = append(strconv.AppendInt(line, int64(p.Position(v)), 10), ' ')
		}
		line = append(line, p.Amount.Text(a.Solution.Flow[i])...)
		w.Write(append(line, '\n'))
	}
}
