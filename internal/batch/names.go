package batch

import (
	"cmp"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/millrace/millrace/internal/read/input"
	"github.com/millrace/millrace/internal/write"
)

// nameAnswers returns a result for each distinct file, with its Path and Name. The
// name is the file's own or, where those collide, is made from its whole path.
// Case is ignored, as some file systems ignore it.
func (b *Batch) nameAnswers() []Result {
	var results []Result
	seen := map[string]bool{}
	uses := map[string]int{stem(ResultsFile): 1}
	for _, path := range b.Paths {
		resolved := resolve(path)
		if seen[resolved] {
			continue
		}
		seen[resolved] = true
		name := stem(resolved) // which gives "." a name
		if _, err := os.Readlink(path); err == nil {
			name = stem(path) // a link goes by its own name, and not by its target's
		}
		results = append(results, Result{Path: path, Name: name})
		uses[strings.ToLower(name)]++
	}
	for i, r := range results {
		if uses[strings.ToLower(r.Name)] == 1 {
			continue
		}
		name := flatten(r.Path)
		for uses[strings.ToLower(name)] > 0 {
			name += "_"
		}
		uses[strings.ToLower(name)]++
		results[i].Name = name
	}
	return results
}

// stem returns a file's name without its extension, and without .gz after that.
func stem(path string) string {
	base := strings.TrimSuffix(filepath.Base(path), ".gz")
	return cmp.Or(strings.TrimSuffix(base, filepath.Ext(base)), base)
}

// flatten turns a path into a file's name.
func flatten(path string) string {
	separators := strings.NewReplacer("/", "_", `\`, "_", ":", "")
	return strings.Trim(separators.Replace(filepath.Clean(path)), "._")
}

func fileName(name string, format write.Format) string { return name + "." + format.Name }

// inputs returns the resolved paths of all the files that the batch reads.
func (b *Batch) inputs() map[string]bool {
	inputs := map[string]bool{}
	for _, path := range slices.Concat(b.Paths, b.Shared) {
		files, _, _ := Files(path, b.Feed) // an error is that file's result
		for _, file := range files {
			inputs[resolve(file)] = true
		}
	}
	return inputs
}

// checkOverwrites refuses a batch that would write over one of its own inputs.
func (b *Batch) checkOverwrites(results []Result, inputs map[string]bool) error {
	outputs := []string{filepath.Join(b.Out, ResultsFile)}
	for _, r := range results {
		for _, format := range b.Formats {
			outputs = append(outputs, filepath.Join(b.Out, fileName(r.Name, format)))
		}
	}
	for _, path := range outputs {
		if inputs[resolve(path)] {
			return &input.Error{File: path, Message: "an answer would overwrite this problem; give --out another folder"}
		}
	}
	return nil
}

// resolve returns an absolute path, without symbolic links if the file exists.
func resolve(path string) string {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	absolute, _ := filepath.Abs(path)
	return absolute
}
