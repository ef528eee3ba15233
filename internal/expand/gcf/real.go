package gcf

import (
	"context"
	"math/bits"

	"github.com/cfx/cfx/internal/ball"
)

// A RealPolynomial encloses its coefficients, constant first.
type RealPolynomial func(ball.Calc) []ball.Ball

// SlowTail returns a level from first to deepest, and the tail after it by the proof in estimate.go,
// to about prec bits if it can. The ball is unknown if the proof fails. The polynomials are a(n+1)
// and b(n). Both must be positive from first ≥ 2 on, and deg a − 2·deg b must be 1 or 2.
func SlowTail(ctx context.Context, prec int, nextA, b RealPolynomial, first, deepest int) (n int, tail ball.Ball) {
	const mostOrders, bitsEach, levelsEach = 512, 6, 8
	rough := ball.Calc{Ctx: ctx, Prec: guardBits}
	degree := len(nextA(rough)) - 1
	s := &series{sigma: 1 + degree%2}
	s.top = s.sigma * degree / 2
	s.orders = min(s.sigma*prec/bitsEach, mostOrders) + s.top + leastOrders
	fine := rough.With(s.orders*(bits.Len(uint(deepest))+1) + 4*guardBits)
	s.start(nextA(fine), b(fine))
	s.complete(ctx, deepest, 2*guardBits)
	for n = max(first, levelsEach*s.orders); ; n *= 2 {
		epsilon, ok := s.relativeError(ctx, n)
		switch {
		case ok && (2*n > deepest || epsilon.Mag() < -int64(prec)):
			return n, fine.Sub(s.at(fine, n, epsilon), horner(fine, b(fine), ball.Small(int64(n))))
		case 2*n > deepest:
			return n, ball.Ball{}
		}
	}
}
