package write

import "io"

// A NotingWriter takes an answer in one format, and is told what that lacks.
type NotingWriter struct {
	io.Writer
	Provisional bool // set by [MarkProvisional]
	note        func(string)
}

// WithNotes returns a writer that has note told what does not fit in an answer's format, and where that went.
func WithNotes(w io.Writer, note func(string)) *NotingWriter {
	return &NotingWriter{Writer: w, note: note}
}

// MarkProvisional tells a [NotingWriter] that another run may well write more, as when a router failed to reply.
func MarkProvisional(w io.Writer) {
	if w, ok := w.(*NotingWriter); ok {
		w.Provisional = true
	}
}
