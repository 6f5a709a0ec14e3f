package kind

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/millrace/millrace/internal/job"
	"github.com/millrace/millrace/internal/read/claim"
	"github.com/millrace/millrace/internal/read/input"
)

// RequestToVerify returns the request that checks an answer. The flags and the
// attachments may be those of any command, and an answer to a command that does
// not have them all is rejected.
func RequestToVerify(files job.Files, s job.Settings, answer *input.Text) (*job.Request, error) {
	c, err := identify(&files, answer)
	if err != nil {
		return nil, err
	}
	flags := new(job.Settings).Flags(c)
	given := slices.AppendSeq(slices.Collect(maps.Keys(s.Caller)), maps.Keys(files.Attached))
	given = slices.AppendSeq(given, maps.Keys(files.Repeated))
	slices.Sort(given)
	for _, name := range given {
		if flags.Lookup(name) != nil || c.Attachment(name) != nil {
			continue
		}
		if answer.Format() != input.JSONFormat { // it names no command, so c is only a guess
			return nil, answer.Fault(1, fmt.Sprintf("this is not a JSON answer, and with --%s only that holds the proof; "+
				"write the answer with --json or -o answer.json", name))
		}
		return nil, claim.Reject(fmt.Sprintf("it answers %s, which has no --%s", c.Name, name))
	}
	if files.IsFeed() && c.Feed == nil {
		return nil, claim.Reject(fmt.Sprintf("it answers %s, but the problem is a feed", c.Name))
	}
	req, err := c.Parse(s)
	if err != nil {
		return nil, err
	}
	req.Files = files
	return req, nil
}

// identify returns the command that an answer is for: the one that it names, or
// else one that knows its fields or its problem, or else the first. It may open
// the problem's file, but consumes nothing of either.
func identify(files *job.Files, answer *input.Text) (*job.Command, error) {
	if name := statedCommand(answer); name != "" {
		c, err := Find(name)
		if err != nil {
			return nil, claim.Reject("it answers an " + err.Error())
		}
		return c, nil
	}
	if files.IsFeed() {
		return first(func(c *job.Command) bool { return c.Feed != nil }), nil
	}
	problem, err := input.Open(files.Problem)
	if err != nil {
		return nil, err
	}
	files.Problem.Reader = problem
	known := first(func(c *job.Command) bool { return c.Recognises != nil && c.Recognises(problem, answer) })
	return cmp.Or(known, Commands[0]), nil
}

// statedCommand returns the command that the start of an answer names, or else
// the one that its fields suggest, or "".
func statedCommand(answer *input.Text) string {
	name := ""
	j := answer.PeekJSON()
	for field := range j.Object() {
		if field != "question" {
			c := first(func(c *job.Command) bool { return slices.Contains(c.AnswerFields, field) })
			if c != nil && name == "" {
				name = c.Name
			}
			j.Skip()
			continue
		}
		for field := range j.Object() {
			if field == "command" {
				name = j.Text()
			} else {
				j.Skip()
			}
		}
	}
	return name
}

// first returns the first command that fits, or nil.
func first(fits func(*job.Command) bool) *job.Command {
	i := slices.IndexFunc(Commands, fits)
	if i < 0 {
		return nil
	}
	return Commands[i]
}
