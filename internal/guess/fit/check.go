package fit

import (
	"context"
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/work"
)

// A window is a row in integers: f(n) lies in [lo/den, hi/den]. Both ends are included, since a
// tie may have been rounded either way.
type window struct {
	index       int // of the row
	n           arith.Frac
	lo, hi, den *big.Int
}

func (r Row) window(ctx context.Context, index int) window {
	twice := arith.Shift(r.Unit.Den, 1)
	middle := arith.Mul(ctx, r.Value.Num, twice)
	half := arith.Mul(ctx, r.Unit.Num, r.Value.Den)
	return window{index, r.N, arith.Sub(middle, half), arith.Add(middle, half), arith.Mul(ctx, r.Value.Den, twice)}
}

// width returns r.Unit, or a tiny unit if r is exact.
func (r Row) width() arith.Frac {
	if r.Unit.Sign() == 0 {
		return arith.Frac{Num: arith.One, Den: arith.Shift(arith.One, 64+4*r.Value.Height())}
	}
	return r.Unit
}

// A checker tests functions against rows, exactly. It takes the rows in a scattered order, and
// moves a failing row to the front, so that a wrong function fails early.
type checker struct {
	ctx             context.Context
	windows         []window
	counterexamples []int       // the rows that have failed a candidate
	wasted          int         // rows tried on candidates that failed
	confirmed       []candidate // those that passed

	p, q, power, term, left, right big.Int // scratch
}

func newChecker(ctx context.Context, rows []Row) *checker {
	c := &checker{ctx: ctx}
	for _, i := range rand.New(rand.NewPCG(1, 1)).Perm(len(rows)) {
		work.Check(ctx)
		c.windows = append(c.windows, rows[i].window(ctx, i))
	}
	return c
}

// confirms reports whether f reproduces every row. It caches the functions that do.
func (c *checker) confirms(f candidate) bool {
	if slices.ContainsFunc(c.confirmed, func(g candidate) bool { return compare(f, g) == 0 }) {
		return true
	}
	at := c.firstFailure(f.shape.split(f.coefficients))
	if at < 0 {
		c.confirmed = append(c.confirmed, f)
		return true
	}
	c.wasted += at + 1
	row := c.windows[0].index
	if !slices.Contains(c.counterexamples, row) {
		c.counterexamples = append(c.counterexamples, row)
	}
	return false
}

// reproduces reports whether P/Q is defined at each row, and within half a unit of it.
func (c *checker) reproduces(p, q []*big.Int) bool { return c.firstFailure(p, q) < 0 }

// firstFailure returns how many rows passed before one failed, or −1 if none did.
func (c *checker) firstFailure(p, q []*big.Int) int {
	for i, w := range c.windows {
		work.Check(c.ctx)
		if !c.holds(w, p, q) {
			copy(c.windows[1:], c.windows[:i])
			c.windows[0] = w
			return i
		}
	}
	return -1
}

func (c *checker) holds(w window, p, q []*big.Int) bool {
	terms := max(len(p), len(q))
	c.evaluate(&c.p, p, terms, w.n)
	c.evaluate(&c.q, q, terms, w.n)
	sign := c.q.Sign()
	if sign == 0 {
		return false
	}
	c.left.Mul(&c.p, w.den)
	c.right.Mul(&c.q, w.lo)
	if sign*c.left.Cmp(&c.right) < 0 {
		return false
	}
	c.right.Mul(&c.q, w.hi)
	return sign*c.left.Cmp(&c.right) <= 0
}

// evaluate sets z to f(n) times the denominator of n to the power terms − 1.
func (c *checker) evaluate(z *big.Int, f []*big.Int, terms int, n arith.Frac) {
	z.SetInt64(0)
	c.power.SetInt64(1)
	for i := terms - 1; i >= 0; i-- {
		c.left.Mul(z, n.Num)
		c.term.SetInt64(0)
		if i < len(f) {
			c.term.Mul(f[i], &c.power)
		}
		z.Add(&c.left, &c.term)
		c.power.Mul(&c.power, n.Den)
	}
}
