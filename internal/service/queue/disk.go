package queue

import (
	"cmp"
	"crypto/rand"
	"os"
	"path/filepath"

	"github.com/nats-io/nats-server/v2/server"
)

const (
	// maxReserve is the most of a disk that the store leaves free. JetStream needs room even
	// to delete: it writes a tombstone for each message, and compacts a block by copying it.
	maxReserve = 32 << 20

	// unlimited is a size that no disk reaches, and that can be added to without overflow.
	unlimited = 1 << 60
)

// unknownDisk stands for one that cannot be measured. That it is full shows only when a write fails.
var unknownDisk = disk{size: unlimited, free: unlimited}

// A disk is the size of a file system, and how much of it this user may still fill, in bytes.
type disk struct{ size, free int64 }

// room returns how much more the store may take. It is negative if the reserve has been used.
func (d disk) room() int64 { return d.free - min(d.size/8, maxReserve) }

// canRecover reports whether JetStream has room to start, when it may compact a block that is half empty.
func (d disk) canRecover() bool { return d.free >= min(d.size/16, server.FileStoreMaxBlkSize/2) }

// isFull reports whether even the settings of the streams might not fit.
func (d disk) isFull() bool { return d.free < chunkSize }

// tryWrite writes to a folder as JetStream would at the end of a block. Free space
// does not tell of a user's quota, a limit on a file's size, or a failing device.
func tryWrite(dir string) error {
	path := filepath.Join(dir, ".millrace-probe")
	file, err := os.Create(path)
	if err != nil {
		return err
	}
	defer os.Remove(path)
	data := make([]byte, chunkSize)
	rand.Read(data) // which no file system can compress
	_, err = file.WriteAt(data, server.FileStoreMaxBlkSize)
	return cmp.Or(err, file.Sync(), file.Close())
}
