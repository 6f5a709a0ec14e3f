package cli

import (
	"context"
	"os"

	"github.com/millrace/millrace/internal/input"
)

// withFiles opens the paths and calls work. It returns as soon as ctx is done,
// even if a read is blocked; the process is then about to end.
func withFiles[T any](ctx context.Context, paths []string, work func([]input.File) (T, error)) (T, error) {
	var (
		result, none T
		done         = make(chan error, 1)
	)
	go func() {
		var files []input.File
		for _, path := range paths {
			if path == "-" {
				files = append(files, input.File{Name: "standard input", Reader: os.Stdin})
				continue
			}
			file, err := os.Open(path)
			if err != nil {
				done <- err
				return
			}
			defer file.Close()
			files = append(files, input.File{Name: path, Reader: file})
		}
		var err error
		result, err = work(files)
		done <- err
	}()
	select {
	case err := <-done:
		if ctx.Err() == nil {
			return result, err
		}
	case <-ctx.Done():
	}
	return none, context.Cause(ctx)
}
