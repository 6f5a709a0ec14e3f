package netfile

import "strconv"

// Names are what a file calls its nodes. Without a list, they count from 1.
type Names struct {
	count int
	list  []name
	index map[string]int
}

type name struct {
	text    string
	numeric bool
}

// Name returns the name of node v.
func (n *Names) Name(v int) string {
	if n.index == nil {
		return strconv.Itoa(v + 1)
	}
	return n.list[v].text
}

// Numeric reports whether the file gives the name of node v as a number.
func (n *Names) Numeric(v int) bool { return n.index == nil || n.list[v].numeric }

// Find returns the node that has the name.
func (n *Names) Find(name string) (v int, ok bool) {
	if n.index == nil {
		k, err := strconv.Atoi(name)
		return k - 1, err == nil && 1 <= k && k <= n.count
	}
	v, ok = n.index[name]
	return v, ok
}
