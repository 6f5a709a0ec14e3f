package contest

import (
	"container/heap"
	"context"
	"math/big"

	"github.com/millrace/millrace/internal/input"
)

var footworkProblem = &Problem{Name: "footwork", Title: "Footwork", read: readFootwork, generate: generateFootwork}

type footwork struct {
	reach int
	rows  [2][]int64
}

func readFootwork(w *input.Words) Instance {
	n := w.Int("the number of columns", 1, maxItems)
	p := &footwork{reach: w.Int("the greatest distance between the feet", 1, 1e9)}
	for i := range p.rows {
		p.rows[i] = readList(w, n, func() int64 { return w.Int64("the value of a square", -1e9, 1e9) })
	}
	return p
}

// Solve notes that a moving foot can take every gain on its way. So only the
// squares where a foot waits for the other can lose anything, and they are a
// shortest path that changes rows at each step. Dijkstra's method reaches each
// square at its final loss, and always a prefix of each row: O(N log N).
func (p *footwork) Solve(ctx context.Context, _ Options) (*Answer, error) {
	last, score := len(p.rows[0])-1, int64(0)
	for _, row := range p.rows {
		for i, value := range row {
			if value > 0 || i == 0 || i == last {
				score += value
			}
		}
	}
	open, reached := &stands{{row: 0}, {row: 1}}, [2]int{}
	for {
		s := heap.Pop(open).(stand)
		if s.column+p.reach >= last {
			return total(big.NewInt(score - s.loss)), ctx.Err()
		}
		for other := 1 - s.row; reached[other] < s.column+p.reach; {
			reached[other]++
			heap.Push(open, stand{s.loss + max(-p.rows[other][reached[other]], 0), other, reached[other]})
		}
	}
}

// A stand is a square for a foot to wait on, and the least loss up to there.
type stand struct {
	loss        int64
	row, column int
}

type stands []stand

func (s stands) Len() int           { return len(s) }
func (s stands) Less(i, j int) bool { return s[i].loss < s[j].loss }
func (s stands) Swap(i, j int)      { s[i], s[j] = s[j], s[i] }
func (s *stands) Push(x any)        { *s = append(*s, x.(stand)) }
func (s *stands) Pop() (x any) {
	*s, x = (*s)[:len(*s)-1], (*s)[len(*s)-1]
	return x
}

func (*footwork) judge(r *reply) *big.Int { return r.total("the score") }

func generateFootwork(g *generator) {
	n, most := g.size(1, 12, 100_000), g.size(1, 9, 10_000)
	g.line(n, min(1+g.IntN(1<<g.between(0, g.size(2, 2, 17))), 100_000))
	for range 2 {
		gain := []int{0, most / 4, most}[g.IntN(3)]
		g.row(n, func(int) int { return g.between(-most, gain) })
	}
}
