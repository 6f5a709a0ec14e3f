package batch

import (
	"bytes"
	"cmp"
	"crypto/rand"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
)

// journalName is the name of the journal, in the folder of answers.
const journalName = ".millrace-batch"

// A journal is an append-only file of JSON lines: one with the batch's id, and then one
// for each file that is about to be written, and for each result. Its maps describe
// earlier runs, and do not change. They go by names in lower case, as [Batch.nameAnswers] does.
type journal struct {
	file     *os.File
	id       string
	results  map[string]entry // the last for each name
	attempts map[string]int   // how many have finished, by name
	written  map[writing]bool
}

// An entry is one line of a journal. The first release wrote no Build, Answers or Writing.
type entry struct {
	Version int      `json:"version,omitempty"`
	Batch   string   `json:"batch,omitempty"`
	Writing *writing `json:"writing,omitempty"`

	*Result
	Build   string            `json:"build,omitempty"`
	Answers map[string]string `json:"answers,omitempty"` // the hash of each, by format; "" if it could not be written
}

// A writing is a file of answers, with the hash of its content.
type writing struct {
	File string `json:"file"`
	Sum  string `json:"sha256"`
}

// asks reports whether the entry is a result for the question with a digest.
func (e entry) asks(digest string) bool { return e.Result != nil && digest != "" && e.Digest == digest }

func openJournal(dir string) (*journal, error) {
	file, err := os.OpenFile(filepath.Join(dir, journalName), os.O_RDWR|os.O_CREATE|os.O_APPEND, 0o666)
	if err != nil {
		return nil, err
	}
	j := &journal{file: file, results: map[string]entry{}, attempts: map[string]int{}, written: map[writing]bool{}}
	if err := j.load(); err != nil {
		file.Close()
		return nil, err
	}
	return j, nil
}

// load reads the entries, and leaves the file ready for more. It skips a line that a crash cut short.
func (j *journal) load() error {
	content, err := io.ReadAll(j.file)
	if err != nil {
		return err
	}
	for line := range bytes.Lines(content) {
		var e entry
		if err := json.Unmarshal(line, &e); err == nil {
			j.replay(e)
		}
	}
	if len(content) > 0 && !bytes.HasSuffix(content, []byte("\n")) {
		if _, err := j.file.WriteString("\n"); err != nil {
			return err
		}
	}
	if j.id != "" {
		return nil
	}
	j.id = rand.Text()
	return j.append(&entry{Version: 1, Batch: j.id})
}

func (j *journal) replay(e entry) {
	j.id = cmp.Or(j.id, e.Batch)
	if e.Writing != nil {
		j.written[*e.Writing] = true
	}
	if e.Result != nil {
		j.attempts[strings.ToLower(e.Name)]++
		j.results[strings.ToLower(e.Name)] = e
	}
}

// last returns an entry without a Result if there is none for the name.
func (j *journal) last(name string) entry { return j.results[strings.ToLower(name)] }

// besides returns, by path, the last entries of all names but those of some results.
func (j *journal) besides(results []Result) map[string][]entry {
	taken := map[string]bool{}
	for _, r := range results {
		taken[strings.ToLower(r.Name)] = true
	}
	others := map[string][]entry{}
	for name, e := range j.results {
		if !taken[name] {
			others[e.Path] = append(others[e.Path], e)
		}
	}
	return others
}

// wrote reports whether an earlier run wrote a file with this name and hash.
func (j *journal) wrote(file, sum string) bool { return j.written[writing{strings.ToLower(file), sum}] }

// key returns the idempotency key of the next attempt at a file. It changes with the
// question, and once the attempt is recorded, so that a queue does not return an old failure.
func (j *journal) key(r *Result) string {
	return fmt.Sprint(j.id, r.Name, r.Digest, j.attempts[strings.ToLower(r.Name)])
}

func (j *journal) recordWriting(file, sum string) error {
	return j.append(&entry{Writing: &writing{strings.ToLower(file), sum}})
}

func (j *journal) record(e *entry) error {
	if e.Kept {
		return nil
	}
	return j.append(e)
}

// append makes one write, so goroutines may call it at once.
func (j *journal) append(e *entry) error { return json.NewEncoder(j.file).Encode(e) }

func (j *journal) close() { j.file.Close() }
