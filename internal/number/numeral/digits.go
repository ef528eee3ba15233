// Package numeral finds the decimal digits of a value, each of them proven.
package numeral

import (
	"cmp"
	"context"
	"math"
	"math/big"
	"math/bits"
	"strconv"
	"strings"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/internal/work/memory"
)

// A Decimal is ±d.ddd·10^Exp. Zero has the digits "0".
type Decimal struct {
	Negative bool
	Digits   string
	Exp      int
	Exact    bool // nothing was cut or rounded
}

// A Rounding says what becomes of the digits that are dropped.
type Rounding int

// The roundings. The last two go to the nearest value, and differ in a tie.
const (
	Cut Rounding = iota
	HalfAway
	HalfEven
)

// goesUp reports whether a quotient is rounded up, given whether it is odd, and side, the sign
// of its fractional part less one half.
func (round Rounding) goesUp(side int, odd bool) bool {
	return round != Cut && (side > 0 || side == 0 && (round == HalfAway || odd))
}

// scale returns |x|·10^shift rounded to an integer, and whether that is exact.
func (round Rounding) scale(ctx context.Context, x arith.Frac, shift int) (q *big.Int, exact bool) {
	if word, exact, ok := round.scaleWords(x, shift); ok {
		return arith.Word(word), exact
	}
	return round.scaleLong(ctx, x, shift)
}

// scaleWords is scale, if x, the power of ten, the divisor and the result fit machine words.
func (round Rounding) scaleWords(x arith.Frac, shift int) (q uint64, exact, ok bool) {
	num, numFits := arith.Magnitude(x.Num)
	den, denFits := arith.Magnitude(x.Den)
	up, upFits := arith.WordPow(10, max(shift, 0))
	down, downFits := arith.WordPow(10, max(-shift, 0))
	high, low := bits.Mul64(num, up)
	overflow, den := bits.Mul64(den, down)
	if !numFits || !denFits || !upFits || !downFits || overflow != 0 || high >= den {
		return 0, false, false
	}
	q, rest := bits.Div64(high, low, den)
	if round.goesUp(cmp.Compare(rest, den-rest), q%2 == 1) {
		return q + 1, false, q < math.MaxUint64
	}
	return q, rest == 0, true
}

// scaleLong is scale at any size. It checks the result by residues in any run, since that
// costs next to nothing.
func (round Rounding) scaleLong(ctx context.Context, x arith.Frac, shift int) (q *big.Int, exact bool) {
	size, up, down := arith.Abs(x.Num), max(shift, 0), max(-shift, 0)
	wantNum := arith.ResidueOf(size).Times(arith.Residue(10).Pow(int64(up)))
	wantDen := arith.ResidueOf(x.Den).Times(arith.Residue(10).Pow(int64(down)))
	arith.Repeat(ctx, "a division", func() {
		ten := arith.Word(10)
		num := arith.Mul(ctx, size, arith.Pow(ctx, ten, up))
		den := arith.Mul(ctx, x.Den, arith.Pow(ctx, ten, down))
		var rest *big.Int
		q, rest = arith.DivMod(ctx, num, den)
		lack := arith.Sub(den, rest)
		wantRest := wantNum.Minus(arith.ResidueOf(q).Times(wantDen))
		wantQ := arith.ResidueOf(q)
		if round.goesUp(rest.Cmp(lack), q.Bit(0) == 1) {
			q, wantQ = arith.Add(q, arith.One), wantQ.Plus(1)
		}
		exact = rest.Sign() == 0
		arith.Require(arith.ResidueOf(q) == wantQ && arith.ResidueOf(rest) == wantRest)
		arith.Require(arith.ResidueOf(lack) == wantDen.Minus(wantRest) && lack.Sign() > 0)
	})
	return q, exact
}

// Digits returns the first n ≥ 1 significant digits of x. With an error it returns as
// many as hold, if any.
func Digits(ctx context.Context, v number.Value, n int, round Rounding) (Decimal, error) {
	if err := memory.Afford(ctx, 40*float64(n), "so many digits"); err != nil {
		return Decimal{}, err
	}
	switch x := withSameDigits(ctx, v, n).(type) {
	case number.Rational:
		return fracDigits(ctx, x.Frac, n, round), nil
	case number.Interval:
		return intervalDigits(ctx, x, n, round)
	}
	const probe = 20 // digits that show a rational in disguise at no cost
	if n > 50*probe {
		if d, err := Digits(ctx, v, probe, round); err != nil {
			return d, err
		}
	}
	var d Decimal
	err := number.Decide(ctx, v, int(float64(n)/number.Log10Of2)+64, "the digits", func(c ball.Calc, b ball.Ball) (ok bool) {
		if b.IsZero() {
			d = fracDigits(ctx, number.Zero.Frac, n, round)
			return true
		}
		if b.Sign() == 0 || b.Wide(int64(float64(n)/number.Log10Of2)) {
			return false
		}
		if max(b.Mag(), -b.Mag()) > 4*ball.MaxMag { // its first enclosure held zero, and so hid that
			work.Abort(number.ErrMagnitude)
		}
		d, ok = searchExponent(ctx, b.Sign(), b.Log2Float(), n, func(shift int) (*big.Int, bool, bool) {
			w := c.More(8)
			twice := w.Mul(b, w.Pow(ball.Small(10), big.NewInt(int64(shift)))).Scale(1)
			if b.Sign() < 0 {
				twice = twice.Neg()
			}
			if round != Cut {
				twice = w.Add(twice, ball.Small(1))
			}
			m, ok := twice.Scale(-1).Floor()
			return m, false, ok
		})
		return ok
	})
	return d, err
}

