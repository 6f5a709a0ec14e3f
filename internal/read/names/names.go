// Package names maps the names in a file to indices, and back.
package names

import (
	"slices"
	"strconv"
	"strings"
)

// A List holds distinct names. The zero List is empty, and grows by [List.Add].
type List struct {
	first, count int        // of a list made by Numbered or Mentioned
	selection    *selection // nil unless its numbers have gaps
	names        []name
	index        map[string]int
}

type name struct {
	text    string
	numeric bool
}

// Numbered returns the list of count numbers from first on. It cannot grow.
func Numbered(first, count int) List { return List{first: first, count: count} }

// Add returns the index of a name, and whether the name is new.
func (l *List) Add(text string, numeric bool) (i int, added bool) {
	if i, known := l.index[text]; known {
		return i, false
	}
	if l.index == nil {
		l.index = map[string]int{}
	}
	// A copy does not keep the whole file in memory, and copies lie close together, which speeds up look-ups.
	text = strings.Clone(text)
	i = len(l.names)
	l.index[text] = i
	l.names = append(l.names, name{text, numeric})
	return i, true
}

// Permute gives each name a new index. The indices must be a permutation.
func (l *List) Permute(to func(i int) int) {
	moved := make([]name, len(l.names))
	for i, n := range l.names {
		j := to(i)
		moved[j] = n
		l.index[n.text] = j
	}
	l.names = moved
}

// Name returns name i.
func (l *List) Name(i int) string {
	if l.selection != nil {
		return strconv.Itoa(l.Position(i))
	}
	if l.index == nil {
		return strconv.Itoa(l.first + i)
	}
	return l.names[i].text
}

// Numeric reports whether the file gives name i as a number.
func (l *List) Numeric(i int) bool { return l.index == nil || l.names[i].numeric }

// Find returns the index of a name.
func (l *List) Find(text string) (i int, ok bool) {
	if l.index != nil {
		i, ok = l.index[text]
		return i, ok
	}
	k, ok := parseNumber(text)
	if l.selection != nil {
		i, found := slices.BinarySearch(l.selection.numbers, int32(k))
		return i, ok && found && k == int(int32(k))
	}
	return k - l.first, ok && l.first <= k && k-l.first < l.count
}

// Len returns the number of names.
func (l *List) Len() int { return l.count + len(l.names) }

// IndicesIn returns the index in another list of each name, and −1. If a name is
// not there, it returns nil and the index in l of the first such name.
func (l *List) IndicesIn(other *List) (indices []int, missing int) {
	indices = make([]int, l.Len())
	for i := range indices {
		j, ok := other.Find(l.Name(i))
		if !ok {
			return nil, i
		}
		indices[i] = j
	}
	return indices, -1
}
