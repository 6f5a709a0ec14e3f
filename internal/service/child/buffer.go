package child

import "io"

// A buffer holds a file or a task's output, in chunks of which all but the last are full. So it grows without copying.
type buffer struct {
	chunks [][]byte
	size   int64
}

func (b *buffer) Write(p []byte) (int, error) {
	for rest := p; len(rest) > 0; {
		if b.size%chunkSize == 0 {
			b.chunks = append(b.chunks, make([]byte, 0, min(b.size, chunkSize))) // a tiny job needs no whole chunk
		}
		last := &b.chunks[len(b.chunks)-1]
		n := min(len(rest), chunkSize-len(*last))
		*last = append(*last, rest[:n]...)
		rest = rest[n:]
		b.size += int64(n)
	}
	return len(p), nil
}

func (b *buffer) reader() *io.SectionReader {
	return readChunks(b.size, func(index int) ([]byte, error) { return b.chunks[index], nil })
}

// readChunks returns a reader of so many bytes, which lie in chunks as in a buffer.
func readChunks(size int64, chunk chunkSource) *io.SectionReader {
	return io.NewSectionReader(chunk, 0, size)
}

type chunkSource func(index int) ([]byte, error)

// ReadAt is asked only for bytes that there are.
func (source chunkSource) ReadAt(p []byte, offset int64) (n int, err error) {
	for n < len(p) {
		at := offset + int64(n)
		chunk, err := source(int(at / chunkSize))
		if err != nil {
			return n, err
		}
		n += copy(p[n:], chunk[at%chunkSize:])
	}
	return n, nil
}
