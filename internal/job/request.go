package job

import (
	"context"
	"io/fs"
	"net/http"
	"time"

	"github.com/millrace/millrace/internal/read/input"
	"github.com/millrace/millrace/internal/read/table"
	"github.com/millrace/millrace/internal/write"
)

// A Request asks for one problem to be solved, or one answer to be verified.
// [Command.Parse] makes it, and it can be used once.
type Request struct {
	Command *Command
	options Options

	// The values of the flags that every command has.
	Table      table.Options
	Seed       uint64
	Iterations int64 // of a search; 0 to go by the time

	// Overruled warns of the flags that were given more values than they hold. A front end may add its own.
	Overruled []string

	// The front end sets the rest.
	Files
	Formats []write.Format // that the answer will be written in
	Threads int            // of a search; 0 for all

	// Served says that the operator's flags hold for the jobs of all callers, so
	// that it is no fault if this one has no use for them.
	Served bool

	// Outdated says that the answer to verify is the service's own, and does not hold for the source as it is
	// read now. An earlier release may have read that otherwise, so the answer's own account of it counts.
	Outdated bool

	// Progress is told how the work stands, and Note of each guess and likely slip.
	Progress, Note func(string)

	// Summarised says that the user will see the summary, so that Note need not be told of the warnings too.
	Summarised bool

	warnings, readings []string // for the answer's preface
}

// Files are those of one problem.
type Files struct {
	Problem input.File // only its name, for a feed

	// The attachments, by name. Those that repeat are in the order given, and are streamed.
	Attached map[string]*input.File
	Repeated map[string][]input.File

	// A feed is in Folder, or else at Address, whose host is sent Header.
	Folder  fs.FS
	Address string
	Header  http.Header
}

// Attach adds a file as an attachment.
func (f *Files) Attach(a *Attachment, file input.File) {
	if f.Attached == nil {
		f.Attached = map[string]*input.File{}
	}
	if f.Repeated == nil {
		f.Repeated = map[string][]input.File{}
	}
	if a.Repeats {
		f.Repeated[a.Name] = append(f.Repeated[a.Name], file)
	} else {
		f.Attached[a.Name] = &file
	}
}

// IsFeed reports whether a feed takes the place of the problem's file.
func (f *Files) IsFeed() bool { return f.Folder != nil || f.Address != "" }

// Read reads the problem. Its files fail once ctx has ended, so a reader need not look at that.
func (r *Request) Read(ctx context.Context) (Job, error) {
	r.Files = r.until(ctx)
	r.listen()
	solve, err := r.options.Read(ctx, r)
	if err != nil {
		return nil, err
	}
	return func(ctx context.Context) (write.Answer, error) {
		answer, err := solve(ctx)
		r.introduce(answer)
		return answer, err
	}, nil
}

// Limit returns the request's time limit, given the one that was asked for, or 0.
func (r *Request) Limit(asked time.Duration) Limit {
	return Limit{Asked: asked, SearchTime: r.Command.SearchTime, Iterations: r.Iterations}
}

// Run reads and solves the problem within a limit. Its results are those of a [Job].
func (r *Request) Run(ctx context.Context, limit Limit) (write.Answer, error) {
	timer := limit.Start(ctx)
	defer timer.Stop()
	return timer.Run(r.Read, r.Progress)
}

// Verify checks an answer without solving. A wrong one gives a *claim.Rejection.
// The result can be written in the request's formats.
func (r *Request) Verify(ctx context.Context, answer *input.Text) (Verified, error) {
	r.listen()
	verified, err := r.options.Verify(ctx, r, answer)
	if err != nil {
		return nil, err
	}
	r.introduce(verified)
	return verified, nil
}

// Servers identifies the servers that the answer may depend on, or is "".
func (r *Request) Servers() string {
	if client, ok := r.options.(Client); ok {
		return client.Servers()
	}
	return ""
}

// Style identifies the operator's flags that change the answer in some formats, or is "".
func (r *Request) Style(formats []write.Format) string {
	if styler, ok := r.options.(Styler); ok {
		return styler.Style(formats)
	}
	return ""
}

// OutOfRange blames a file for a solver's error about the size of its numbers.
func OutOfRange(file string, err error) error {
	return &input.Error{File: file, Message: err.Error() + "; use a larger unit"}
}
