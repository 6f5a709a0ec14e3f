package report

import (
	"fmt"
	"io"
	"strings"
)

// A drawing writes Graphviz DOT. Its nodes are known by number, so a name is only ever a label.
type drawing struct {
	w    io.Writer
	edge string
}

func draw(w io.Writer, directed bool, title string, body func(drawing)) {
	d, kind := drawing{w, "--"}, "graph"
	if directed {
		d.edge, kind = "->", "digraph"
	}
	fmt.Fprintf(w, "%s {\n\tlabel=%s;\n\trankdir=LR;\n", kind, dotText(title))
	body(d)
	fmt.Fprintln(w, "}")
}

// A stress says how much a part of a drawing stands out.
type stress string

const (
	plain  stress = ""
	faint  stress = ", color=gray70, fontcolor=gray50, style=dashed"
	marked stress = ", color=firebrick, penwidth=2"
)

func (d drawing) node(v int, label string, s stress) {
	fmt.Fprintf(d.w, "\tn%d [label=%s%s];\n", v, dotText(label), s)
}

func (d drawing) link(from, to int, label string, s stress) {
	fmt.Fprintf(d.w, "\tn%d %s n%d [label=%s%s];\n", from, d.edge, to, dotText(label), s)
}

var dotEscapes = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "\n", `\n`, "\r", "", "\x00", "", "&", "&amp;")

func dotText(s string) string { return `"` + dotEscapes.Replace(s) + `"` }
