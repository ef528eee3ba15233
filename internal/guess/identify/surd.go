package identify

import (
	"context"
	"math/big"

	"github.com/cfx/cfx/internal/algebra/lattice"
	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/surd"
)

// The size of a root of ax² + bx + c is a times the discriminant Δ, which does
// not change when an integer is added to it.

// surdsUpTo estimates, from above, the surds in a unit interval of at most the
// given size. Each a has 2a values of b, with a c for every 4a values of Δ and
// two roots: size/a in all. The least Δ is 5.
func surdsUpTo(ctx context.Context, size *big.Int) arith.Frac {
	harmonic := arith.SmallFrac(7*int64(max(size.BitLen()-2, 1)), 10)
	return arith.Whole(size).Mul(ctx, harmonic)
}

// simplestSurd searches w for a surd of small size, and returns at most one.
//
// Near a root t of f = ax² + bx + c, Δ is about f′(t)², and |f(t)| is at most |f′(t)|
// times the width. All of a, f′(t) and f(t) are linear in a, b and c. So a small
// surd is a short vector (αa, f′(t), f(t)/width) of a lattice, for a suitable
// balance α. The search tries the powers of four, and checks each root exactly.
func simplestSurd(ctx context.Context, w window) []candidate {
	var best number.Value
	var leastSize *big.Int
	lo, hi := w.lo, w.hi
	whole := lo.Floor(ctx)
	near := probe{widthBits: min(max(w.widthBits(), 0), searchBits)}
	near.point = near.widthBits + 64
	fractional := arith.Sub(lo.Num, arith.Mul(ctx, whole, lo.Den))
	near.t = arith.Div(ctx, arith.Shift(fractional, near.point), lo.Den)

	forms := []lattice.Vector{{arith.One, arith.Zero, arith.Zero}, {arith.Zero, arith.One, arith.Zero}, {arith.Zero, arith.Zero, arith.One}}
	reach := near.widthBits / 2
	for balance := -min(reach, 30); balance <= min(reach, 60); balance += 2 {
		rows := make([]lattice.Vector, len(forms))
		for i, f := range forms {
			rows[i] = near.vector(ctx, f[0], f[1], f[2], balance)
		}
		basis := lattice.Reduce(ctx, rows)
		forms = basis.Rows // a good start for the next balance
		for _, v := range basis.Short(ctx) {
			a, b, c := v[0], v[1], v[2]
			slope, miss := v[4], v[5]
			disc := arith.Sub(arith.Mul(ctx, b, b), arith.Shift(arith.Mul(ctx, a, c), 2))
			size := arith.Mul(ctx, arith.Abs(a), disc)
			simpler := size.Sign() > 0 && (best == nil || size.Cmp(leastSize) < 0)
			if !simpler || miss.CmpAbs(arith.Shift(slope, 3)) > 0 {
				continue
			}
			root := surd.Root(ctx, a, b, c, slope.Sign())
			root = root.Add(ctx, root.Lift(arith.Whole(whole)))
			if root.B.Sign() != 0 && compare(ctx, root, lo) > 0 && compare(ctx, root, hi) < 0 {
				best = number.FromSurd(root)
				leastSize = size
			}
		}
	}
	if best == nil {
		return nil
	}
	return []candidate{{Surd, lengthIn(Surd, log2(surdsUpTo(ctx, leastSize))), func() number.Value { return best }}}
}

// smallSurds returns the surds of small coefficients near w. It finds fewer than simplestSurd,
// with one lattice in place of dozens.
func smallSurds(ctx context.Context, w window) (found []candidate) {
	whole, t := w.split(ctx)
	powers := []*big.Int{arith.Shift(arith.Mul(ctx, t, t), -point), t, scaledOne}
	for _, relation := range relationsAmong(ctx, powers, w.widthBits()) {
		a, b, c := big.NewInt(relation[0]), big.NewInt(relation[1]), big.NewInt(relation[2])
		disc := arith.Sub(arith.Mul(ctx, b, b), arith.Shift(arith.Mul(ctx, a, c), 2))
		size := arith.Mul(ctx, arith.Abs(a), disc)
		if size.Sign() <= 0 {
			continue
		}
		slope := arith.Add(arith.Shift(arith.Mul(ctx, a, t), 1), arith.Shift(b, point))
		found = append(found, candidate{Surd, lengthIn(Surd, log2(surdsUpTo(ctx, size))), func() number.Value {
			return formula{ctx}.add(number.FromSurd(surd.Root(ctx, a, b, c, slope.Sign())), whole)
		}})
	}
	return found
}

// A probe is the point t/2^point at which polynomials are evaluated, in a window about
// 2^−widthBits wide.
type probe struct {
	t                *big.Int
	point, widthBits int
}

// vector returns a, b and c, and then αa, f′ and f/width for α = 2^balance. Those
// three are scaled by 4^point, so that the first three weigh nothing beside them.
func (p probe) vector(ctx context.Context, a, b, c *big.Int, balance int) lattice.Vector {
	aTimesT := arith.Mul(ctx, a, p.t)
	linear := arith.Add(aTimesT, arith.Shift(b, p.point))
	slope := arith.Add(linear, aTimesT)
	value := arith.Add(arith.Mul(ctx, linear, p.t), arith.Shift(c, 2*p.point))
	return lattice.Vector{a, b, c, arith.Shift(a, 2*p.point+balance), arith.Shift(slope, p.point), arith.Shift(value, p.widthBits)}
}

// compare returns the sign of s − x.
func compare(ctx context.Context, s surd.Surd, x arith.Frac) int {
	return s.Add(ctx, s.Lift(x.Neg())).Sign(ctx)
}
