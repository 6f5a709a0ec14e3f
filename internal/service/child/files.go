package child

import (
	"bytes"
	"io"

	"github.com/millrace/millrace/internal/job"
	"github.com/millrace/millrace/internal/kind"
	"github.com/millrace/millrace/internal/read/input"
)

// Problem is the role of the main file.
const Problem = "problem"

// A File is one of a task's files.
type File struct {
	Role string // Problem, the name of an attachment, or the name of a feed's file
	Name string // for messages

	// A file has its Content here, unless it is Large. Then Open returns that, from
	// its start, and an error in reading it ends the task.
	Content []byte
	Large   bool
	Open    func() io.Reader
}

func (f *File) reader() io.Reader {
	if f.Large {
		return f.Open()
	}
	return bytes.NewReader(f.Content)
}

// files lists the problem's files, and then the answer. Parent and child know each by its index.
func (t *Task) files() []*File {
	var files []*File
	for i := range t.Files {
		files = append(files, &t.Files[i])
	}
	return append(files, &t.Answer)
}

// request returns the request that the task's files make. Attachments that repeat are streamed.
// Other files are fetched first, so that a slow store takes none of a search's time.
func (t *Task) request() (*job.Request, error) {
	c, err := kind.Find(t.Command)
	if err != nil {
		return nil, err
	}
	req, err := c.Parse(t.Settings)
	if err != nil {
		return nil, err
	}
	req.Served = true
	req.Overruled = append(req.Overruled, t.Overruled...)
	var feed []input.File
	for _, f := range t.Files {
		file := input.File{Name: f.Name, Reader: f.reader()}
		a := c.Attachment(f.Role)
		if f.Large && (a == nil || !a.Repeats) {
			var content buffer
			if _, err := io.Copy(&content, file.Reader); err != nil {
				return nil, err
			}
			file.Reader = content.reader()
		}
		switch {
		case f.Role == Problem:
			req.Problem = file
		case a != nil:
			req.Attach(a, file)
		default:
			file.Name = f.Role
			feed = append(feed, file)
		}
	}
	if feed != nil && c.Feed != nil {
		req.Problem.Name = "the feed"
		req.Folder, err = input.Folder(feed...)
	} else if req.Problem.Reader == nil {
		err = &input.Error{Message: "the job has no problem file"}
	}
	return req, err
}
