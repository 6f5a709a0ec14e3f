package write

import (
	"fmt"
	"io"
)

// A Preface is what must be known before an answer is trusted. It opens the
// summary, and is in the JSON. The answer of each kind embeds one, which
// [Introduce] fills.
type Preface struct {
	warnings []string // why the answer may not be to the question that was meant
	readings []string // how each table was understood
}

func (p *Preface) preface() *Preface { return p }

// prefaced is an answer that embeds a Preface.
type prefaced interface{ preface() *Preface }

// Introduce fills an answer's preface, unless it was read back with its own. A
// warning is a clause, as an error is, and a reading is one or two sentences.
func Introduce(a Answer, warnings, readings []string) {
	if a, ok := a.(prefaced); ok && a.preface().warnings == nil && a.preface().readings == nil {
		*a.preface() = Preface{warnings, readings}
	}
}

// writeSummary writes a document's summary below its preface.
func writeSummary(w io.Writer, d Document) {
	w = Display(w)
	if d, ok := d.(prefaced); ok {
		for _, warning := range d.preface().warnings {
			fmt.Fprintln(w, "Warning:", Escape(warning))
		}
		for _, reading := range d.preface().readings {
			fmt.Fprintln(w, Escape(reading))
		}
	}
	d.WriteSummary(w)
}

// writePrefaceJSON writes the members of a document's preface that are not empty.
func writePrefaceJSON(j Encoder, d Document) {
	p, ok := d.(prefaced)
	if !ok {
		return
	}
	if warnings := p.preface().warnings; warnings != nil {
		Array(j.Field("warnings"), warnings, j.Text)
	}
	if readings := p.preface().readings; readings != nil {
		Array(j.Field("reading"), readings, j.Text)
	}
}
