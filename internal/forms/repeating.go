// Package forms writes a number in other forms than a continued fraction: with repeating digits,
// or as a sum of unit fractions.
package forms

import (
	"context"
	"errors"
	"math"
	"math/big"
	"strings"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/pell/factor"
	"github.com/cfx/cfx/internal/read/syntax"
	"github.com/cfx/cfx/internal/work/fault"
	"github.com/cfx/cfx/internal/work/memory"
)

// MaxPeriod is the longest period that is written out.
const MaxPeriod = 1_000_000

// Repeating is the digits of a fraction.
type Repeating struct {
	Text      string // empty if the period is longer than MaxPeriod
	Preperiod int
	Period    *big.Int // 0 if the digits end
	Unproven  bool     // the period rests on a probable prime
}

// Repeat returns the digits of x in a base from 2 to 36.
//
// Write the denominator as s·q, where q is coprime to the base and s divides a power of it. The
// least such power moves the point to where the digits start to repeat, and leaves a remainder r/q.
func Repeat(ctx context.Context, x arith.Frac, base int) (Repeating, error) {
	b := big.NewInt(int64(base))
	q, preperiod := x.Den, 0
	for _, p := range factor.Primes(base + 1) {
		_, inBase := arith.Remove(ctx, b, arith.Word(p), base)
		if inBase > 0 {
			var inDen int
			q, inDen = arith.Remove(ctx, q, arith.Word(p), q.BitLen())
			preperiod = max(preperiod, (inDen+inBase-1)/inBase)
		}
	}
	err := memory.Afford(ctx, 20*float64(x.Height()+preperiod), "so many digits")
	if err != nil {
		return Repeating{}, err
	}
	scale := arith.Div(ctx, arith.Pow(ctx, b, preperiod), arith.Div(ctx, x.Den, q))
	leading, r := arith.DivMod(ctx, arith.Mul(ctx, arith.Abs(x.Num), scale), q)
	result := Repeating{Preperiod: preperiod}
	period, short := shortPeriod(ctx, r, q, base)
	if !short {
		result.Period, result.Unproven, err = factor.Order(ctx, b, q)
		if errors.Is(err, fault.ErrTooLarge) {
			err = fault.New(fault.ErrTooLarge, "the period has over %d digits, and the factors that give its length are too hard to find: ask for some digits", MaxPeriod)
		}
		return result, err
	}

	digits := arith.InBase(ctx, leading, base, preperiod+1)
	whole, places := digits[:len(digits)-preperiod], digits[len(digits)-preperiod:]
	switch {
	case period != "" && base == 10:
		result.Text = syntax.WriteRepeating(whole, places, period)
	case period != "":
		result.Text = whole + "." + places + "(" + period + ")"
	default:
		result.Text = strings.TrimSuffix(whole+"."+places, ".")
	}
	if x.Sign() < 0 {
		result.Text = "-" + result.Text
	}
	result.Period = big.NewInt(int64(len(period)))
	return result, nil
}

// shortPeriod returns the digits that repeat in r/q, unless there are more than MaxPeriod.
//
// Two remainders give fractions at least 1/q apart, so any k digits fix the remainder if bᵏ ≥ q. The
// period therefore ends where the first k digits come again. That needs no factors.
func shortPeriod(ctx context.Context, r, q *big.Int, base int) (period string, ok bool) {
	if r.Sign() == 0 {
		return "", true
	}
	k := int(float64(q.BitLen())/math.Log2(float64(base))) + 2
	if k > MaxPeriod+3 { // q divides bᵗ − 1 for the period t
		return "", false
	}
	for most := 100; most <= MaxPeriod; most *= 100 {
		scaled := arith.Mul(ctx, r, arith.Pow(ctx, big.NewInt(int64(base)), most+k))
		digits := arith.InBase(ctx, arith.Div(ctx, scaled, q), base, most+k)
		again := strings.Index(digits[1:], digits[:k])
		if again >= 0 {
			return digits[:again+1], true
		}
	}
	return "", false
}
