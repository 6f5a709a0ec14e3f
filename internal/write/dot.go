package write

import (
	"fmt"
	"io"
	"strings"
)

// A Graph writes Graphviz DOT. Its nodes are known by number, so a name is only ever a label.
type Graph struct {
	w        io.Writer
	operator string // of an edge
}

// Draw writes a graph around what body writes.
func Draw(w io.Writer, directed bool, title string, body func(Graph)) {
	keyword, operator := "graph", "--"
	if directed {
		keyword, operator = "digraph", "->"
	}
	fmt.Fprintf(w, "%s {\n\tlabel=%s;\n\trankdir=LR;\n", keyword, quoteDOT(title))
	body(Graph{w, operator})
	fmt.Fprintln(w, "}")
}

// A Style says how much a node or an edge stands out.
type Style string

// The styles, as the attributes that follow a label.
const (
	Plain  Style = ""
	Faint  Style = ", color=gray70, fontcolor=gray50, style=dashed"
	Marked Style = ", color=firebrick, penwidth=2"

	BothWays Style = ", dir=both" // may be added to any of the others
)

// Node writes node v.
func (g Graph) Node(v int, label string, s Style) {
	fmt.Fprintf(g.w, "\tn%d [label=%s%s];\n", v, quoteDOT(label), s)
}

// Edge writes an edge, or in a directed graph an arc.
func (g Graph) Edge(from, to int, label string, s Style) {
	fmt.Fprintf(g.w, "\tn%d %s n%d [label=%s%s];\n", from, g.operator, to, quoteDOT(label), s)
}

var dotEscapes = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "\n", `\n`, "&", "&amp;")

// maxLabelLine keeps a line, with its escapes, below the 16,384 bytes that Graphviz reads without a break.
const maxLabelLine = 1000

// quoteDOT breaks long lines, and escapes control characters, which Graphviz would copy into SVG.
func quoteDOT(label string) string {
	label = escape(strings.ReplaceAll(label, "\r\n", "\n"), "\n")
	var broken strings.Builder
	for line := range strings.Lines(label) {
		start, rest := cutUnits(line, maxLabelLine)
		for rest != "" {
			broken.WriteString(start + "\n")
			start, rest = cutUnits(rest, maxLabelLine)
		}
		broken.WriteString(start)
	}
	return `"` + dotEscapes.Replace(broken.String()) + `"`
}
