package main

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"math"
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
	of := func(figure func(*sample) float64) float64 {
		var values []float64
		for _, s := range samples {
			values = append(values, figure(s))
		}
		return middle(values)
	}
	return &sample{
		Read:      of(func(s *sample) float64 { return s.Read }),
		Solve:     of(func(s *sample) float64 { return s.Solve }),
		Wall:      of(func(s *sample) float64 { return s.Wall }),
		Megabytes: of(func(s *sample) float64 { return s.Megabytes }),
	}
}

func middle(values []float64) float64 {
	sorted := slices.Sorted(slices.Values(values))
	return (sorted[len(sorted)/2] + sorted[(len(sorted)-1)/2]) / 2
}

func geometricMean(values []float64) float64 {
	product := 1.0
	for _, x := range values {
		product *= x
	}
	return math.Pow(product, 1/float64(len(values)))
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
