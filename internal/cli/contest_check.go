package cli

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"math"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/millrace/millrace/internal/contest"
	"github.com/millrace/millrace/internal/read/input"
)

// A checker holds the arguments of contest check.
type checker struct {
	problem string
	paths   []string // of the input, the output and perhaps the jury's answer
	subtask *contest.Subtask
	report
}

func checkCommand() *cobra.Command {
	c := &checker{}
	command := &cobra.Command{
		Use:   "check NAME INPUT OUTPUT [ANSWER [REPORT [-appes]]]",
		Short: "Judge an answer",
		Long: `Judge OUTPUT, an answer to INPUT, as a testlib checker does. ANSWER is the jury's,
and is not needed. The verdict goes to standard error, or else to the file
REPORT; with -appes, that is XML.

Exit codes: 0 right, 1 wrong, 2 malformed output, 3 the check itself failed.`,
		DisableFlagParsing: true, // which would take -appes for five flags
		RunE: func(command *cobra.Command, args []string) error {
			err := c.parse(command, args)
			if help, _ := command.Flags().GetBool("help"); help {
				return command.Help()
			}
			if err != nil {
				return c.deliver(command, checkFailed(err))
			}
			return c.deliver(command, c.score(c.check(command.Context())))
		},
	}
	flags := command.Flags()
	flags.Func("subtask", "for bridges, also give the statement's score on subtask `N`", func(text string) error {
		n, err := strconv.Atoi(text)
		if err != nil || n < 1 || n > len(contest.Subtasks) {
			return fmt.Errorf("give a number from 1 to %d", len(contest.Subtasks))
		}
		c.subtask = &contest.Subtasks[n-1]
		return nil
	})
	flags.String("testset", "", "the `NAME` of the test's set, which some judges pass; it is ignored")
	flags.String("group", "", "the `NAME` of the test's group; it is ignored too")
	return command
}

func (c *checker) parse(command *cobra.Command, args []string) error {
	var others []string
	for _, arg := range args {
		if arg == "-appes" || arg == "-APPES" {
			c.xml = true
		} else {
			others = append(others, arg)
		}
	}
	if err := command.Flags().Parse(others); err != nil {
		return err
	}
	args = command.Flags().Args()
	const withReport = 5
	if len(args) < 3 || len(args) > withReport || c.xml && len(args) < withReport {
		return errors.New("the arguments are: millrace contest " + command.Use)
	}
	c.problem = args[0]
	c.paths = args[1:min(len(args), withReport-1)]
	if len(args) == withReport {
		if err := c.setPath(args[withReport-1], c.paths); err != nil {
			return err
		}
	}
	if c.subtask != nil && c.problem != contest.Bridges.Name {
		return errors.New("only bridges has a score for each subtask")
	}
	return nil
}

func checkFailed(err error) contest.Verdict {
	return contest.Verdict{Outcome: contest.Failed, Reason: err.Error()}
}

func (c *checker) check(ctx context.Context) contest.Verdict {
	p := contest.Find(c.problem)
	if p == nil {
		return checkFailed(unknownProblem(c.problem))
	}
	verdicts := make(chan contest.Verdict, 1)
	err := withFiles(ctx, c.paths, func(files []input.File) error {
		instance, err := p.Read(files[0])
		if err != nil {
			return err
		}
		var jury *input.File
		if len(files) > 2 {
			jury = &files[2]
		}
		verdicts <- p.Check(ctx, instance, files[1], jury)
		return nil
	})
	output := c.paths[1]
	if missing, ok := errors.AsType[*fs.PathError](err); ok && missing.Path == output && c.paths[0] != output {
		return contest.Verdict{Outcome: contest.Malformed, Reason: `Output file not found: "` + output + `"`}
	}
	if err != nil {
		return checkFailed(err)
	}
	return <-verdicts
}

// score adds the score on the subtask, if there is one.
func (c *checker) score(v contest.Verdict) contest.Verdict {
	switch {
	case c.subtask == nil || v.Outcome == contest.Failed:
	case v.Outcome == contest.Right:
		v.Reason += fmt.Sprintf("; score %g", math.Round(100*c.subtask.Score(v.Objective.Int64()))/100)
	default:
		v.Reason += "; score 0"
	}
	return v
}
