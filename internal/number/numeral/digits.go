// Package numeral finds the digits of a value, each of them proven.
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

// A Decimal is ±d.ddd·10^Exp, or the same in the base that was asked for. Zero has the digits "0".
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

// A style is a base, and a rounding.
type style struct {
	base int
	Rounding
}

func (s style) digitBits() float64 { return math.Log2(float64(s.base)) }

// scale returns |x|·base^shift rounded to an integer, and whether that is exact.
func (s style) scale(ctx context.Context, x arith.Frac, shift int) (q *big.Int, exact bool) {
	word, exact, fits := s.scaleWords(x, shift)
	if fits {
		return arith.Word(word), exact
	}
	return s.scaleLong(ctx, x, shift)
}

// scaleWords is scale, if x, the power, the divisor and the result fit machine words.
func (s style) scaleWords(x arith.Frac, shift int) (q uint64, exact, ok bool) {
	num, numFits := arith.Magnitude(x.Num)
	den, denFits := arith.Magnitude(x.Den)
	up, upFits := arith.WordPow(uint64(s.base), max(shift, 0))
	down, downFits := arith.WordPow(uint64(s.base), max(-shift, 0))
	high, low := bits.Mul64(num, up)
	overflow, divisor := bits.Mul64(den, down)
	if !numFits || !denFits || !upFits || !downFits || overflow != 0 || high >= divisor {
		return 0, false, false
	}
	q, rest := bits.Div64(high, low, divisor)
	if s.goesUp(cmp.Compare(rest, divisor-rest), q%2 == 1) {
		return q + 1, false, q < math.MaxUint64
	}
	return q, rest == 0, true
}

