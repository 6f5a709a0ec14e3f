package queue

import (
	"bytes"
	"context"
	"crypto/sha256"
	"encoding/hex"
	"io"
	"time"
)

const (
	// maxInline is the most bytes that a message holds of a job's files, and again
	// of its answer. In base 64, the two together stay well under NATS's 1 MiB.
	maxInline = 256 << 10

	// transferTime is the longest that an upload may take.
	transferTime = 30 * time.Minute
)

// Add stores a file of a job that has not been submitted. The job must then be submitted, or its files discarded.
func (q *Queue) Add(ctx context.Context, j *Job, role, name string, content io.Reader) error {
	inline := maxInline - j.inline
	f, err := q.put(ctx, j.ID, &admittedReader{Reader: content, ctx: ctx, queue: q, inline: inline}, inline)
	if err != nil {
		return err
	}
	f.Role, f.Name = role, name
	j.Files = append(j.Files, f)
	j.inline += len(f.Data)
	return nil
}

// put returns content of up to inlineLimit bytes inside the File, and stores anything longer as an object.
func (q *Queue) put(ctx context.Context, id string, content io.Reader, inlineLimit int) (File, error) {
	head, err := io.ReadAll(io.LimitReader(content, int64(inlineLimit)+1))
	if err != nil {
		return File{}, err
	}
	if len(head) <= inlineLimit {
		digest := sha256.Sum256(head)
		return File{Data: head, Digest: hex.EncodeToString(digest[:])}, nil
	}
	return q.upload(ctx, id, io.MultiReader(bytes.NewReader(head), content))
}

// A storeError is a failure of the store, for which the job is not to blame.
type storeError struct{ error }

func (e *storeError) Unwrap() error { return e.error }
