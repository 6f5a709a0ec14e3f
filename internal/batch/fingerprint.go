package batch

import (
	"bytes"
	"crypto/rand"
	"crypto/sha256"
	"encoding/hex"
	"io"
	"io/fs"
	"os"
	"slices"
	"sync"

	"github.com/millrace/millrace/internal/read/input"
)

// maxRehashed is the largest input that is hashed again after a solve, in case
// the file system's clock is too coarse to show a change. It takes about a millisecond.
const maxRehashed = 1 << 20

// A fingerprint describes a file at one moment.
type fingerprint struct {
	path string
	info fs.FileInfo // from before it was hashed
	sum  string
}

// fingerprintOf does not open a pipe, which can be read only once, and makes it unlike any other.
func fingerprintOf(path string) (fingerprint, error) {
	info, err := os.Stat(path)
	if err != nil {
		return fingerprint{}, err
	}
	if !info.Mode().IsRegular() {
		return fingerprint{path, info, rand.Text()}, nil
	}
	file, err := os.Open(path)
	if err != nil {
		return fingerprint{}, err
	}
	defer file.Close()
	hash := sha256.New()
	buffer := make([]byte, min(info.Size()+bytes.MinRead, 64<<10))
	_, err = io.CopyBuffer(hash, struct{ io.Reader }{file}, buffer) // a bare file would use a larger buffer of its own
	return fingerprint{path, info, hex.EncodeToString(hash.Sum(nil))}, err
}

// touched reports whether the file has been written to or replaced, even if it has the same content again.
func (f fingerprint) touched() bool {
	now, err := os.Stat(f.path)
	return err != nil || !os.SameFile(now, f.info) || now.Size() != f.info.Size() || !now.ModTime().Equal(f.info.ModTime())
}

// changed is a closer look than touched.
func (f fingerprint) changed() bool {
	switch {
	case !f.info.Mode().IsRegular():
		return false
	case f.touched():
		return true
	case f.info.Size() > maxRehashed:
		return false
	}
	now, _ := fingerprintOf(f.path)
	return now.sum != f.sum
}

// attachments are the files that all problems share. They may be large, so one is hashed again only when it is touched.
type attachments struct {
	note  func(string)
	mutex sync.Mutex
	files []fingerprint
}

func newAttachments(paths []string, note func(string)) (*attachments, error) {
	a := &attachments{note: note}
	for _, path := range paths {
		f, err := fingerprintOf(path)
		if err != nil {
			return nil, err
		}
		if !f.info.Mode().IsRegular() {
			return nil, &input.Error{File: path, Message: "a batch reads this for each problem, so it must be an ordinary file"}
		}
		a.files = append(a.files, f)
	}
	return a, nil
}

func (a *attachments) current() ([]fingerprint, error) {
	a.mutex.Lock()
	defer a.mutex.Unlock()
	for i, earlier := range a.files {
		if !earlier.touched() {
			continue
		}
		f, err := fingerprintOf(earlier.path)
		if err != nil {
			return nil, err
		}
		if f.sum != earlier.sum {
			a.note(f.path + " changed during the batch; run it again to bring all the answers up to date")
		}
		a.files[i] = f
	}
	return slices.Clone(a.files), nil
}
