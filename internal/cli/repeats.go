package cli

import (
	"fmt"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/millrace/millrace/internal/job"
	"github.com/millrace/millrace/internal/write"
)

// noteOverruled tells which value counts, for each flag that the arguments give
// more values than it can hold. It leaves the flags of a request to the request.
func noteOverruled(command *cobra.Command, args []string) {
	given := map[*pflag.Flag][]string{}
	again := pflag.NewFlagSet("", pflag.ContinueOnError)
	again.ParseErrorsAllowlist.UnknownFlags = true
	again.AddFlagSet(command.Flags())
	again.ParseAll(args, func(f *pflag.Flag, value string) error { // sets nothing, and has passed once before
		given[f] = append(given[f], value)
		return nil
	})
	again.VisitAll(func(f *pflag.Flag) {
		if job.IsSetting(f) {
			return
		}
		for _, note := range job.Overruled(f, given[f]) {
			fmt.Fprintln(command.ErrOrStderr(), notePrefix, write.Escape(note))
		}
	})
}
