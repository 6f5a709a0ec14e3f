package flows

import (
	"fmt"
	"slices"
	"strings"

	"github.com/millrace/millrace/internal/job"
	"github.com/millrace/millrace/internal/read/input"
	"github.com/millrace/millrace/internal/read/table"
)

// readOptions say how to read a network.
type readOptions struct {
	format    string       // one of problemFormats, or "" to go by the content
	nodeFiles []input.File // tables of supplies and limits
	ranges    job.Ranges
	table     *table.Options
	terminals []string // the nodes that flags name

	listing *listing // that the tables were made from, if any

	ignoreCosts bool // whether the question has no use for them
	twoWay      bool // whether a flag makes every link so
	between     bool // whether flags name its terminals, so that supplies play no part
	outdated    bool // read as for a stored answer that knows no column of directions
}

func (o readOptions) hasNodes() bool { return o.nodeFiles != nil }

// keepsHuge reports whether an arc stays open though its cost stands for "forbidden".
func (o readOptions) keepsHuge() bool { return o.ignoreCosts || o.outdated }

// readProblem reads a request's network, with the value that a flag gives.
func (o *options) readProblem(req *job.Request) (*Problem, error) {
	p, err := read(req.Problem, readOptions{
		format:      o.format,
		nodeFiles:   req.Repeated["nodes"],
		ranges:      o.ranges,
		between:     o.from != nil || o.to != nil,
		table:       &req.Table,
		terminals:   slices.Concat(o.from, o.to),
		twoWay:      o.twoWay,
		ignoreCosts: !o.cheapest,
		outdated:    req.Outdated,
	})
	if err != nil {
		return nil, err
	}
	if p.huge.Count() > 0 {
		req.Warn(fmt.Sprintf("the network has %v, read as forbidden, with a capacity of 0; "+
			"if such an arc will do as a last resort, give it a smaller cost", p.huge))
	}
	if o.twoWay {
		p.allTwoWay()
	}
	if err := p.addReverses(o.cheapest); err != nil {
		return nil, &input.Error{File: req.Problem.Name, Message: err.Error()}
	}
	if o.value != nil {
		if err := p.setValue(*o.value); err != nil {
			return nil, &input.Error{File: req.Problem.Name, Message: err.Error()}
		}
	}
	return p, req.Table.Close()
}

// read reads a network, in any format.
func read(f input.File, o readOptions) (*Problem, error) {
	text, err := input.Open(f)
	if err != nil {
		return nil, err
	}
	format := o.format
	if format == "" && o.ranges != nil {
		format = input.Table
	} else if format == "" {
		format = sniff(text, o)
	}
	switch {
	case o.format != "" && !slices.Contains(problemFormats, format):
		message := fmt.Sprintf("unknown format %q: a network is read from %s", format, strings.Join(problemFormats, ", "))
		return nil, &input.Error{Message: message}
	case format == formatEdges, format == formatTNTP, format == formatGraphML:
		return readListing(text, format, o)
	case format == input.Table, format == input.Numbers:
		if o.outdated {
			o.table.Default(twoWayField.Name, "none")
		}
		return readTables(input.File{Name: f.Name, Reader: text}, o)
	case o.ranges != nil:
		return nil, text.Fault(0, "--range goes with a CSV file or a workbook")
	case o.nodeFiles != nil:
		return nil, text.Fault(0, "--nodes goes with a table of arcs; this file has its own nodes")
	case format == input.JSONFormat:
		return readJSON(text, o)
	}
	return readDIMACS(text, o)
}

// The formats of networks, besides those that package input knows.
const (
	formatEdges   = "edges"
	formatTNTP    = "tntp"
	formatGraphML = "graphml"
)

var problemFormats = []string{input.DIMACS, input.JSONFormat, input.Table, formatEdges, formatTNTP, formatGraphML}

// sniff returns the format that a text looks like.
func sniff(text *input.Text, o readOptions) string {
	format := text.Format()
	head, whole := text.Head()
	switch {
	case format == input.JSONFormat, text.IsWorkbook():
		return format
	case looksLikeXML(head):
		return formatGraphML
	case looksLikeTNTP(head):
		return formatTNTP
	case format == input.DIMACS && hasDIMACSLine(head):
		return format
	case looksLikeEdges(head, whole, o) && !(whole && o.isBareTableau(head)):
		return formatEdges
	}
	return format
}
