package child

// An output is what a task writes, in chunks of which all but the last are full. The child
// holds it, within its limit on memory, for as long as the parent may want to read it again.
type output struct {
	chunks [][]byte
	size   int64
}

func (o *output) Write(p []byte) (int, error) {
	for rest := p; len(rest) > 0; {
		if o.size%chunkSize == 0 {
			o.chunks = append(o.chunks, make([]byte, 0, min(o.size, chunkSize))) // a tiny job needs no whole chunk
		}
		last := &o.chunks[len(o.chunks)-1]
		n := min(len(rest), chunkSize-len(*last))
		*last = append(*last, rest[:n]...)
		rest = rest[n:]
		o.size += int64(n)
	}
	return len(p), nil
}

// An outputReader reads an output from the parent's side.
type outputReader struct {
	fetch func(index int) ([]byte, error)
	index int // of the chunk at hand
	chunk []byte
}

// ReadAt must be asked only for bytes that the output has, as an io.SectionReader sees to.
func (r *outputReader) ReadAt(p []byte, offset int64) (n int, err error) {
	for n < len(p) {
		at := offset + int64(n)
		if index := int(at / chunkSize); index != r.index {
			chunk, err := r.fetch(index)
			if err != nil {
				return n, err
			}
			r.index, r.chunk = index, chunk
		}
		n += copy(p[n:], r.chunk[at%chunkSize:])
	}
	return n, nil
}
