package pell

import (
	"context"
	"math"
	"math/big"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/surd"
)

// A Sweep solves x² − Dy² = 1 for one D after another. For a small D nearly all
// the time would go into allocating, so it does what walkUnit does in place.
type Sweep struct {
	terms      arith.Terms
	t, u, v, w big.Int
}

// Least sets x and y to the least solution, and reports whether there is one.
func (s *Sweep) Least(ctx context.Context, x, y, d *big.Int) (bool, error) {
	if d.Sign() > 0 && d.BitLen() <= 40 {
		n := d.Uint64()
		root := uint64(math.Sqrt(float64(n))) // correctly rounded, so its floor is exact at this size
		if root*root == n {
			return false, nil
		}
		s.terms.Reset()
		if q, odd, ok := halfPeriodInWords(surd.WordWalker{Q: 1, R: n, Root: root}, &s.terms, shortWalk); ok {
			return true, s.fromMiddle(x, y, d, s.terms.Matrix(ctx), q, odd)
		}
	}
	found, err := Equation{D: d, N: arith.One}.Solve(ctx)
	if len(found.First) == 0 {
		return false, err
	}
	x.Set(found.First[0].X)
	y.Set(found.First[0].Y)
	return true, nil
}

func (s *Sweep) fromMiddle(x, y, d *big.Int, m arith.Matrix, q uint64, odd bool) error {
	t, u, v, w := &s.t, &s.u, &s.v, &s.w
	other := Element{m.B, m.D}
	if odd {
		other = Element{m.A, m.C}
	}
	u.Add(u.Mul(m.B, other.X), t.Mul(w.Mul(m.D, other.Y), d))
	v.Add(v.Mul(m.B, other.Y), t.Mul(m.D, other.X))
	u.QuoRem(u, w.SetUint64(q), t)
	if v.QuoRem(v, w, t); odd { // the square of a unit of norm −1
		x.Add(x.Mul(t.Lsh(u, 1), u), arith.One)
		y.Mul(t, v)
	} else {
		x.Set(u)
		y.Set(v)
	}
	if u.Sub(u.Mul(x, x), t.Mul(v.Mul(y, y), d)); !arith.IsOne(u) {
		return errCheck
	}
	return nil
}
