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

// searchBits bounds the precision of the search. A match is still checked
// against every digit.
const searchBits = 600

// simplestSurd looks for a small surd from lo to hi. Near a root t of f, Δ is
// about f′(t)² and |f(t)| is at most |f′(t)| times the width, so a small surd is
// a short vector (αa, f′(t), f(t)/width) for a suitable balance α.
func simplestSurd(ctx context.Context, lo, hi arith.Frac) (best number.Value, size *big.Int, ok bool) {
	width := hi.Sub(ctx, lo)
	k := min(width.Den.BitLen()-width.Num.BitLen(), searchBits)
	whole, point := lo.Floor(ctx), k+64 // t is scaled by 2^point, and the vectors by its square
	t := arith.Div(ctx, arith.Shift(arith.Sub(lo.Num, arith.Mul(ctx, whole, lo.Den)), point), lo.Den)
	forms := []lattice.Vector{{arith.One, arith.Zero, arith.Zero}, {arith.Zero, arith.One, arith.Zero}, {arith.Zero, arith.Zero, arith.One}}
	for balance := -min(k/2, 30); balance <= min(k/2, 60); balance += 2 {
		rows := make([]lattice.Vector, len(forms))
		for i, f := range forms {
			at := arith.Mul(ctx, f[0], t)
			linear := arith.Add(at, arith.Shift(f[1], point))
			value := arith.Add(arith.Mul(ctx, linear, t), arith.Shift(f[2], 2*point))
			rows[i] = lattice.Vector{f[0], f[1], f[2],
				arith.Shift(f[0], 2*point+balance), arith.Shift(arith.Add(linear, at), point), arith.Shift(value, k)}
		}
		basis := lattice.Reduce(ctx, rows)
		forms = basis.Rows // a good start for the next balance
		for _, f := range basis.Short(ctx) {
			disc := arith.Sub(arith.Mul(ctx, f[1], f[1]), arith.Shift(arith.Mul(ctx, f[0], f[2]), 2))
			own := arith.Mul(ctx, arith.Abs(f[0]), disc)
			if own.Sign() <= 0 || ok && own.Cmp(size) >= 0 || f[5].CmpAbs(arith.Shift(f[4], 3)) > 0 {
				continue
			}
			s := surd.Root(ctx, f[0], f[1], f[2], f[4].Sign())
			s = s.Add(ctx, s.Lift(arith.Whole(whole)))
			if s.B.Sign() != 0 && s.Add(ctx, s.Lift(lo.Neg())).Sign(ctx) > 0 && s.Add(ctx, s.Lift(hi.Neg())).Sign(ctx) < 0 {
				best, size, ok = number.FromSurd(s), own, true
			}
		}
	}
	return best, size, ok
}
