// Package jobtest runs commands in the tests of each kind, as a front end would.
package jobtest

import (
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/millrace/millrace/internal/job"
	"github.com/millrace/millrace/internal/kind"
	"github.com/millrace/millrace/internal/read/claim"
	"github.com/millrace/millrace/internal/read/input"
	"github.com/millrace/millrace/internal/testkit"
	"github.com/millrace/millrace/internal/testkit/schematest"
	"github.com/millrace/millrace/internal/write"
)

// A Request is a command with its flags and attachments. It can be used many times.
type Request struct {
	Command  *job.Command
	Settings job.Settings
	Attached map[string]string   // the content of each attachment
	Repeated map[string][]string // the contents of each that repeats
	Folder   fs.FS               // a feed, in place of the problem
	Note     func(string)
}

// Parse reads a command with its flags. Attachments are given as names and contents in turn.
func Parse(t testing.TB, line string, attached ...string) Request {
	t.Helper()
	words := strings.Fields(line)
	c, err := kind.Find(words[0])
	if err != nil {
		t.Fatal(err)
	}
	r := Request{Command: c, Attached: map[string]string{}, Repeated: map[string][]string{}}
	if err := r.Settings.Flags(c).Parse(words[1:]); err != nil {
		t.Fatal(err)
	}
	for pair := range slices.Chunk(attached, 2) {
		name, content := pair[0], pair[1]
		if a := c.Attachment(name); a != nil && a.Repeats {
			r.Repeated[name] = append(r.Repeated[name], content)
		} else {
			r.Attached[name] = content
		}
	}
	return r
}

func (r Request) files(problem string) job.Files {
	files := job.Files{Problem: file("f", problem), Attached: map[string]*input.File{}, Folder: r.Folder}
	for name, content := range r.Attached {
		files.Attached[name] = new(file(name, content))
	}
	for name, contents := range r.Repeated {
		for _, content := range contents {
			files.Attach(r.Command.Attachment(name), file(name, content))
		}
	}
	return files
}

func file(name, content string) input.File {
	return input.File{Name: name, Reader: strings.NewReader(content)}
}

// Read reads a problem.
func Read(t testing.TB, r Request, problem string) (job.Job, error) {
	req, err := r.Command.Parse(r.Settings)
	if err != nil {
		return nil, err
	}
	req.Files = r.files(problem)
	if r.Note != nil {
		req.Note = r.Note
	}
	return req.Read(t.Context())
}

// Attempt reads and solves a problem.
func Attempt(t testing.TB, r Request, problem string) (write.Answer, error) {
	solve, err := Read(t, r, problem)
	if err != nil {
		return nil, err
	}
	return solve(t.Context())
}

// Solve returns an answer once its JSON has been verified, and checked against its schema.
func Solve(t testing.TB, r Request, problem string) write.Answer {
	t.Helper()
	answer, err := Attempt(t, r, problem)
	if err == nil {
		text := Written(t, answer, write.JSON)
		_, err = Verify(t, r, problem, text)
		err = errors.Join(err, schematest.Seen{}.Check(r.Command.Answer.Schema(r.Command.Name), []byte(text)))
	}
	if err != nil {
		t.Fatalf("%v, for\n%.300s", err, problem)
	}
	return answer
}

// Verify returns what an answer proves. As on the command line, the answer says which command it is for.
func Verify(t testing.TB, r Request, problem, answer string) (string, error) {
	text, err := input.Open(file("f", answer))
	if err != nil {
		return "", err
	}
	req, err := kind.RequestToVerify(r.files(problem), r.Settings, text)
	if err != nil {
		return "", err
	}
	if r.Note != nil {
		req.Note = r.Note
	}
	verified, err := req.Verify(t.Context(), text)
	if err != nil {
		return "", err
	}
	return verified.Headline(), nil
}

// Written returns an answer in a format.
func Written(t testing.TB, answer write.Answer, format write.Format) string {
	t.Helper()
	var text strings.Builder
	if err := answer.Write(&text, format); err != nil {
		t.Fatal(err)
	}
	return text.String()
}

// Format returns the command's format of a name.
func (r Request) Format(name string) write.Format {
	format, _ := write.Find(r.Command.Formats, name)
	return format
}

// Refuses expects bad input, with a message.
func Refuses(t testing.TB, r Request, problem, message string) {
	t.Helper()
	_, err := Attempt(t, r, problem)
	if _, ok := errors.AsType[*input.Error](err); !ok || !strings.Contains(err.Error(), message) {
		t.Errorf("%.200q: got %v, want …%s…", problem, err, message)
	}
}

// Rejects expects an answer to be rejected, for a reason.
func Rejects(t testing.TB, r Request, problem, answer, reason string) {
	t.Helper()
	_, err := Verify(t, r, problem, answer)
	if _, ok := errors.AsType[*claim.Rejection](err); !ok || !strings.Contains(err.Error(), reason) {
		t.Errorf("%.600s: got %v, want …%s…", answer, err, reason)
	}
}

// Forge returns an answer with one part replaced.
func Forge(t testing.TB, answer, part, forged string) string {
	t.Helper()
	testkit.Contains(t, answer, part)
	return strings.Replace(answer, part, forged, 1)
}

// Workbook returns an xlsx file with some sheets, after an edit, which may be nil.
func Workbook(t testing.TB, sheets map[string][][]any, edit func(*excelize.File)) string {
	book := excelize.NewFile()
	for _, name := range slices.Sorted(maps.Keys(sheets)) {
		book.NewSheet(name)
		for i, row := range sheets[name] {
			book.SetSheetRow(name, fmt.Sprint("A", i+1), &row)
		}
	}
	if edit != nil {
		edit(book)
	}
	content, err := book.WriteToBuffer()
	if err != nil {
		t.Fatal(err)
	}
	return content.String()
}
