package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/millrace/millrace/internal/read/input"
	"github.com/millrace/millrace/internal/write"
)

// An output is a file that the answer goes to.
type output struct {
	path   string
	format write.Format
}

func newOutput(path string, formats []write.Format) (output, error) {
	extension := strings.ToLower(strings.TrimPrefix(filepath.Ext(path), "."))
	format, known := write.Find(formats, extension)
	if !known {
		return output{}, errors.New("the name must end in " + extensions(formats))
	}
	return output{path, format}, nil
}

func extensions(formats []write.Format) string {
	names := make([]string, len(formats))
	for i, format := range formats {
		names[i] = "." + format.Name
	}
	if len(names) == 1 {
		return names[0]
	}
	return strings.Join(names[:len(names)-1], ", ") + " or " + names[len(names)-1]
}

// check finds, before a long solve, a reason that the write must not be done, which is
// an [*input.Error], or that it cannot be.
func (o output) check(inputs []string) error {
	target, _ := os.Stat(o.path)
	for _, path := range inputs {
		source, _ := os.Stat(path)
		if path == "-" {
			source, _ = os.Stdin.Stat()
		}
		if os.SameFile(source, target) {
			return &input.Error{File: o.path, Message: "the answer would overwrite its problem; give -o another name"}
		}
	}
	return cannotWrite(o.path, checkReplace(o.path))
}

// checkOutputs returns an error if an output looks mistyped, being an input or in a missing
// folder, or if none can be written. If only some cannot, it notes those.
func checkOutputs(outputs []output, inputs []string, note func(string)) error {
	var faults []error
	for _, o := range outputs {
		err := o.check(inputs)
		if _, forbidden := errors.AsType[*input.Error](err); forbidden || errors.Is(err, fs.ErrNotExist) {
			return err
		}
		if err != nil {
			faults = append(faults, err)
		}
	}
	if len(faults) == len(outputs) {
		return errors.Join(faults...)
	}
	for _, err := range faults {
		note(err.Error() + "; going on for the other files")
	}
	return nil
}

func (o output) writeAnswer(ctx context.Context, answer write.Answer, note func(string)) error {
	return o.write(ctx, func(w io.Writer) error {
		return answer.Write(write.WithNotes(w, func(line string) { note(o.path + ": " + line) }), o.format)
	})
}

func (o output) write(ctx context.Context, content func(io.Writer) error) error {
	return cannotWrite(o.path, replaceFile(ctx, o.path, draftPrefix, content))
}

// cannotWrite names the user's path in place of a draft's. It returns nil for nil.
func cannotWrite(path string, err error) error {
	if err == nil {
		return nil
	}
	if cause, ok := errors.AsType[*fs.PathError](err); ok {
		err = cause.Err
	} else if cause, ok := errors.AsType[*os.LinkError](err); ok {
		err = cause.Err
	}
	return fmt.Errorf("cannot write %s: %w", path, err)
}
