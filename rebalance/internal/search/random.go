package search

import (
	"math"
	"math/bits"
)

// A random is a wyrand generator. Unlike those of math/rand it inlines, and a
// move takes all its choices from the bits of one draw.
type random uint64

func (r *random) next() dice {
	*r += 0xa0761d6478bd642f
	hi, lo := bits.Mul64(uint64(*r), uint64(*r)^0xe7037ed1a0b428db)
	return dice(hi ^ lo)
}

// below returns a number from 0 to n − 1.
func (r *random) below(n int) int { return int((uint64(r.next()) >> 32) * uint64(n) >> 32) }

// fraction returns a number from 0 up to 1.
func (r *random) fraction() float64 { return float64(r.next()>>11) / (1 << 53) }

func (r *random) chance(p float64) bool { return r.fraction() < p }

// Dice are random bits, which are used up from the lowest.
type dice uint64

// roll returns a number of n bits.
func (d *dice) roll(n uint) int {
	x := int(*d & (1<<n - 1))
	*d >>= n
	return x
}

func (d *dice) flip() bool { return d.roll(1) == 1 }

// exponential holds the quantiles of an exponential distribution with mean 1.
var exponential = func() (table [1 << 8]float64) {
	for i := range table {
		table[i] = -math.Log((float64(i) + 0.5) / float64(len(table)))
	}
	return table
}()