// scaleLong is scale at any size. It checks the result by residues in any run, since that
// costs next to nothing.
func (s style) scaleLong(ctx context.Context, x arith.Frac, shift int) (q *big.Int, exact bool) {
	size, up, down := arith.Abs(x.Num), max(shift, 0), max(-shift, 0)
	wantNum := arith.ResidueOf(size).Times(arith.Residue(s.base).Pow(int64(up)))
	wantDen := arith.ResidueOf(x.Den).Times(arith.Residue(s.base).Pow(int64(down)))
	arith.Repeat(ctx, "a division", func() {
		base := arith.Word(uint64(s.base))
		num := arith.Mul(ctx, size, arith.Pow(ctx, base, up))
		den := arith.Mul(ctx, x.Den, arith.Pow(ctx, base, down))
		var rest *big.Int
		q, rest = arith.DivMod(ctx, num, den)
		lack := arith.Sub(den, rest)
		wantRest := wantNum.Minus(arith.ResidueOf(q).Times(wantDen))
		wantQ := arith.ResidueOf(q)
		if s.goesUp(rest.Cmp(lack), q.Bit(0) == 1) {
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
	return style{10, round}.digits(ctx, v, n)
}

// DigitsIn is Digits in a base from 2 to 36, cut off.
func DigitsIn(ctx context.Context, v number.Value, n, base int) (Decimal, error) {
	return style{base, Cut}.digits(ctx, v, n)
}

func (s style) digits(ctx context.Context, v number.Value, n int) (Decimal, error) {
	if err := memory.Afford(ctx, 40*float64(n), "so many digits"); err != nil {
		return Decimal{}, err
	}
	switch x := s.withSameDigits(ctx, v, n).(type) {
	case number.Rational:
		return s.fracDigits(ctx, x.Frac, n), nil
	case number.Interval:
		return s.intervalDigits(ctx, x, n)
	}
	const probe = 20 // digits that show a rational in disguise at no cost
	if n > 50*probe {
		if d, err := s.digits(ctx, v, probe); err != nil {
			return d, err
		}
	}
	var d Decimal
	err := number.Decide(ctx, v, int(float64(n)*s.digitBits())+64, "the digits", func(c ball.Calc, b ball.Ball) (ok bool) {
		if b.IsZero() {
			d = s.fracDigits(ctx, number.Zero.Frac, n)
			return true
		}
		if b.Sign() == 0 || b.Wide(int64(float64(n)*s.digitBits())) {
			return false
		}
		if max(b.Mag(), -b.Mag()) > 4*ball.MaxMag { // its first enclosure held zero, and so hid that
			work.Abort(number.ErrMagnitude)
		}
		d, ok = s.searchExponent(ctx, b.Sign(), b.Log2Float(), n, func(shift int) (*big.Int, bool, bool) {
			w := c.More(8)
			twice := w.Mul(b, w.Pow(ball.Small(int64(s.base)), big.NewInt(int64(shift)))).Scale(1)
			if b.Sign() < 0 {
				twice = twice.Neg()
			}
			if s.Rounding != Cut {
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
// in size, for its height h, so the digits change at fractions over at most 2·baseⁿ·2^(h+1).
func (s style) withSameDigits(ctx context.Context, v number.Value, n int) number.Value {
	x, formula := v.(*number.Real)
	if !formula {
		return v
	}
	_, _, offset := number.SplitAffine(x)
	if offset.Sign() == 0 {
		return v
	}
	return number.Widened(ctx, v, int(min(int64(bits.Len(uint(s.base)))*int64(n)+int64(offset.Height())+8, number.MaxBits)))
}

// searchExponent finds the power of the base that gives n digits. The logarithm is only a
// first guess: scaled returns the cut or rounded |x|·base^shift, whose length
// decides. It starts low, as 9.96 rounded at one place too high looks like 10.
func (s style) searchExponent(ctx context.Context, sign int, log2 float64, n int, scaled func(shift int) (m *big.Int, exact, ok bool)) (Decimal, bool) {
	for exp := int(math.Floor(log2/s.digitBits() - 1e-6)); ; exp++ {
		m, exact, ok := scaled(n - 1 - exp)
		if !ok {
			return Decimal{}, false
		}
		digits := arith.InBase(ctx, m, s.base, 0)
		if len(digits) > n {
			continue
		}
		if exact {
			digits = strings.TrimRight(digits, "0")
		}
		return Decimal{sign < 0, digits, exp, exact}, len(digits) == n || exact
	}
}

func (s style) fracDigits(ctx context.Context, x arith.Frac, n int) Decimal {
	if x.Sign() == 0 {
		return Decimal{Digits: "0", Exact: true}
	}
	d, _ := s.searchExponent(ctx, x.Sign(), number.Log2(x.Num)-number.Log2(x.Den), n, func(shift int) (*big.Int, bool, bool) {
		m, exact := s.scale(ctx, x, shift)
		return m, exact, true
	})
	return d
}

// intervalDigits returns the digits on which both ends agree.
func (s style) intervalDigits(ctx context.Context, x number.Interval, n int) (Decimal, error) {
	var err error
	asked := strconv.Itoa(n) + " digits"
	for n > 0 {
		if x.Lo.Sign()*x.Hi.Sign() <= 0 {
			return Decimal{}, number.RanOut(asked)
		}
		lo, hi := s.fracDigits(ctx, x.Lo, n), s.fracDigits(ctx, x.Hi, n)
		a, b := lo.Digits+strings.Repeat("0", n-len(lo.Digits)), hi.Digits+strings.Repeat("0", n-len(hi.Digits))
		if lo.Exp == hi.Exp && a == b {
			return Decimal{lo.Negative, a, lo.Exp, false}, err
		}
		shared := 0
		for lo.Exp == hi.Exp && a[shared] == b[shared] {
			shared++
		}
		n, err = shared, number.RanOut(asked)
	}
	return Decimal{}, err
}

// String returns d in positional form, or with an exponent where that would
// need many zeros, or zeros that are not among the digits.
func (d Decimal) String() string {
	digits, scaled := d.mantissa()
	if scaled {
		return digits + "e" + strconv.Itoa(d.Exp)
	}
	return digits
}

// Marked returns d, whose digits are in the given base, with dots unless it is exact. Beyond base
// ten e may be a digit, so only base ten has an exponent in place of a factor.
func (d Decimal) Marked(base int) string {
	dots := "..."
	if d.Exact || d.Digits == "" {
		dots = ""
	}
	if base == 10 {
		return d.String() + dots
	}
	digits, scaled := d.mantissa()
	if !scaled {
		return digits + dots
	}
	return digits + dots + "*" + strconv.Itoa(base) + "^" + strconv.Itoa(d.Exp)
}

// mantissa returns the digits of d with their sign and point, and whether an exponent must follow.
func (d Decimal) mantissa() (digits string, scaled bool) {
	sign := ""
	if d.Negative {
		sign = "-"
	}
	whole := d.Exp + 1
	switch {
	case d.Digits == "":
		return "", false
	case d.Exp < -4 || whole > len(d.Digits) && (!d.Exact || d.Exp > 20):
		return sign + withPoint(d.Digits, 1), true
	case whole <= 0:
		return sign + "0." + strings.Repeat("0", -whole) + d.Digits, false
	}
	return sign + withPoint(d.Digits+strings.Repeat("0", max(whole-len(d.Digits), 0)), whole), false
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
		count, _ = style{10, HalfEven}.scale(ctx, lo, places)
		if lo != hi {
			other, _ := style{10, HalfEven}.scale(ctx, hi, places)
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
