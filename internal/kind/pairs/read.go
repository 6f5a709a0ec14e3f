package pairs

import (
	"cmp"
	"fmt"

	"github.com/millrace/millrace/internal/job"
	"github.com/millrace/millrace/internal/read/input"
	"github.com/millrace/millrace/internal/read/names"
	"github.com/millrace/millrace/internal/read/table"
	"github.com/millrace/millrace/match"
)

// The forms of a table that --format can name.
const (
	matrixFormat  = "matrix"
	listFormat    = "list"
	choicesFormat = "choices"
	yesNoFormat   = "yesno"
)

// readOptions say how to read a problem.
type readOptions struct {
	format string // "dimacs", "json", a form of table, or "" to go by the content
	labels table.Labels
	ranges job.Ranges
	exact  bool // whether choices that differ in case or spaces are different
	asked  Question
	table  *table.Options
	limits bool // whether margins and further sheets may hold limits

	// outdated asks for lists and plain matrices only, as a stored answer of an earlier release needs.
	outdated bool
}

// readProblem reads a request's problem. That of a cover always has a Graph.
func (o *options) readProblem(req *job.Request, asked Question) (*Problem, error) {
	if o.match.Partial && o.match.Pairs != nil {
		return nil, &input.Error{Message: "give --partial or --pairs, not both"}
	}
	if o.maxCost != nil && o.match != (match.Options{}) {
		return nil, &input.Error{Message: maxCostAlone}
	}
	how := readOptions{format: o.format, labels: o.labels, exact: o.exactNames, asked: asked, table: &req.Table}
	how.ranges = o.ranges
	how.outdated = req.Outdated
	how.limits = !o.cover && !req.Outdated
	p, err := read(req.Problem, how)
	if err != nil {
		return nil, err
	}
	if fault := p.rangeFault(asked); fault != "" {
		return nil, &input.Error{File: req.Problem.Name, Message: fault}
	}
	if o.cover && p.stated.statements != nil {
		return nil, p.stated.statements[0].fault("a cover has no limits; use millrace assign")
	}
	if p.Sides[1].Omitted() > 0 && req.Repeated[limitsAttachment.Name] != nil {
		message := fmt.Sprintf("with --limits, at most %d columns may have no arc; lower the count on the problem line",
			names.MostIdle)
		return nil, &input.Error{File: req.Problem.Name, Message: message}
	}
	if err := p.readLimits(req); err != nil {
		return nil, err
	}
	if o.cover || p.hasLimits() {
		p.Graph = p.allowedPairs()
	}
	return p, req.Table.Close()
}

// read reads a problem, in any format.
func read(f input.File, o readOptions) (*Problem, error) {
	text, err := input.Open(f)
	if err != nil {
		return nil, err
	}
	f.Reader = text
	if o.ranges != nil {
		return readTable(f, o)
	}
	switch cmp.Or(o.format, text.Format()) {
	case input.DIMACS:
		return readDIMACS(text, o)
	case input.JSONFormat:
		return readJSON(text, o)
	case input.Table, input.Numbers, matrixFormat, listFormat, choicesFormat, yesNoFormat:
		return readTable(f, o)
	}
	message := fmt.Sprintf("unknown format %q: pairs are read from dimacs, json, matrix, list, choices or yesno",
		o.format)
	return nil, &input.Error{Message: message}
}
