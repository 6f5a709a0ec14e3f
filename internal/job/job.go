// Package job takes one request to its answer, for any kind of problem.
//
// A kind describes itself in a [Command]. A front end (the command line, the
// service or a batch) turns flags into a [Request] with [Command.Parse], hands
// it the files, and calls [Request.Run] or [Request.Verify]. Neither side knows
// the other. A job opens no path and prints nothing, and it reaches only the
// servers that the operator has named.
package job

import (
	"context"
	"slices"
	"time"

	"github.com/spf13/pflag"

	"github.com/millrace/millrace/internal/read/input"
	"github.com/millrace/millrace/internal/schema"
	"github.com/millrace/millrace/internal/write"
)

// A Command is all that the front ends know of one way to solve.
type Command struct {
	Name        string
	Help        Help
	Formats     []write.Format // of its answers, besides the summary
	Attachments []Attachment
	Feed        *Feed         // nil if a problem is always one file
	SearchTime  time.Duration // the default limit of a search, and 0 for an exact solver

	// Answer describes its answers in JSON, and Problem its problems, or is nil if it reads none in JSON.
	Answer  write.Outline
	Problem *schema.Schema

	// NewOptions returns the command's own options, at their defaults.
	NewOptions func() Options

	// An answer that another program wrote may not name its command. It is then
	// known by one of AnswerFields or, failing that, by Recognises, which may be
	// nil and must consume nothing.
	AnswerFields []string
	Recognises   func(problem, answer *input.Text) bool
}

// Help is what a command says of itself.
type Help struct {
	Argument    string // what the problem is called in the usage line
	Short, Long string
	Example     string // shell lines that work in an empty folder
}

// An Attachment is a further file that a problem may have: a flag on the
// command line, and a part of the body in the service.
type Attachment struct {
	Name, Usage string
	Subject     string // its heading in the help
	Follows     string // the flag that it comes after there, if not all those of its subject

	Repeats     bool // it may be given many times, and is in [Files.Repeated]
	Replaceable bool // the answer may be written over it
	Expands     bool // a small file can stand for much data
}

// A Feed describes a problem that is several files: a folder of them, or an
// address that lists them.
type Feed struct {
	Index   string   // the file that stands for the folder that it is in
	Subject string   // the heading in the help for the flags that fetch it
	Upload  string   // what the service's callers are told of each of its Parts
	Parts   []string // the names under which they send the files that are read

	// Member returns the name that an uploaded file has in the feed, or "" if it is no part of one.
	Member func(upload string) string
}

// Options hold the values of a command's own flags, and do its work with them.
// One value serves one request. Errors that the user can mend are [*input.Error].
type Options interface {
	AddFlags(flags *pflag.FlagSet)

	// Read reads the problem.
	Read(ctx context.Context, req *Request) (Job, error)

	// Verify reads the problem and an answer, and checks the answer without
	// solving. A wrong one gives a *claim.Rejection. If the request has Formats,
	// the result must be fit to be written in them.
	Verify(ctx context.Context, req *Request, answer *input.Text) (Verified, error)
}

// A Client is Options that can consult servers, which operator flags name.
type Client interface {
	// Servers identifies those that were named, without any secret, or is "".
	Servers() string
}

// A Styler is Options with operator flags that change how an answer is written.
type Styler interface {
	// Style identifies those that bear on any of some formats, or is "".
	Style(formats []write.Format) string
}

// A Job solves a problem that has been read. A proof that there is no optimum
// is an answer, not an error. When ctx ends, an exact solver gives an error,
// and a search its best so far. A search that falls short of its goal gives
// both an answer and an error.
type Job func(ctx context.Context) (write.Answer, error)

// Verified is an answer that has been read back and checked.
type Verified interface {
	write.Answer

	// Headline says in one sentence what the answer proves.
	Headline() string
}

// Attachment returns the command's attachment of a name, or nil.
func (c *Command) Attachment(name string) *Attachment {
	i := slices.IndexFunc(c.Attachments, func(a Attachment) bool { return a.Name == name })
	if i < 0 {
		return nil
	}
	return &c.Attachments[i]
}

// Formats lists those that the answer of any of some commands has, besides the summary.
func Formats(commands []*Command) (all []write.Format) {
	for _, c := range commands {
		for _, format := range c.Formats {
			if _, listed := write.Find(all, format.Name); !listed {
				all = append(all, format)
			}
		}
	}
	return all
}
