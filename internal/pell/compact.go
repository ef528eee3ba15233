package pell

import (
	"context"
	"math"
	"math/big"
	"slices"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/surd"
	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/internal/work/fault"
	"github.com/cfx/cfx/internal/work/memory"
)

// MaxDigits bounds the digits of a solution that is computed in full.
const MaxDigits = 2e9

// A compact is the compact representation of an element of Z[√D]: a first θ > 0, and links that
// each turn θ into the next. Its length is logarithmic in that of the element.
type compact struct {
	d     *big.Int
	first Element
	links []link
}

// A link turns θ into θ·μ, with μ > 0, or into θ²·μ if it has the norm of θ.
type link struct {
	ratio
	norm *big.Int
}

// then returns a with the link l appended.
func (a compact) then(l link) compact {
	a.links = append(slices.Clip(a.links), l)
	return a
}

// generatorNear returns the generator of the principal ideal target, which lies at about the
// distance r, and the sign of its norm.
//
// Squaring an ideal doubles its distance. So it aims at r/2ⁿ, …, r/4, r/2 and r in
// turn, always a little short: it squares, walks up to the goal, and keeps the exact
// ratio of the generators as a link. After the last goal it walks on to the ideal. An r
// that is wrong by more than the margin gives an error. To find another generator
// instead, it would have to be wrong by nearly a whole regulator.
func (c *cycle) generatorNear(target surd.WordWalker, r, regulator float64) (a compact, sign int, err error) {
	const lag = 200                           // more than the reduction of a square, or a step, can add
	margin := 2*lag + max(r, regulator)*1e-12 // allows for the rounding in r, which may be a difference
	margin = min(margin, max(r/2, 2*lag))
	a = compact{d: c.d, first: one}
	at := c.identity()
	sign = 1
	for level := max(math.Ilogb(r/lag), 0); level >= 0; level-- {
		norm := big.NewInt(int64(sign) * int64(at.Q))
		var mu ratio
		at = c.product(at, at, &mu)
		if level == 0 && r-at.distance < lag/2 {
			return a, 0, errLost
		}
		goal := math.Ldexp(r-margin, -level) - lag
		if at.distance < goal {
			at, mu = c.advance(at, mu, goal-at.distance, surd.WordWalker{})
		}
		if level == 0 {
			at, mu = c.advance(at, mu, r+margin-at.distance, target)
		}
		// The new θ is θ²·μ, so its norm ±Q has the sign of the norm of μ.
		mu.above = c.magnitude(mu.above)
		sign = c.norm(mu.above).Sign()
		a.links = append(a.links, link{mu, norm})
	}
	if at.WordWalker != target {
		return a, 0, errLost
	}
	return a, sign, nil
}

// advance walks forward from the ideal from by the distance way, or until it reaches target. It
// multiplies mu by the ratio of the generators.
func (c *cycle) advance(from ideal, mu ratio, way float64, target surd.WordWalker) (ideal, ratio) {
	var terms arith.Terms
	at := ideal{WordWalker: from.WordWalker} // a step would be lost in the rounding of a great distance
	for {
		work.Check(c.ctx)
		_, term := at.Step()
		terms.AppendWord(term)
		at = c.step(at)
		if at.distance >= way || at.WordWalker == target {
			break
		}
	}
	at.distance += from.distance
	mu.above = c.mul(mu.above, c.walkRatio(terms, at.Big()))
	mu.below = arith.Mul(c.ctx, mu.below, new(big.Int).SetUint64(from.Q))
	return at, mu
}

// walkRatio returns Q₀ times the ratio by which a walk over terms multiplies an ideal, where Q₀ is
// the Q at the start. The result is q·(P + √D) + q′Q, where P and Q are those of end, and q and
// q′ are the last two denominators of the convergents.
func (r ring) walkRatio(terms arith.Terms, end surd.Walker) Element {
	convergents := terms.Matrix(r.ctx)
	_, x := convergents.Apply(r.ctx, end.P, end.Q)
	return Element{x, convergents.C}
}

