package rational

import (
	"cmp"
	"context"
	"math/big"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/forms"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/number/numeral"
	"github.com/cfx/cfx/internal/read/syntax"
	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/internal/work/fault"
)

// Mixed returns f as a mixed number that [Parse] reads, such as -2 11/16, 3/4
// or 5. It writes 1+125/128 where a space could be taken to group thousands.
func (f Fraction) Mixed() string {
	ctx, x := context.Background(), f.value()
	whole, rest := arith.DivMod(ctx, arith.Abs(x.Num), x.Den)
	if whole.Sign() == 0 || rest.Sign() == 0 {
		return x.Text(ctx)
	}
	sign := ""
	if x.Sign() < 0 {
		sign = "-"
	}
	return syntax.WriteMixed(sign, FormatInt(whole), FormatInt(rest), FormatInt(x.Den))
}

// Repeating describes the digits of a fraction.
type Repeating struct {
	// Text, such as 0.1(6), has the period in brackets. It is empty if the period
	// has over a million digits. In base ten [Parse] reads it, so a period that
	// could be an uncertainty is written several times over: 123.(3333).
	Text string
	// Preperiod is the number of places before the period.
	Preperiod int
	// Period is the length of the shortest period, or 0 if the digits end.
	Period *big.Int
	// Unproven says that Period rests on a factor that is only probably prime.
	Unproven bool
}

// Repeating returns the digits of f in a base from 2 to 36.
func (f Fraction) Repeating(ctx context.Context, base int) (Repeating, error) {
	return work.Try(ctx, func() (Repeating, error) {
		if err := checkBase(base); err != nil {
			return Repeating{}, err
		}
		r, err := forms.Repeat(ctx, f.value(), base)
		if err != nil {
			return Repeating{}, err
		}
		r.Period = arith.Copy(r.Period)
		return Repeating(r), nil
	})
}

func checkBase(base int) error {
	if base < 2 || base > 36 {
		return invalid("the base must be from 2 to 36, not %d", base)
	}
	return nil
}

// DigitsIn is like [Number.Digits], in a base from 2 to 36. Outside base ten, an
// exponent is written in decimal as a factor: "1.101...*2^-40".
func (x Number) DigitsIn(ctx context.Context, n, base int) (string, error) {
	return compute(ctx, x, func(v number.Value) (string, error) {
		if err := cmp.Or(checkDigits(n), checkBase(base)); err != nil {
			return "", err
		}
		d, err := numeral.DigitsIn(ctx, v, n, base)
		return d.Marked(base), err
	})
}

// Egyptian writes |f| as whole plus a sum of distinct unit fractions, each the
// greatest that fits, and returns their denominators. These may double in length
// with each step; past a million digits the error is [ErrTooLarge].
func (f Fraction) Egyptian(ctx context.Context) (whole *big.Int, denominators []*big.Int, err error) {
	defer work.Catch(&err)
	x := f.value().Abs()
	whole, rest := arith.DivMod(ctx, x.Num, x.Den)
	denominators, err = forms.Egyptian(ctx, rest, x.Den)
	return arith.Copy(whole), copyInts(denominators), err
}

// Engel returns the first n terms of |x| = 1/a₁ + 1/(a₁·a₂) + …, or all if there
// are fewer, and reports whether they are all. The terms never fall, and end only
// if x is rational. With an error, Engel returns the terms that are proven.
func (x Number) Engel(ctx context.Context, n int) (terms []*big.Int, complete bool, err error) {
	terms, err = compute(ctx, x.WithContext(ctx).Abs(), func(v number.Value) (terms []*big.Int, err error) {
		switch {
		case n < 1:
			return nil, invalid("the number of terms must be at least 1, not %d", n)
		case number.Is(v, number.Zero):
			complete = true
			return nil, nil
		}
		terms, complete, err = forms.Engel(ctx, v, min(n, forms.MaxEngelTerms))
		if err == nil && !complete && n > forms.MaxEngelTerms {
			err = fault.New(ErrTooLarge, "at most %d terms of an Engel expansion are given", forms.MaxEngelTerms)
		}
		return terms, err
	})
	return copyInts(terms), complete, err
}
