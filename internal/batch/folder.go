package batch

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/millrace/millrace/internal/job"
	"github.com/millrace/millrace/internal/kind"
	"github.com/millrace/millrace/internal/write"
)

// DraftPrefix starts the name of a file that a batch has yet to finish.
const DraftPrefix = ".millrace-draft-"

// A folder is that of a batch's answers, which one run at a time has open.
type folder struct {
	batch   *Batch
	lock    lock
	journal *journal
	inputs  map[string]bool // resolved paths, which are never removed
	found   map[string]bool // the names of its files when it was opened, in lower case
	formats []write.Format  // of any command, since another may have used the folder

	mutex  sync.Mutex
	strays []string // files that look like answers, but that no batch is known to have written as they are
}

// openFolder takes the lock, and clears up after any run that was killed.
func openFolder(ctx context.Context, b *Batch, inputs map[string]bool) (*folder, error) {
	if err := os.MkdirAll(b.Out, 0o777); err != nil {
		return nil, err
	}
	lock, err := lockFolder(ctx, b)
	if err != nil {
		return nil, err
	}
	journal, err := openJournal(b.Out)
	if err != nil {
		lock.release()
		return nil, err
	}
	f := &folder{batch: b, lock: lock, journal: journal, inputs: inputs, found: map[string]bool{}}
	f.formats = job.Formats(kind.Commands)
	f.survey()
	// An earlier table must not outlive a kill, beside answers that it no longer describes.
	if info, err := os.Stat(filepath.Join(b.Out, ResultsFile)); err == nil && info.Mode().IsRegular() {
		f.writeResults(nil) // any failure comes again at the end
	}
	return f, nil
}

// survey lists the folder's files. Under the lock, any draft is that of a run that was killed.
func (f *folder) survey() {
	entries, _ := os.ReadDir(f.batch.Out)
	for _, e := range entries {
		f.found[strings.ToLower(e.Name())] = true
		if strings.HasPrefix(e.Name(), DraftPrefix) && f.lock.Locked() {
			os.Remove(filepath.Join(f.batch.Out, e.Name()))
		}
	}
}

func (f *folder) close() {
	f.journal.close()
	f.lock.release()
}

func (f *folder) path(name string, format write.Format) string {
	return filepath.Join(f.batch.Out, fileName(name, format))
}

func (f *folder) writeResults(results Results) error {
	return f.batch.Write(filepath.Join(f.batch.Out, ResultsFile), results.WriteCSV)
}

// An answerFile is one that has just been written.
type answerFile struct {
	sum         string
	provisional bool
}

// writeAnswer gives the journal the file's hash before the file has its
// name, so no kill leaves an answer that looks like the user's.
func (f *folder) writeAnswer(name string, format write.Format, answer write.Answer) (answerFile, error) {
	var file answerFile
	path := f.path(name, format)
	note := func(line string) { f.batch.Note(path + ": " + line) }
	err := f.batch.Write(path, func(w io.Writer) error {
		hash := sha256.New()
		noting := write.WithNotes(io.MultiWriter(w, hash), note)
		if err := answer.Write(noting, format); err != nil {
			return err
		}
		file = answerFile{sum: hex.EncodeToString(hash.Sum(nil)), provisional: noting.Provisional}
		return f.journal.recordWriting(fileName(name, format), file.sum)
	})
	if err != nil {
		return answerFile{}, err
	}
	return file, nil
}

// removeAsked removes the files that an answer would have replaced, as they would be mistaken for one.
func (f *folder) removeAsked(name string) {
	for _, format := range f.batch.Formats {
		os.Remove(f.path(name, format))
	}
}

// removeStale removes the files that a batch has written under a name, except
// those with the current hashes. Any that the user has made or changed stay.
func (f *folder) removeStale(name string, current map[string]string) error {
	for _, format := range f.formats {
		if current[format.Name] != "" && slices.Contains(f.batch.Formats, format) {
			continue // it has just been written or checked
		}
		if !f.found[strings.ToLower(fileName(name, format))] {
			continue
		}
		path := f.path(name, format)
		now, err := fingerprintOf(path)
		switch {
		case err != nil, now.sum == current[format.Name], f.inputs[resolve(path)]:
		case f.journal.wrote(fileName(name, format), now.sum):
			if err := os.Remove(path); err != nil && !errors.Is(err, fs.ErrNotExist) {
				return fmt.Errorf("an answer to another question remains: %w", err)
			}
		case f.journal.last(name).Result != nil:
			f.mutex.Lock()
			f.strays = append(f.strays, path)
			f.mutex.Unlock()
		}
	}
	return nil
}
