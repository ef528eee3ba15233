package forms

import (
	"context"
	"math/big"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/internal/work/fault"
)

// The limits on the bits of the denominator of a unit fraction, and on the terms of an Engel expansion.
const (
	maxUnitBits   = 1 << 22
	MaxEngelTerms = 10_000
)

// greedy returns a = ⌈q/p⌉, which gives the greatest unit fraction that is at most p/q, and the
// numerator of what is left: p/q = 1/a + rest/(a·q). As rest < p, the steps end.
func greedy(ctx context.Context, p, q *big.Int) (a, rest *big.Int) {
	work.Check(ctx)
	a, rest = arith.DivMod(ctx, arith.Neg(q), p)
	return arith.Neg(a), rest
}

// Egyptian returns the denominators of the greedy sum of unit fractions for p/q, which is from 0 up to 1.
func Egyptian(ctx context.Context, p, q *big.Int) (denominators []*big.Int, err error) {
	for p.Sign() > 0 {
		var a *big.Int
		a, p = greedy(ctx, p, q)
		if a.BitLen() > maxUnitBits {
			return nil, fault.New(fault.ErrTooLarge, "denominator %d of the greedy sum has over a million digits: the Engel expansion is a shorter sum of unit fractions", len(denominators)+1)
		}
		denominators = append(denominators, a)
		q = arith.Mul(ctx, q, a)
	}
	return denominators, nil
}

// Engel returns up to n terms of x = 1/a₁ + 1/(a₁·a₂) + …, for x > 0, and whether they are all. With
// an error it returns those that are proven.
//
// The numbers that start with given terms form an interval, so those on which two fractions around
// x agree are its own.
func Engel(ctx context.Context, x number.Value, n int) (terms []*big.Int, complete bool, err error) {
	for prec := 256; len(terms) < n && !complete && err == nil; prec *= 2 {
		if prec > maxUnitBits {
			return terms, false, fault.New(fault.ErrTooLarge, "more than %d terms of this Engel expansion need over a million digits", len(terms))
		}
		err = number.Bracket(ctx, x, prec, "another term", func(lo, hi arith.Frac) bool {
			shared, ended := sharedEngelTerms(ctx, lo, hi, n)
			if len(shared) <= len(terms) {
				return false
			}
			terms, complete = shared, ended
			return true
		})
	}
	return terms, complete, err
}

// sharedEngelTerms returns up to n terms that lo ≤ hi share, and whether both end there. Each step
// takes p/q to a·p/q − 1.
func sharedEngelTerms(ctx context.Context, lo, hi arith.Frac, n int) (terms []*big.Int, ended bool) {
	low, high := lo.Num, hi.Num
	for len(terms) < n && low.Sign() > 0 {
		var a, b *big.Int
		a, low = greedy(ctx, low, lo.Den)
		b, high = greedy(ctx, high, hi.Den)
		if a.Cmp(b) != 0 {
			return terms, false
		}
		terms = append(terms, a)
	}
	return terms, high.Sign() == 0
}
