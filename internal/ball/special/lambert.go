package special

// Lambert's W
//
// W(x) solves f(w) = x, where f(w) = w·eʷ. The slope f′(w) = (1 + w)·eʷ changes sign at
// w = −1, where f has its least value, −1/e. So there is a principal branch, with w ≥ −1,
// and for x < 0 a lower one, with w ≤ −1.
//
// Newton's method gives a guess y, which is then proven. Take a ball Y = y ± ε on the right
// side of −1, and enclose s = (f(y) − x)/f′(Y). If |s| ≤ ε, then f is steep enough to reach
// x within Y. By the mean value theorem it does so in y − s.
//
// For x = 1, take y = 0.57 and ε = 0.01. Then f(y) − x = 0.00791, and f′(Y) lies from 2.73
// to 2.83. So s lies from 0.0027 to 0.0029, and W(1) from 0.5671 to 0.5673.
//
// At the branch point the slope vanishes. With t = 1 + w, the distance d = 1 + e·x is
// t²·g(t), where g(t) is the integral of u·e^(ut) over u from 0 to 1. That rises with t, and
// g(−1) = 1 − 2/e > 1/4. So d ≤ 1/4 implies t > −1, and then |t| ≤ 2√d. A small t is about
// ±√(2d), which tells how many bits will cancel.

import (
	"math"

	"github.com/cfx/cfx/internal/ball"
)

// A Branch of Lambert's W is the sign of 1 + W.
type Branch int

// The real branches.
const (
	Principal Branch = 1
	Lower     Branch = -1
)

// LambertW encloses W at the points of x from −1/e on. The ball must have one, and for the
// lower branch it must be negative.
func LambertW(c ball.Calc, x ball.Ball, branch Branch) ball.Ball {
	if !x.Known() || branch == Lower && x.Sign() >= 0 {
		return ball.Ball{}
	}
	if x.IsZero() {
		return x
	}
	d := branchDistance(c, x)
	switch {
	case x.Wide(ball.NarrowBits) || x.Rad.Sign() != 0 && d.Wide(ball.NarrowBits):
		return c.ByEnds(func(end ball.Ball) ball.Ball { return LambertW(c, end, branch) }, x)
	case d.Sign() < 0: // the lower end of a ball that reaches past the branch point
		return ball.Small(-1)
	case d.Wide(ball.NarrowBits): // and so tiny, since x is exact
		_, most := d.PlusMinus().Ends()
		return c.Add(ball.Small(-1), c.Sqrt(most).Scale(1).PlusMinus())
	}
	// Near the branch point, t and f′ each start with half the zeros of d.
	spare := int(max(-d.Mag(), 0)) + 48
	y := lambertGuess(c, x.Midpoint(), lambertStart(c, x, d, branch), c.Prec/2+16, spare)
	return c.Round(lambertVerify(c.More(spare), x, y, branch))
}

// branchDistance encloses d = 1 + e·x to a few good bits, if x has enough.
func branchDistance(c ball.Calc, x ball.Ball) ball.Ball {
	distance := func(w ball.Calc) ball.Ball { return w.Add(ball.Small(1), w.Mul(w.Exp(ball.Small(1)), x)) }
	d := distance(c.With(128))
	if d.Wide(ball.NarrowBits) {
		return distance(c.With(max(2*c.Prec, x.Mid.BitLen()) + 128))
	}
	return d
}

// lambertStartBits is how many bits of a first guess are good: after the point, and
// after the leading zeros of w or of 1 + w.
const lambertStartBits = 16

// lambertStart returns a first guess at W(x), for x ≠ 0 and d > 0.
func lambertStart(c ball.Calc, x, d ball.Ball, branch Branch) ball.Ball {
	if branch == Principal && x.Mag() < -lambertStartBits {
		return x.Midpoint()
	}
	if d.Mag() < -2*lambertStartBits {
		t := c.Coarse().Sqrt(d.Scale(1)).Midpoint()
		w := c.With(int(-d.Mag()) + 64)
		return w.Add(ball.Small(-1), w.Mul(t, ball.Small(int64(branch)))).Midpoint()
	}
	// Bisect w + log |w| = log |x|, whose left side is too small at under and too large at over.
	logX := x.Log2Float() * math.Ln2
	under, over := 0.0, -1.0
	if branch == Lower {
		under = 2 * logX
	} else if x.Sign() > 0 {
		over = max(logX, 1)
	}
	for range 64 {
		w := (under + over) / 2
		if w+math.Log(math.Abs(w)) < logX {
			under = w
		} else {
			over = w
		}
	}
	return ball.FromFloat(under)
}

// lambertGuess improves start to an accuracy of bits, by Newton's method at rising
// precision. Each step adds spare to its working precision.
func lambertGuess(c ball.Calc, x, start ball.Ball, bits, spare int) ball.Ball {
	if bits <= lambertStartBits {
		return start
	}
	y := lambertGuess(c, x, start, bits/2+4, spare)
	w := c.With(bits + spare)
	step := w.Div(lambertResidual(w, x, y), w.Add(y, ball.Small(1)))
	if !step.Known() {
		return y
	}
	return w.Sub(y, step.Midpoint()).Midpoint()
}

// lambertResidual encloses (f(y) − x)/eʸ.
func lambertResidual(c ball.Calc, x, y ball.Ball) ball.Ball {
	return c.Sub(y, c.Mul(x, c.Exp(y.Neg())))
}

// lambertVerify encloses W(x), given an exact y near it. It is unknown if y is too far.
func lambertVerify(c ball.Calc, x, y ball.Ball, branch Branch) ball.Ball {
	residual := lambertResidual(c, x, y)
	t := c.Add(y, ball.Small(1))
	offsets := c.Coarse().Div(residual, t).PlusMinus().Scale(1) // 0 ± ε
	if offsets.Mag() > -1 || c.Add(t, offsets).Sign() != int(branch) {
		return ball.Ball{}
	}
	// f′(y + η)/eʸ = (t + η)·e^η, and |e^η − 1| ≤ |η| + η².
	slope := c.NewtonUpdate(c.Add(t, offsets), offsets, offsets)
	step := c.Div(residual, slope)
	if !step.Known() {
		return step
	}
	_, epsilon := offsets.Ends()
	if !step.IsZero() && c.Sub(epsilon, step.Abs()).Sign() <= 0 {
		return ball.Ball{}
	}
	return c.Sub(y, step)
}
