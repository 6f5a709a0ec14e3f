// Bench measures millrace beside other solvers, and prints tables in Markdown.
// It fails if any two disagree on an objective. See docs/benchmarks.md.
//
//	go run ./bench flow [-seed N] [-runs N] [-only REGEXP]
//	go run ./bench gen [-seed N] FAMILY > FILE
package main

import (
	"errors"
	"flag"
	"log"
	"os"
	"regexp"
)

var errUsage = errors.New("usage: bench flow [-seed N] [-runs N] [-only REGEXP] | bench gen [-seed N] FAMILY")

func main() {
	log.SetFlags(0)
	if err := run(os.Args[1:]); err != nil {
		log.Fatal(err)
	}
}

func run(args []string) error {
	if len(args) == 0 {
		return errUsage
	}
	flags := flag.NewFlagSet(args[0], flag.ExitOnError)
	seed := flags.Uint64("seed", 1, "seed of the generators")
	runs := flags.Int("runs", 4, "runs of each solver, of which the median counts")
	only := flags.String("only", "", "measure only the families that match")
	flags.Parse(args[1:])

	switch {
	case args[0] == "gen" && flags.NArg() == 1:
		return generate(os.Stdout, flags.Arg(0), *seed)
	case args[0] == "flow" && flags.NArg() == 0 && *runs > 0:
		chosen, err := regexp.Compile(*only)
		if err != nil {
			return err
		}
		return compareFlows(*seed, *runs, chosen)
	}
	return errUsage
}
