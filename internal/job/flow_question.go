package job

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/millrace/millrace/internal/input"
	"github.com/millrace/millrace/internal/netfile"
	"github.com/millrace/millrace/internal/report"
)

// ask works out the question from a command, a file, and the options, which
// override the file.
func ask(command, file string, p *netfile.Problem, o Options) (report.FlowQuestion, error) {
	q := report.FlowQuestion{Command: command, Source: p.Source, Sink: p.Sink}
	refuse := func(message string) (report.FlowQuestion, error) {
		return q, &input.Error{File: file, Message: message}
	}
	if q.Cheapest() {
		if p.NoCosts != nil {
			return q, p.NoCosts
		}
		q.Value = cmp.Or(o.Value, p.Value)
		hasSupplies := slices.ContainsFunc(p.Supply, func(x int64) bool { return x != 0 })
		if o.From == "" && o.To == "" && q.Value == nil && (hasSupplies || p.Source < 0 && p.Sink < 0) {
			q.Source, q.Sink, q.KeepSurplus = -1, -1, o.KeepSurplus || p.KeepSurplus
			return q, nil
		}
	}
	if o.KeepSurplus || p.KeepSurplus && q.Value != nil || o.Value != nil && !q.Cheapest() {
		return refuse("keeping surplus is for a flow set by supplies, and a value is for the cheapest flow between two nodes")
	}
	for _, end := range []struct {
		node             *int
		role, flag, name string
	}{{&q.Source, "source", "--from", o.From}, {&q.Sink, "sink", "--to", o.To}} {
		switch v, found := p.Find(end.name); {
		case end.name != "" && !found:
			return refuse(fmt.Sprintf("%s names the node %q, which the file does not have", end.flag, end.name))
		case end.name != "":
			*end.node = v
		case *end.node < 0:
			return refuse(fmt.Sprintf("the file names no %s; give one with %s NODE", end.role, end.flag))
		}
	}
	if q.Source == q.Sink {
		return refuse(fmt.Sprintf("the node %q is both the source and the sink; they must differ", p.Name(q.Source)))
	}
	return q, nil
}

// flags returns the options that ask q of a file that says nothing itself.
func flags(q report.FlowQuestion, p *netfile.Problem) string {
	words := q.Command
	if q.Between() {
		words += fmt.Sprintf(" --from %q --to %q", p.Name(q.Source), p.Name(q.Sink))
	}
	if q.Value != nil {
		words += fmt.Sprint(" --value ", *q.Value)
	}
	if q.KeepSurplus {
		words += " --keep-surplus"
	}
	return words
}
