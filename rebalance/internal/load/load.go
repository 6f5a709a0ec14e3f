// Package load finds how much of its work a van can do on a fixed route.
//
// Each stop offers to change the load by some amount, and the load must stay
// between 0 and the capacity. What does not fit is lost. For any start of a
// route, the least loss is a convex function of the load at its end: flat on
// an interval, and rising by one for each vehicle outside it. The same holds
// for any end of a route. So three numbers sum up either, a stop extends them
// in constant time, and a start and an end join in constant time.
package load

// A Span sums up the start or the end of a route: Loss vehicles are lost if the
// load where it is cut off lies between Lo and Hi.
type Span struct {
	Lo, Hi int32
	Loss   int64
}

// Then extends s by a stop that adds amount to the load. To extend the end of
// a route backwards, negate the amount.
func (s Span) Then(amount, capacity int32) Span {
	lo, hi := s.Lo+amount, s.Hi+amount
	return Span{min(max(lo, 0), capacity), min(max(hi, 0), capacity), s.Loss + int64(max(lo-capacity, -hi, 0))}
}

// Perhaps is like Then, for a stop whose vehicles may be passed over at no loss.
func (s Span) Perhaps(amount, capacity int32) Span {
	return Span{max(s.Lo+min(amount, 0), 0), min(s.Hi+max(amount, 0), capacity), s.Loss}
}

// Join returns the least loss of the route made of a start and an end.
func Join(start, end Span) int64 {
	return start.Loss + end.Loss + int64(max(start.Lo-end.Hi, end.Lo-start.Hi, 0))
}
