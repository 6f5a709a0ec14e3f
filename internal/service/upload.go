package service

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"mime/multipart"
	"net/http"
	"slices"
	"time"

	"github.com/millrace/millrace/internal/job"
	"github.com/millrace/millrace/internal/service/queue"
)

// An upload is a body whose read errors are marked as the caller's fault, to tell them from the store's.
type upload struct{ io.Reader }

func (u upload) Read(p []byte) (int, error) {
	n, err := u.Reader.Read(p)
	if err != nil && err != io.EOF {
		err = uploadError(err)
	}
	return n, err
}

func uploadError(err error) error {
	if _, large := errors.AsType[*http.MaxBytesError](err); large {
		return err
	}
	return badRequest("cannot read the body: %s", err.Error())
}

const maxParts = 128

// drain reads on for a moment, since many clients see no response to a body that they could not finish.
func drain(w http.ResponseWriter, r *http.Request) {
	if http.NewResponseController(w).SetReadDeadline(time.Now().Add(time.Second)) == nil {
		io.Copy(io.Discard, r.Body)
	}
}

// readFiles adds the body to a job: as the problem, or as a file for each part.
func (s *Service) readFiles(ctx context.Context, r *http.Request, j *queue.Job, c *job.Command) error {
	parts, err := r.MultipartReader()
	if errors.Is(err, http.ErrNotMultipart) {
		return s.Queue.Add(ctx, j, queue.Problem, queue.Problem, upload{r.Body})
	}
	if err != nil {
		return uploadError(err)
	}
	var hasProblem, hasFeed bool
	for {
		part, err := parts.NextPart()
		if err == io.EOF {
			break
		}
		if err != nil {
			return uploadError(err)
		}
		role := roleOf(part, c)
		if role == "" {
			return badRequest(`unknown part %.60q; the main file is the part "problem", and options go in the query`, part.FormName())
		}
		a := c.Attachment(role)
		if role == queue.Problem {
			hasProblem = true
		} else if a == nil {
			hasFeed = true
		}
		repeated := slices.ContainsFunc(j.Files, func(f queue.File) bool { return f.Role == role })
		mayRepeat := a != nil && a.Repeats
		if repeated && !mayRepeat || len(j.Files) == maxParts {
			return badRequest("the part %q is repeated, or one too many", role)
		}
		name := fmt.Sprintf("%.200s", cmp.Or(part.FileName(), role))
		if err := s.Queue.Add(ctx, j, role, name, upload{part}); err != nil {
			return err
		}
	}
	if hasProblem == hasFeed {
		return badRequest("give either the part %q, or the files of a feed", queue.Problem)
	}
	return nil
}

// roleOf returns a part's [queue.File] role, or "" if the command has no use for it.
// A feed's file is known by the name of its part, or else by its file name.
func roleOf(part *multipart.Part, c *job.Command) string {
	role := part.FormName()
	if c.Attachment(role) != nil || role == queue.Problem {
		return role
	}
	if c.Feed != nil {
		if member := cmp.Or(c.Feed.Member(role), c.Feed.Member(part.FileName())); member != "" {
			return member
		}
	}
	if role == "file" {
		return queue.Problem
	}
	return ""
}
