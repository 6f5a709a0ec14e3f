package batch

import (
	"crypto/rand"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"

	"github.com/millrace/millrace/internal/job"
)

// Files returns the files of the problem at a path: the file itself or, for a
// folder, those in it that belong to the feed. A nil feed has none.
func Files(path string, feed *job.Feed) (paths []string, isFolder bool, err error) {
	if info, err := os.Stat(path); err != nil || !info.IsDir() {
		return []string{path}, false, err
	}
	entries, err := os.ReadDir(path)
	for _, e := range entries {
		if feed != nil && !e.IsDir() && feed.Member(e.Name()) != "" {
			paths = append(paths, filepath.Join(path, e.Name()))
		}
	}
	return paths, true, err
}

// A question is all that decides the answer to one file, at one moment.
type question struct {
	path   string
	paths  []string      // of the problem's own files
	files  []fingerprint // of those, and of the attachments
	digest string
}

// question counts the paths too, since an answer's warnings quote them.
func (p *pass) question(path string) (question, error) {
	paths, _, err := Files(path, p.Feed)
	if err != nil {
		return question{}, err
	}
	files, err := p.attachments.current()
	if err != nil {
		return question{}, err
	}
	for _, path := range paths {
		f, err := fingerprintOf(path)
		if err != nil {
			return question{}, err
		}
		files = append(files, f)
	}
	hash := sha256.New()
	fmt.Fprintf(hash, "%q %q %q", p.Build, p.Settings, path)
	for _, f := range files {
		fmt.Fprintf(hash, " %q %s", f.path, f.sum)
	}
	return question{path: path, paths: paths, files: files, digest: hex.EncodeToString(hash.Sum(nil))}, nil
}

// stillStands reports whether the files of a question have stayed as they were.
func (p *pass) stillStands(q question) bool {
	paths, _, _ := Files(q.path, p.Feed)
	return slices.Equal(paths, q.paths) && !slices.ContainsFunc(q.files, fingerprint.changed)
}

// ThisBuild identifies the running program, which its version does not: that of
// most builds is "(devel)". It hashes the start of the executable, where the Go
// linker puts a hash of the whole. Failing that, no other process has the same result.
func ThisBuild() string {
	const headSize = 64 << 10 // twice what "go tool buildid" searches
	path, _ := os.Executable()
	file, err := os.Open(path)
	if err != nil {
		return rand.Text()
	}
	defer file.Close()
	hash := sha256.New()
	if _, err := io.CopyN(hash, file, headSize); err != nil {
		return rand.Text()
	}
	return fmt.Sprintf("%.8x", hash.Sum(nil))
}
