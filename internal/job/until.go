package job

import (
	"context"

	"github.com/millrace/millrace/internal/read/input"
)

// until returns files that fail to be read once a context has ended.
func (f Files) until(ctx context.Context) Files {
	attached, repeated := f.Attached, f.Repeated
	f.Problem = input.Until(ctx, f.Problem)
	f.Attached = map[string]*input.File{}
	for name, file := range attached {
		f.Attached[name] = new(input.Until(ctx, *file))
	}
	f.Repeated = map[string][]input.File{}
	for name, files := range repeated {
		for _, file := range files {
			f.Repeated[name] = append(f.Repeated[name], input.Until(ctx, file))
		}
	}
	return f
}
