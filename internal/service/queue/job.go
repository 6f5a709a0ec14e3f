// Package queue keeps jobs and their answers in NATS JetStream, and runs workers on them.
//
// Each of three streams holds at most one message for a job, on a subject that
// ends in the job's id:
//
//   - MILLRACE_JOBS holds the [Job], until a worker acknowledges it.
//   - MILLRACE_PROGRESS holds the worker's last heartbeat, while the job runs.
//   - MILLRACE_ENDED holds the [Result], until it expires.
//
// The last stream refuses a second message, so a job has one result even when
// workers and a cancellation race. Files too large for a message are in the
// object store MILLRACE_FILES.
package queue

import (
	"bytes"
	"cmp"
	"crypto/rand"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"maps"
	"net/url"
	"slices"
	"time"

	"github.com/millrace/millrace/internal/service/child"
	"github.com/millrace/millrace/internal/write"
)

// version is the version of the stored format, and the first field of every message.
const version = 1

// A Job is a request, as it is stored.
type Job struct {
	Version   int           `json:"version"`
	ID        string        `json:"id"`
	Command   string        `json:"command"`
	Options   url.Values    `json:"options,omitempty"` // the command's flags
	TimeLimit time.Duration `json:"time_limit_ns,omitempty"`
	Files     []File        `json:"files"`
	Submitted time.Time     `json:"submitted"`
	Overruled []string      `json:"overruled,omitempty"` // warnings of the route's own parameters that were given twice

	inline int // the bytes of its files that are held in the message
}

// A File has its Data in the message if it is small, and otherwise names an Object.
type File struct {
	Role   string `json:"role"` // Problem, the name of an attachment, or the name of a feed's file
	Name   string `json:"name"` // for messages
	Digest string `json:"sha256"`
	Data   []byte `json:"data,omitempty"`
	Object string `json:"object,omitempty"`

	upload *upload // of the Object, in the process that has stored it
}

// Problem is the role of the main file.
const Problem = child.Problem

// A State is the stage that a job has reached.
type State string

// A job is queued, then running, and then in one of the other three states for good.
const (
	Queued    State = "queued"
	Running   State = "running"
	Done      State = "done"
	Failed    State = "failed"
	Cancelled State = "cancelled"
)

// A Result records how a job ended.
type Result struct {
	Job
	State     State        `json:"state"`
	Ended     time.Time    `json:"ended"`
	Seconds   float64      `json:"seconds,omitempty"` // that the worker spent on it
	Status    write.Status `json:"status,omitempty"`
	Objective json.Number  `json:"objective,omitempty"`
	Notes     []string     `json:"notes,omitempty"`
	Error     string       `json:"error,omitempty"`
	BadInput  bool         `json:"bad_input,omitempty"`
	Answer    *File        `json:"answer,omitempty"` // in JSON
}

// NewJob returns a job with no files yet. Its id is a hash of the idempotency key, or random if the key is empty.
func NewJob(command, key string) *Job {
	sum := sha256.Sum256([]byte(cmp.Or(key, rand.Text())))
	return &Job{Version: version, ID: hex.EncodeToString(sum[:16]), Command: command, Submitted: time.Now().UTC()}
}

func validID(id string) bool {
	_, err := hex.DecodeString(id)
	return err == nil && len(id) == 32
}

// same reports whether two jobs make the same request.
func (j *Job) same(other *Job) bool {
	return j.Command == other.Command && j.TimeLimit == other.TimeLimit &&
		maps.EqualFunc(j.Options, other.Options, slices.Equal) &&
		slices.EqualFunc(j.Files, other.Files, func(a, b File) bool { return a.Role == b.Role && a.Digest == b.Digest })
}

// IsPlain reports whether all of a job's files are small, and none is compressed.
func (j *Job) IsPlain() bool {
	const gzipMagic, zipMagic = "\x1f\x8b", "PK"
	return !slices.ContainsFunc(j.Files, func(f File) bool {
		return f.Object != "" || bytes.HasPrefix(f.Data, []byte(gzipMagic)) || bytes.HasPrefix(f.Data, []byte(zipMagic))
	})
}
