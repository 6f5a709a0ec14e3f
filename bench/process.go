package main

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"os/exec"
	"slices"
	"time"
)

// A sample is one run of one solver.
type sample struct {
	Objective json.Number `json:"objective"`
	Read      float64     `json:"read_seconds"`
	Solve     float64     `json:"solve_seconds"`
	Wall      float64     `json:"-"` // seconds, of the whole process
	Megabytes float64     `json:"-"`
}

// measure runs a solver that ends its standard error with a line of statistics.
// It returns nil if the solver is still running at the limit.
func measure(limit time.Duration, args ...string) (*sample, error) {
	ctx, cancel := context.WithTimeout(context.Background(), limit)
	defer cancel()
	var stderr bytes.Buffer
	command := exec.CommandContext(ctx, args[0], args[1:]...)
	command.Stderr = &stderr
	began := time.Now()
	if err := command.Run(); ctx.Err() != nil {
		return nil, nil
	} else if err != nil {
		return nil, fmt.Errorf("%v: %w\n%s", args, err, &stderr)
	}
	s := &sample{Wall: time.Since(began).Seconds(), Megabytes: peakMegabytes(command.ProcessState)}
	return s, json.Unmarshal(stderr.Bytes(), s)
}

// median takes each figure's own median.
func median(samples []*sample) *sample {
	middle := func(figure func(*sample) float64) float64 {
		sorted := slices.SortedFunc(slices.Values(samples), func(a, b *sample) int { return cmp.Compare(figure(a), figure(b)) })
		return (figure(sorted[len(sorted)/2]) + figure(sorted[(len(sorted)-1)/2])) / 2
	}
	return &sample{
		Read:      middle(func(s *sample) float64 { return s.Read }),
		Solve:     middle(func(s *sample) float64 { return s.Solve }),
		Wall:      middle(func(s *sample) float64 { return s.Wall }),
		Megabytes: middle(func(s *sample) float64 { return s.Megabytes }),
	}
}

// execute runs a step of the set-up.
func execute(stdout io.Writer, args ...string) error {
	command := exec.Command(args[0], args[1:]...)
	command.Stdout, command.Stderr = stdout, os.Stderr
	if err := command.Run(); err != nil {
		return fmt.Errorf("%v: %w", args, err)
	}
	return nil
}
