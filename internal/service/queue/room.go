package queue

import (
	"context"
	"errors"
	"fmt"
	"io"
	"sync"
	"time"

	"github.com/nats-io/nats.go/jetstream"
)

const (
	// maxHeadroom is the most of the quota that new jobs leave for the answers of those accepted.
	maxHeadroom = 1 << 30

	// smallJob is about the bytes that a job takes, apart from its files.
	smallJob = 1 << 10
)

// An allowance is how many bytes new jobs may take before the store is measured again.
type allowance struct {
	mutex   sync.Mutex
	bytes   int64
	expires time.Time
}

func (a *allowance) expire() {
	a.mutex.Lock()
	defer a.mutex.Unlock()
	a.expires = time.Time{}
}

// admit returns [ErrNoRoom] unless the store has room for so many more bytes of a new job.
func (q *Queue) admit(ctx context.Context, size int) error {
	if q.embedded.lacksRoom() {
		return q.noteRefusal(ErrNoRoom)
	}
	a := &q.allowance
	a.mutex.Lock()
	defer a.mutex.Unlock()
	if int64(size) > a.bytes || time.Now().After(a.expires) {
		free, quota := q.measure(ctx)
		a.bytes = free - min(quota/16, maxHeadroom)
		a.expires = time.Now().Add(time.Second)
	}
	if int64(size) > a.bytes {
		return q.noteRefusal(ErrNoRoom)
	}
	a.bytes -= int64(size)
	return nil
}

// measure returns the account's quota and what is left of it. If either is not known they
// are unlimited, and only a write will tell. No client can learn the quota of a whole server.
func (q *Queue) measure(ctx context.Context) (free, quota int64) {
	if q.embedded.lacksRoom() {
		return 0, 0
	}
	ctx, cancel := context.WithTimeout(ctx, replyTime)
	defer cancel()
	account, err := q.js.AccountInfo(ctx)
	if err != nil {
		return unlimited, unlimited
	}
	replicas := int64(max(q.files.CachedInfo().Config.Replicas, 1))
	used, quota := int64(account.Store)/replicas, account.Limits.MaxStore
	if tier, tiered := account.Tiers[fmt.Sprint("R", replicas)]; tiered {
		used, quota = int64(tier.Store)/replicas, tier.Limits.MaxStore // which is for one replica
	} else if quota > 0 {
		quota /= replicas
	}
	if quota < 0 {
		return unlimited, unlimited
	}
	return quota - used, quota
}

// noteRefusal returns err. If that is [ErrNoRoom], it calls for a sweep.
func (q *Queue) noteRefusal(err error) error {
	if errors.Is(err, ErrNoRoom) {
		q.pressed.Store(true)
	}
	return err
}

// An admittedReader has its bytes admitted as they are read, once they are too many for a message.
type admittedReader struct {
	io.Reader
	ctx    context.Context
	queue  *Queue
	inline int // bytes still to come that are not counted
}

func (r *admittedReader) Read(p []byte) (int, error) {
	n, err := r.Reader.Read(p)
	r.inline -= n
	if r.inline < 0 {
		if refusal := r.queue.admit(r.ctx, chunkSize-r.inline); refusal != nil {
			return 0, refusal
		}
		r.inline = chunkSize
	}
	return n, err
}

// Health returns nil if the store takes new jobs, and [ErrNoRoom] if it answers but cannot be written.
func (q *Queue) Health(ctx context.Context) error {
	if _, _, err := q.Length(ctx); err != nil {
		return err
	}
	q.allowance.expire()
	if err := q.admit(ctx, smallJob); err != nil {
		return err
	}
	if q.embedded != nil { // its quota tells all
		return nil
	}
	return q.probe(ctx)
}

// probe looks for a stream that has failed, and tries a small write.
func (q *Queue) probe(ctx context.Context) error {
	for _, stream := range []jetstream.Stream{q.jobs, q.heartbeats, q.results, q.files} {
		if hasFailed(ctx, stream) {
			return ErrNoRoom
		}
	}
	return q.noteRefusal(q.heartbeats.put(ctx, "probe", &heartbeat{Version: version}))
}
