package input

import (
	"fmt"

	"github.com/millrace/millrace/internal/read/limit"
)

// Skip passes over a value.
func (j *JSON) Skip() {
	outer := j.decoder.StackDepth()
	var held []int // for each level within the value, by it and the levels around it
	for j.err == nil {
		start := j.decoder.InputOffset()
		kind := j.next().Kind()
		depth := j.decoder.StackDepth()
		if depth <= outer {
			return
		}
		level := depth - outer
		switch kind {
		case '{', '[':
			held = append(held[:level-1], 0)
			held[level-1] = held[max(level-2, 0)]
		case '"':
			if container, length := j.decoder.StackIndex(depth); container == '{' && length%2 == 1 {
				held[level-1] = j.holdName(held[level-1], int(j.decoder.InputOffset()-start))
			}
		}
	}
}

// holdName adds to the bytes that the decoder keeps of an object's names, to find one that is repeated.
func (j *JSON) holdName(held, size int) int {
	const leastSize = limit.Names / limit.Members
	held += max(size, leastSize)
	if held > limit.Names {
		j.FailAt(j.Line(), fmt.Sprintf("an object passes the limit of %d members, or %d MiB of names",
			limit.Members, limit.Names>>20))
	}
	return held
}
