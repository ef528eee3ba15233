package main

import (
	"context"
	"fmt"
	"math/big"
	"time"

	"github.com/cfx/cfx/rational"
)

// These time small jobs in the library, from the making of the number on, beside the
// loops that a user of math/big would write.

// meanTime times a job that ends with a fraction, which is its output.
func meanTime(repeats int, job func() (p, q *big.Int, err error)) (r result, err error) {
	var p, q *big.Int
	start := time.Now()
	for i := 0; i < repeats && err == nil; i++ {
		p, q, err = job()
	}
	return result{time: time.Since(start) / time.Duration(repeats), output: fmt.Sprint(p, "/", q)}, err
}

// lastConvergent goes through the first n convergents of x.
func lastConvergent(x rational.Number, n int) (p, q *big.Int, err error) {
	var last rational.Fraction
	for last, err = range x.Convergents(context.Background()) {
		n--
		if n == 0 {
			break
		}
	}
	return last.Num(), last.Den(), err
}

func rootConvergents(n, repeats int) (result, error) {
	return meanTime(repeats, func() (p, q *big.Int, err error) { return lastConvergent(rational.Sqrt(big.NewInt(2)), n) })
}

func fractionConvergents(n, repeats int) (result, error) {
	x := big.NewRat(355, 113)
	return meanTime(repeats, func() (p, q *big.Int, err error) { return lastConvergent(rational.FromRat(x), n) })
}

// plainConvergents goes through n convergents, or until next has no term. Each is new
// memory, as a caller who keeps them needs.
func plainConvergents(n int, next func() *big.Int) (p, q *big.Int, err error) {
	p, q = big.NewInt(1), big.NewInt(0)
	pBefore, qBefore := big.NewInt(0), big.NewInt(1)
	for range n {
		a := next()
		if a == nil {
			break
		}
		pNext, qNext := new(big.Int).Mul(a, p), new(big.Int).Mul(a, q)
		p, pBefore = pNext.Add(pNext, pBefore), p
		q, qBefore = qNext.Add(qNext, qBefore), q
	}
	return p, q, nil
}

// plainRootConvergents walks the tails (m + √2)/d in place.
func plainRootConvergents(n, repeats int) (result, error) {
	return meanTime(repeats, func() (p, q *big.Int, err error) {
		radicand, m, d := big.NewInt(2), big.NewInt(0), big.NewInt(1)
		root, a, t := new(big.Int).Sqrt(radicand), new(big.Int), new(big.Int)
		return plainConvergents(n, func() *big.Int {
			a.Quo(t.Add(root, m), d)
			m.Sub(t.Mul(d, a), m)
			d.Quo(t.Sub(radicand, t.Mul(m, m)), d)
			return a
		})
	})
}

// plainFractionConvergents runs Euclid's algorithm in place.
func plainFractionConvergents(n, repeats int) (result, error) {
	x := big.NewRat(355, 113)
	return meanTime(repeats, func() (p, q *big.Int, err error) {
		u, v, a, r := new(big.Int).Set(x.Num()), new(big.Int).Set(x.Denom()), new(big.Int), new(big.Int)
		return plainConvergents(n, func() *big.Int {
			if v.Sign() == 0 {
				return nil
			}
			a.QuoRem(u, v, r)
			u, v, r = v, r, u
			return a
		})
	})
}
