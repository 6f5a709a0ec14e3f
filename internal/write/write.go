// Package write holds what the writers of all kinds of problem share: statuses,
// formats, and the means to write JSON, sheets, summaries and drawings in which
// a user's text stays text.
package write

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
)

// A Status says what kind of answer there is.
type Status string

// The statuses. Feasible is a valid answer that is not proved to be the best.
const (
	Optimal    Status = "optimal"
	Feasible   Status = "feasible"
	Infeasible Status = "infeasible"
	Unbounded  Status = "unbounded"
)

// A Format is a way to write an answer. A kind may define more of its own.
type Format struct {
	Name      string // the file extension, except for Summary
	MediaType string
}

func (f Format) String() string { return f.Name }

// Find returns the format of a name, among some.
func Find(formats []Format, name string) (format Format, found bool) {
	for _, f := range formats {
		if f.Name == name {
			return f, true
		}
	}
	return Format{}, false
}

// The formats that the kinds share.
var (
	Summary = Format{"summary", "text/plain; charset=utf-8"}
	JSON    = Format{"json", "application/json"}
	CSV     = Format{"csv", "text/csv; charset=utf-8"}
	XLSX    = Format{"xlsx", "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"}
	DOT     = Format{"dot", "text/vnd.graphviz; charset=utf-8"}
)

// An Answer is the outcome of any command that solves.
type Answer interface {
	Status() Status
	Objective() json.Number // exact, and empty if there is none
	Write(w io.Writer, format Format) error
}

// A Document is an answer in the formats that every kind has.
type Document interface {
	Answer
	WriteSummary(io.Writer)
	WriteJSON(Encoder) // the members that follow the objective
	Sheets() []Sheet   // a CSV file holds only the first
}

// Writers holds a kind's writer for each further format. A writer need not look
// for errors: its bufio.Writer keeps the first.
type Writers map[Format]func(*bufio.Writer)

// version is that of the JSON answers.
const version = 1

// As writes a document in a format that every kind has, or in one of its own.
func As(w io.Writer, format Format, d Document, own Writers) error {
	out := bufio.NewWriterSize(w, 64<<10)
	switch format {
	case Summary:
		writeSummary(out, d)
	case JSON:
		j := NewEncoder(out)
		j.Object(func() {
			j.Field("version").Int(version)
			j.Field("status").Text(string(d.Status()))
			if d.Objective() != "" {
				j.Field("objective").Number(d.Objective().String())
			}
			d.WriteJSON(j)
			writePrefaceJSON(j, d) // last, as verify looks for the question near the start
		})
	case CSV:
		d.Sheets()[0].WriteCSV(out)
	case XLSX:
		return writeWorkbook(w, d)
	default:
		if own[format] == nil {
			return fmt.Errorf("this answer cannot be written as %s", format)
		}
		own[format](out)
	}
	return out.Flush()
}