// withSameDigits returns a number with the first n digits of v, however they are rounded. It
// is a rational if v is a fraction other than 0 plus something tiny. That is at least 2^−h
// in size, for its height h, so the digits change at fractions over at most 2·10ⁿ·2^(h+1).
func withSameDigits(ctx context.Context, v number.Value, n int) number.Value {
	x, formula := v.(*number.Real)
	if !formula {
		return v
	}
	_, _, offset := number.SplitAffine(x)
	if offset.Sign() == 0 {
		return v
	}
	return number.Widened(ctx, v, int(min(4*int64(n)+int64(offset.Height())+8, number.MaxBits)))
}

// searchExponent finds the power of ten that gives n digits. The logarithm is only a
// first guess: scaled returns the cut or rounded |x|·10^shift, whose length
// decides. It starts low, as 9.96 rounded at one place too high looks like 10.
func searchExponent(ctx context.Context, sign int, log2 float64, n int, scaled func(shift int) (m *big.Int, exact, ok bool)) (Decimal, bool) {
	for exp := int(math.Floor(log2*number.Log10Of2 - 1e-6)); ; exp++ {
		m, exact, ok := scaled(n - 1 - exp)
		if !ok {
			return Decimal{}, false
		}
		if digits := arith.Decimal(ctx, m); len(digits) <= n {
			if exact {
				digits = strings.TrimRight(digits, "0")
			}
			return Decimal{sign < 0, digits, exp, exact}, len(digits) == n || exact
		}
	}
}

func fracDigits(ctx context.Context, x arith.Frac, n int, round Rounding) Decimal {
	if x.Sign() == 0 {
		return Decimal{Digits: "0", Exact: true}
	}
	d, _ := searchExponent(ctx, x.Sign(), number.Log2(x.Num)-number.Log2(x.Den), n, func(shift int) (*big.Int, bool, bool) {
		m, exact := round.scale(ctx, x, shift)
		return m, exact, true
	})
	return d
}

// intervalDigits returns the digits on which both ends agree.
func intervalDigits(ctx context.Context, x number.Interval, n int, round Rounding) (Decimal, error) {
	var err error
	for asked := n; n > 0; err = number.RanOut(strconv.Itoa(asked) + " digits") {
		lo, hi := fracDigits(ctx, x.Lo, n, round), fracDigits(ctx, x.Hi, n, round)
		if lo.Negative != hi.Negative || x.Lo.Sign() == 0 || x.Hi.Sign() == 0 {
			n = 0
			continue
		}
		a, b := lo.Digits+strings.Repeat("0", n-len(lo.Digits)), hi.Digits+strings.Repeat("0", n-len(hi.Digits))
		if lo.Exp == hi.Exp && a == b {
			return Decimal{lo.Negative, a, lo.Exp, false}, err
		}
		shared := 0
		for lo.Exp == hi.Exp && a[shared] == b[shared] {
			shared++
		}
		n = shared
	}
	return Decimal{}, err
}

// String returns d in positional form, or with an exponent where that would
// need many zeros, or zeros that are not among the digits.
func (d Decimal) String() string {
	sign := ""
	if d.Negative {
		sign = "-"
	}
	whole := d.Exp + 1
	switch {
	case d.Digits == "":
		return ""
	case d.Exp < -4 || whole > len(d.Digits) && (!d.Exact || d.Exp > 20):
		return sign + withPoint(d.Digits, 1) + "e" + strconv.Itoa(d.Exp)
	case whole <= 0:
		return sign + "0." + strings.Repeat("0", -whole) + d.Digits
	}
	return sign + withPoint(d.Digits+strings.Repeat("0", max(whole-len(d.Digits), 0)), whole)
}

func withPoint(digits string, at int) string {
	if at == len(digits) {
		return digits
	}
	return digits[:at] + "." + digits[at:]
}

// Fixed returns |v| rounded to the given decimal places, as a count of the last, and
// whether v is proven negative. A tie goes to the even count.
func Fixed(ctx context.Context, v number.Value, places int) (count *big.Int, negative bool, err error) {
	const question = "the digits"
	placeBits := float64(places) / number.Log10Of2
	if err := memory.Afford(ctx, 12*placeBits, "so many digits"); err != nil {
		return nil, false, err
	}
	if lo, hi, ok := number.Ends(v); ok {
		count, _ = HalfEven.scale(ctx, lo, places)
		if lo != hi {
			other, _ := HalfEven.scale(ctx, hi, places)
			if count.Cmp(other) != 0 || count.Sign() != 0 && lo.Sign() != hi.Sign() {
				return nil, false, number.RanOut(question)
			}
		}
		return count, hi.Sign() < 0, nil
	}
	err = number.CheckWholePart(ctx, v)
	if err != nil {
		return nil, false, err
	}
	wholeBits := number.RoughWholeBits(ctx, v)
	err = number.Decide(ctx, v, int(min(placeBits+float64(wholeBits), ball.MaxMag))+64, question, func(c ball.Calc, b ball.Ball) (decided bool) {
		negative = b.Sign() < 0
		scale := arith.Pow(c.Ctx, big.NewInt(10), places)
		count, decided = c.Add(c.Mul(b, ball.Int(scale)), ball.Small(1).Scale(-1)).Floor()
		return decided
	})
	if err != nil {
		return nil, false, err
	}
	return arith.Abs(count), negative, nil
}