// value returns the element, modulo m unless m is nil. Every θ is in Z[√D], so each
// division is exact; modulo m times all the divisors still to come, it stays so.
func (a compact) value(ctx context.Context, m *big.Int) (Element, error) {
	r := ring{ctx: ctx, d: a.d, m: m}
	if m != nil {
		for _, l := range a.links {
			r.m = arith.Mul(ctx, r.m, l.below)
		}
	} else if !a.short() {
		err := a.checkSize(ctx)
		if err != nil {
			return Element{}, err
		}
	}
	theta := a.first
	for _, l := range a.links {
		if l.norm != nil {
			theta = r.square(theta, l.norm)
		}
		theta = r.mul(theta, l.above)
		theta = r.div(theta, l.below)
		if m != nil {
			r.m = arith.Div(ctx, r.m, l.below)
		}
	}
	return r.reduce(theta), nil
}

// short reports whether the element is at most about twice as long as its compact form.
func (a compact) short() bool { return len(a.links) <= 1 }

// checkSize returns an error if a has too many digits to compute in full.
func (a compact) checkSize(ctx context.Context) error {
	const bytesPerDigit = 25
	digits := a.log(ball.Calc{Ctx: ctx, Prec: 64}).Float() / math.Ln10
	if digits > MaxDigits {
		return fault.New(fault.ErrUnwritable, "x has about %.3g digits, and the limit is %.0g", digits, MaxDigits)
	}
	return memory.Afford(ctx, bytesPerDigit*digits, "a solution of "+big.NewFloat(digits).Text('g', 3)+" digits")
}

// log encloses the logarithm of the element.
func (a compact) log(c ball.Calc) ball.Ball {
	w := c.More(len(a.links) + 16) // each squaring doubles the relative error
	value := func(above Element, below *big.Int) ball.Ball {
		return surd.Surd{A: above.X, B: above.Y, C: below, D: a.d}.Enclose(w)
	}
	// The element so far is theta·2^twos, as it soon outgrows the exponent of a ball.
	theta, twos := value(a.first, arith.One), arith.Zero
	for _, l := range a.links {
		if l.norm != nil {
			theta = w.Mul(theta, theta)
			twos = arith.Shift(twos, 1)
		}
		theta = w.Mul(theta, value(l.above, l.below))
		twos = arith.Add(twos, big.NewInt(theta.Mag()))
		theta = theta.Scale(-theta.Mag())
	}
	return w.Add(w.Log(theta), w.Mul(w.Log2(), ball.Int(twos)))
}

// exceeds reports whether a is proven to be above 2^bits, without computing it in full.
func (a compact) exceeds(ctx context.Context, bits int) bool {
	c := ball.Calc{Ctx: ctx, Prec: 64}
	logBound := ball.Small(3 * int64(bits)).Scale(-2) // log 2 is less than 3/4
	return c.Sub(a.log(c), logBound).Sign() > 0
}

// digits returns the number of digits of scale·X. Unless a is short, its conjugate must be less
// than 2^−smallBits·a.
func (a compact) digits(ctx context.Context, scale *big.Int) (*big.Int, error) {
	if a.short() {
		value, err := a.value(ctx, nil)
		return big.NewInt(int64(len(arith.Decimal(ctx, arith.Mul(ctx, value.X, scale))))), err
	}
	// X is half of the element, plus half of its conjugate.
	n, err := number.Floor(ctx, number.Opaque("digits", func(c ball.Calc) ball.Ball {
		neglected := ball.Ball{Mid: arith.Zero, Rad: arith.One, Exp: 1 - smallBits}
		logX := c.Add(c.Sub(a.log(c), c.Log2()), neglected)
		return c.Div(c.Add(logX, c.Log(ball.Int(scale))), c.Log(ball.Small(10)))
	}))
	if err != nil {
		return nil, err
	}
	return arith.Add(n, arith.One), nil
}
