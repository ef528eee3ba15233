package numeral

import (
	"context"
	"errors"
	"math/big"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/work/fault"
)

// The digits of the tails
//
// Tail 0 is x, and tail n + 1 is 1/(tail n − aₙ), or its negative for the negative kind.
// So each tail is (Ax + B)/(Cx + D), for integers that the terms before it give. That is
// monotonic between two numbers at which Cx + D has one sign. Hence, if x lies between two
// fractions, the same steps on these give two fractions that the tail lies between, as
// long as their denominators have one sign. The digits that those share are proven.
//
// π lies between 314159/100000 and 314160/100000. Taking off 3 and inverting gives
// 100000/14159 = 7.0626… and 100000/14160 = 7.0621…, so tail 1 starts with 7.062.

// tailPlaces is how many places of a tail are wanted.
const tailPlaces = 9

// TailDigits returns the leading digits, cut off, of the tail of x at each of its first
// terms. The numerator of every level is 1, or −1 for the negative kind. Where x is inexact
// or the precision runs out, a tail has fewer digits, or none.
func TailDigits(ctx context.Context, x number.Value, numerator int, terms []*big.Int) ([]Decimal, error) {
	digits := make([]Decimal, len(terms))
	if len(terms) == 1 && number.IsFormula(x) { // which may be too small for a fraction to come near
		var err error
		digits[0], err = Digits(ctx, x, digitsOfTail(terms[0]), Cut)
		return digits, unlessUndecided(err)
	}
	prec := 128
	for _, a := range terms {
		prec += 2 * (a.BitLen() + 1) // bounds the bits that the step past a magnifies an error by
	}
	err := number.Bracket(ctx, x, prec, "the tails", func(lo, hi arith.Frac) bool {
		return sharedTailDigits(ctx, lo, hi, numerator, terms, digits)
	})
	return digits, unlessUndecided(err)
}

func unlessUndecided(err error) error {
	if errors.Is(err, fault.ErrUndecided) {
		return nil
	}
	return err
}

// sharedTailDigits sets the digits that the tails have for all numbers from lo to hi, and
// reports whether each has as many as are wanted.
func sharedTailDigits(ctx context.Context, lo, hi arith.Frac, numerator int, terms []*big.Int, digits []Decimal) (full bool) {
	full = true
	ends := [2]arith.Frac{lo, hi}
	for i, a := range terms {
		shared, err := Digits(ctx, number.Between(ctx, ends[:]...), digitsOfTail(a), Cut)
		full = full && err == nil
		if err == nil || len(shared.Digits) > shared.Exp { // fewer would say less than the term
			digits[i] = shared
		}
		if i == len(terms)-1 {
			break
		}
		for j, end := range ends {
			ends[j] = end.Sub(ctx, arith.Whole(a))
		}
		if ends[0].Sign()*ends[1].Sign() <= 0 {
			return false
		}
		for j, rest := range ends {
			if numerator < 0 {
				rest = rest.Neg()
			}
			ends[j] = rest.Inv()
		}
	}
	return full
}

// digitsOfTail returns how many digits are wanted of a tail with the term a.
func digitsOfTail(a *big.Int) int {
	if !a.IsInt64() {
		return 1 + tailPlaces
	}
	return len(arith.Abs(a).String()) + tailPlaces
}
