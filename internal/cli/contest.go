package cli

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"github.com/millrace/millrace/internal/contest"
	"github.com/millrace/millrace/internal/input"
	"github.com/millrace/millrace/internal/job"
	"github.com/millrace/millrace/internal/report"
)

func contestCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "contest NAME",
		Short: "Solve a contest problem, in its judge's format",
		Long: `Solve a contest problem, from standard input to standard output, in its judge's
format. Without a name, list the problems.`,
		Args: func(_ *cobra.Command, args []string) error {
			if len(args) > 0 {
				return unknownProblem(args[0])
			}
			return nil
		},
		RunE: func(command *cobra.Command, _ []string) error {
			table := tabwriter.NewWriter(command.OutOrStdout(), 0, 0, 2, ' ', 0)
			for _, p := range contest.Problems {
				fmt.Fprintf(table, "%s\t%s\n", p.Name, p.Title)
			}
			return table.Flush()
		},
	}
	for _, p := range contest.Problems {
		command.AddCommand(problemCommand(p))
	}
	command.AddCommand(checkCommand(), generateCommand())
	return command
}

func unknownProblem(name string) error {
	var names []string
	for _, p := range contest.Problems {
		names = append(names, p.Name)
	}
	return &input.Error{Message: fmt.Sprintf("unknown problem %.40q; the problems are %s", name, strings.Join(names, ", "))}
}

func problemCommand(p *contest.Problem) *cobra.Command {
	command := &cobra.Command{Use: p.Name + " [FILE]", Short: p.Title, Args: cobra.MaximumNArgs(1)}
	s := &solver{}
	s.addCommonFlags(command)
	if p.SearchTime > 0 {
		s.addSearchFlags(command, &s.options.Iterations, p.SearchTime)
	}
	s.read = func(req job.Request) (job.Job, error) {
		instance, err := p.Read(req.Problem)
		return func(ctx context.Context) (report.Answer, error) {
			answer, err := instance.Solve(ctx, contest.Options{Seed: req.Seed, Iterations: req.Iterations})
			if err != nil {
				return nil, err
			}
			return answer, nil
		}, err
	}
	s.noOptimum = func(answer report.Answer) bool { return answer.(*contest.Answer).Refused }
	command.RunE = func(command *cobra.Command, paths []string) error {
		if len(paths) == 0 {
			paths = []string{"-"}
		}
		return s.run(command, paths)
	}
	if p == contest.Scooters {
		addFolderMode(command, s)
	}
	return command
}

func checkCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "check NAME INPUT OUTPUT [ANSWER]",
		Short: "Judge an answer",
		Long: `Judge OUTPUT, an answer to INPUT. ANSWER is the jury's, and is not needed.

Exit codes, as in testlib: 0 right, 1 wrong, 2 malformed output, 3 the check
itself failed.`,
		Args: func(command *cobra.Command, args []string) error {
			return checkFailed(cobra.RangeArgs(3, 4)(command, args))
		},
		RunE: func(command *cobra.Command, args []string) error {
			verdict, err := check(command.Context(), args[0], args[1:])
			if err != nil {
				return checkFailed(err)
			} else if verdict.Outcome != contest.Right {
				return &exitError{int(verdict.Outcome), errors.New(verdict.String())}
			}
			_, err = fmt.Fprintln(command.OutOrStdout(), verdict)
			return checkFailed(err)
		},
	}
	command.SetFlagErrorFunc(func(_ *cobra.Command, err error) error { return checkFailed(err) })
	return command
}

func checkFailed(err error) error {
	if err == nil {
		return nil
	}
	return &exitError{int(contest.Failed), fmt.Errorf("%v: %w", contest.Failed, err)}
}

func check(ctx context.Context, name string, paths []string) (contest.Verdict, error) {
	p := contest.Find(name)
	if p == nil {
		return contest.Verdict{}, unknownProblem(name)
	}
	verdicts := make(chan contest.Verdict, 1)
	err := withFiles(ctx, paths, func(files []input.File) error {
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
	if missing, ok := errors.AsType[*fs.PathError](err); ok && missing.Path == paths[1] && paths[0] != paths[1] {
		return contest.Verdict{Outcome: contest.Malformed, Reason: err.Error()}, nil
	} else if err != nil {
		return contest.Verdict{}, err
	}
	return <-verdicts, nil
}

func generateCommand() *cobra.Command {
	var (
		seed uint64
		full bool
	)
	command := &cobra.Command{
		Use:   "gen NAME",
		Short: "Make a valid input",
		Args:  cobra.ExactArgs(1),
		RunE: func(command *cobra.Command, args []string) error {
			p := contest.Find(args[0])
			if p == nil {
				return unknownProblem(args[0])
			}
			return untilDone(command.Context(), func() error { return p.Generate(command.OutOrStdout(), seed, full) })
		},
	}
	command.Flags().Uint64Var(&seed, "seed", 1, "seed `N`; each gives another input")
	command.Flags().Func("size", "`small|max`: a few lines, or the statement's limits (default small)", func(size string) error {
		if full = size == "max"; !full && size != "small" {
			return errors.New("give small or max")
		}
		return nil
	})
	return command
}
