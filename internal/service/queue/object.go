package queue

import (
	"context"
	"crypto/rand"
	"encoding/base64"
	"errors"
	"maps"
	"strings"
	"time"

	"github.com/nats-io/nats.go/jetstream"
)

// An object store is a stream. It holds each object as chunks on one subject,
// followed by a description on another, which names the subject of the chunks.
const (
	filesStream       = "OBJ_" + filesBucket
	filesPrefix       = "$O." + filesBucket + "."
	chunksPrefix      = filesPrefix + "C."
	descriptionPrefix = filesPrefix + "M."
)

var errChanged = errors.New("the files changed as they were listed")

// An object is a file in the store, finished or not.
//
// Its name is its job's id, a dot and a random text. Its nuid, which ends the subject of
// its chunks, is the name with a dash for the dot. Earlier releases had random nuids,
// so of an object that they left unfinished, the name is not known.
type object struct{ name, nuid string }

func newObject(id string) object { return objectNamed(id + "." + rand.Text()) }

func objectNamed(name string) object {
	return object{name: name, nuid: strings.Replace(name, ".", "-", 1)}
}

func (o object) jobID() string {
	id, _, _ := strings.Cut(o.name, ".")
	return id
}

// isLegacy reports whether an earlier release wrote the object.
func (o object) isLegacy() bool { return !strings.Contains(o.nuid, "-") }

func (o object) chunksSubject() string { return chunksPrefix + o.nuid }

func (o object) descriptionSubject() string {
	return descriptionPrefix + base64.URLEncoding.EncodeToString([]byte(o.name))
}

// lastWrite returns when an object was last written, and whether that finished it.
func (q *Queue) lastWrite(ctx context.Context, o object) (_ time.Time, finished bool, _ error) {
	if o.name != "" {
		description, err := q.files.GetLastMsgForSubject(ctx, o.descriptionSubject())
		if err == nil {
			return description.Time, true, nil
		}
		if !errors.Is(err, jetstream.ErrMsgNotFound) {
			return time.Time{}, false, err
		}
	}
	chunk, err := q.files.GetLastMsgForSubject(ctx, o.chunksSubject())
	if err != nil {
		return time.Time{}, false, err
	}
	return chunk.Time, false, nil
}

// count returns the number of messages on each subject of the object store that matches a filter.
func (q *Queue) count(ctx context.Context, filter string) (map[string]uint64, error) {
	info, err := q.files.Info(ctx, jetstream.WithSubjectFilter(filter))
	if err != nil {
		return nil, err
	}
	return info.State.Subjects, nil
}

// list returns all objects, by whether they have a description.
func (q *Queue) list(ctx context.Context) (finished, unfinished []object, err error) {
	subjects, err := q.count(ctx, filesPrefix+">")
	if err != nil || len(subjects) == 0 {
		return nil, nil, err
	}
	// A long list comes in pages, and can skip a subject when another is deleted.
	again, err := q.count(ctx, descriptionPrefix+">")
	if err != nil {
		return nil, nil, err
	}
	maps.Copy(subjects, again)

	described := map[string]bool{}
	for subject := range subjects {
		encoded, isDescription := strings.CutPrefix(subject, descriptionPrefix)
		name, err := base64.URLEncoding.DecodeString(encoded)
		if !isDescription || err != nil {
			continue
		}
		o := objectNamed(string(name))
		if subjects[o.chunksSubject()] == 0 {
			info, err := q.objects.GetInfo(ctx, o.name, jetstream.GetObjectInfoShowDeleted())
			if errors.Is(err, jetstream.ErrObjectNotFound) { // just deleted, or not yet on the replica that answered
				return nil, nil, errChanged
			}
			if err != nil {
				return nil, nil, err
			}
			o.nuid = info.NUID
		}
		described[o.nuid] = true
		finished = append(finished, o)
	}
	for subject := range subjects {
		nuid, isChunks := strings.CutPrefix(subject, chunksPrefix)
		if !isChunks || described[nuid] {
			continue
		}
		o := object{nuid: nuid}
		if !o.isLegacy() {
			o.name = strings.Replace(nuid, "-", ".", 1)
		}
		unfinished = append(unfinished, o)
	}
	return finished, unfinished, nil
}
