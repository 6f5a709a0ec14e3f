package names

// A header can promise millions of numbered nodes that the file never mentions. They
// are left out of the problem, and put back where an answer has an entry for each.

import (
	"iter"
	"math/bits"
	"slices"
	"strconv"
)

// MostIdle is how many more numbers than mentions a list may have and still hold them all.
const MostIdle = 100_000

// A selection is some of the numbers from 1 to last.
type selection struct {
	numbers []int32 // ascending
	taken   []int32 // those and the numbers of another list, ascending; all others are omitted
	last    int
}

// Mentioned returns the list of the numbers from 1 to last. Mentions yields pointers
// to indices in it, each once, and is run up to three times. If the numbers are far
// more than those, the list omits the ones that are not mentioned, keeps its order,
// and the indices are changed to match. That takes O(last/64) time besides the mentions.
func Mentioned(last int, mentions iter.Seq[*int]) List {
	count := MostIdle
	for range mentions {
		count++
		if count >= last {
			break
		}
	}
	if count >= last {
		return Numbered(1, last)
	}
	words := make([]uint64, last/64+1)
	for i := range mentions {
		words[*i/64] |= 1 << (*i % 64)
	}
	var numbers []int32
	before := make([]int32, len(words)) // the bits that are set in earlier words
	for w, word := range words {
		before[w] = int32(len(numbers))
		for ; word != 0; word &= word - 1 {
			numbers = append(numbers, int32(64*w+bits.TrailingZeros64(word)+1))
		}
	}
	for i := range mentions {
		*i = int(before[*i/64]) + bits.OnesCount64(words[*i/64]&(1<<(*i%64)-1))
	}
	return List{count: len(numbers), selection: &selection{numbers, numbers, last}}
}

// Split parts a list that omits numbers in two, by the side, 0 or 1, of each index.
// The omitted numbers go with the second.
func (l *List) Split(side func(i int) int) (parts [2]List) {
	var numbers [2][]int32
	for i, number := range l.selection.numbers {
		numbers[side(i)] = append(numbers[side(i)], number)
	}
	parts[0] = List{count: len(numbers[0]), selection: &selection{numbers: numbers[0]}}
	parts[1] = List{count: len(numbers[1]), selection: &selection{numbers[1], l.selection.taken, l.selection.last}}
	return parts
}

// Omitted returns how many numbers the list omits.
func (l *List) Omitted() int {
	if l.selection == nil {
		return 0
	}
	return l.selection.last - len(l.selection.taken)
}

// Promised returns the length of the list with the numbers that it omits.
func (l *List) Promised() int { return l.Len() + l.Omitted() }

// Omits reports whether a name is one of those numbers.
func (l *List) Omits(text string) bool {
	if l.Omitted() == 0 {
		return false
	}
	k, ok := parseNumber(text)
	if !ok || k < 1 || k > l.selection.last {
		return false
	}
	_, taken := slices.BinarySearch(l.selection.taken, int32(k))
	return !taken
}

// All yields each index in order, and −1 for each omitted number in its place. With it comes
// the number that is its name or, in a list that omits none, its position from 1.
func (l *List) All() iter.Seq2[int, int] {
	return func(yield func(i, number int) bool) {
		if l.Omitted() == 0 {
			for i := 0; i < l.Len() && yield(i, i+1); i++ {
			}
			return
		}
		s := l.selection
		next, taken := 0, s.taken
		for number := 1; number <= s.last; number++ {
			i := -1
			if len(taken) > 0 && int(taken[0]) == number {
				taken = taken[1:]
				if next == len(s.numbers) || int(s.numbers[next]) != number {
					continue
				}
				i = next
				next++
			}
			if !yield(i, number) {
				return
			}
		}
	}
}

// Position returns where name i stands, from 1. That of a list that omits numbers is its number.
func (l *List) Position(i int) int {
	if l.selection == nil {
		return i + 1
	}
	return int(l.selection.numbers[i])
}

// parseNumber reads a number in the one way that a list writes it.
func parseNumber(text string) (k int, ok bool) {
	k, err := strconv.Atoi(text)
	var digits [20]byte
	return k, err == nil && text == string(strconv.AppendInt(digits[:0], int64(k), 10))
}
