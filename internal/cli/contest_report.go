package cli

import (
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"github.com/millrace/millrace/internal/contest"
	"github.com/millrace/millrace/internal/write"
)

// A report is where a verdict goes, by the rules of testlib.
type report struct {
	path string // or "" for standard error
	xml  bool
}

// setPath names the report's file, which must be none of those that are judged.
func (r *report) setPath(path string, judged []string) error {
	if existing, err := os.Stat(path); err == nil && existing.Mode().IsRegular() {
		for _, other := range judged {
			if info, err := os.Stat(other); err == nil && os.SameFile(existing, info) {
				return fmt.Errorf("the report would replace %s", other)
			}
		}
	}
	r.path = path
	return nil
}

// deliver tells a verdict, and returns its exit code.
func (r *report) deliver(command *cobra.Command, v contest.Verdict) error {
	v.Reason = write.Printable(v.Reason)
	if r.path == "" {
		return printVerdict(command, v)
	}
	text := v.Reason
	if r.xml {
		text = v.XML()
	}
	if err := os.WriteFile(r.path, []byte(text), 0o666); err != nil { // in place, as a judge may hold it open
		v = contest.Verdict{Outcome: contest.Failed, Reason: "Can not write to the result file: " + err.Error()}
		return printVerdict(command, v)
	}
	fmt.Fprintln(command.ErrOrStderr(), "See file to check exit message")
	return exitCode(v.Outcome)
}

// printVerdict prints to standard error, where judges look. A right answer's value also goes to
// standard output, for scripts, and is not repeated if the two streams are one.
func printVerdict(command *cobra.Command, v contest.Verdict) error {
	if v.Outcome == contest.Right {
		if _, err := fmt.Fprintf(command.OutOrStdout(), "%v: %s\n", v.Outcome, v.Reason); err != nil {
			return printVerdict(command, checkFailed(err))
		}
	}
	if v.Outcome != contest.Right || !streamsAreJoined() {
		fmt.Fprintln(command.ErrOrStderr(), v)
	}
	return exitCode(v.Outcome)
}

func streamsAreJoined() bool {
	stdout, _ := os.Stdout.Stat()
	stderr, _ := os.Stderr.Stat()
	return os.SameFile(stdout, stderr) // false if either is nil
}
