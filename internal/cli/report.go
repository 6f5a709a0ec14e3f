package cli

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/millrace/millrace/internal/read/input"
	"github.com/millrace/millrace/internal/write"
)

// reportError prints an error without secrets or control characters. It may have several
// lines, but a line feed in one of the arguments or in a file's name starts none.
func reportError(w io.Writer, err error, args []string) {
	var paths []string
	if fault, ok := errors.AsType[*input.Error](err); ok {
		paths = append(paths, fault.File)
	}
	for _, arg := range args {
		flag, value, _ := strings.Cut(arg, "=")
		paths = append(paths, arg, flag, value)
	}
	message := hideSecrets(err.Error(), args)
	for _, path := range paths {
		if escaped := write.Escape(path); escaped != path {
			message = strings.ReplaceAll(message, path, escaped)
		}
	}
	fmt.Fprintln(write.Display(w), "millrace:", message)
}
