package cli

import (
	"fmt"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/millrace/millrace/internal/job"
	"github.com/millrace/millrace/internal/kind"
	"github.com/millrace/millrace/internal/read/input"
	"github.com/millrace/millrace/internal/write"
)

// verifying holds the flags of verify.
type verifying struct {
	limits
	source
}

func verifyCommand() *cobra.Command {
	v := &verifying{}
	command := &cobra.Command{
		Use:   "verify PROBLEM ANSWER",
		Short: "Check an answer without solving",
		Long: `Check a JSON answer, or a plan's table of stops, against its problem, without
solving. Give the solving command's flags again, except -o, --json and --stats.
Exit code 0 means that the answer holds, also where it says infeasible or
unbounded; 1 means that it is rejected.`,
		Example: `  printf ',Paint,Wire\nAda,4,2\nBo,3,6\n' > demo-costs.csv
  millrace assign demo-costs.csv --maximize -o demo-answer.json
  millrace verify demo-costs.csv demo-answer.json --maximize`,
		Args: cobra.ExactArgs(2),
		RunE: v.run,
	}
	flags := command.Flags()
	v.source.addFlags(flags, kind.Commands...)
	flags.VisitAll(func(f *pflag.Flag) { f.Hidden = true })
	v.limits.addFlags(flags, 0)
	return command
}

func (v *verifying) run(command *cobra.Command, paths []string) error {
	useThreads(v.threads)
	timer := job.Limit{Asked: v.time}.Start(command.Context())
	defer timer.Stop()
	progress := startProgress("checking")
	defer progress.stop()
	return v.open(timer.Context(), paths, func(files job.Files, others []input.File) error {
		answer, err := input.Open(others[0])
		if err != nil {
			return err
		}
		req, err := kind.RequestToVerify(files, v.settings, answer)
		if err != nil {
			return err
		}
		req.Progress, req.Note = progress.show, progress.note
		verified, err := req.Verify(timer.Context(), answer)
		if err != nil {
			return err
		}
		progress.stop()
		_, err = fmt.Fprintln(command.OutOrStdout(), "verified", write.Escape(verified.Headline()))
		return err
	})
}
