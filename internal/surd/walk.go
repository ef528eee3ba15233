package surd

import (
	"context"
	"math/big"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/expand"
	"github.com/cfx/cfx/internal/work"
)

// The continued fraction of a surd, in integers.
//
// Write the surd as (P + √D)/Q, with an integer R such that D = P² + Q·R. Subtract its floor a,
// and put P′ = aQ − P. What is left is (√D − P′)/Q, and its reciprocal, the next tail (or
// complete quotient), is (P′ + √D)/Q′ with Q′ = (D − P′²)/Q. Now
// D − P′² = QR + (P + P′)(P − P′) and P + P′ = aQ, so that division is exact, and a step needs
// neither it nor D:
//
//	a = ⌊(P + √D)/Q⌋    P′ = aQ − P    Q′ = R + a(P − P′)    R′ = Q
//
// A tail is reduced when it is above 1 and its conjugate (P − √D)/Q lies between
// −1 and 0, that is when 0 < P < √D and √D − P < Q < √D + P. By Galois's theorem
// those are exactly the tails inside the period. As √D is irrational, two tails
// are equal only if their P and Q are, so the period is over when the first
// reduced P and Q come back.
//
// For √19, whose first tail is not reduced, and whose second comes back:
//
//	P   0  4  2  3  3  2  4  4
//	Q   1  3  5  2  5  3  1  3
//	R  19  1  3  5  2  5  3  1
//	a   4  2  1  3  1  2  8  2      √19 = [4; (2, 1, 3, 1, 2, 8)]

// A Walker steps through the tails (P + √D)/Q of a surd, where D = P² + Q·R.
type Walker struct {
	P, Q, R *big.Int
	Root    *big.Int // ⌊√D⌋
}

// NewWalker returns a Walker at (p + √d)/q, where q divides d − p² and d is not a square.
func NewWalker(ctx context.Context, p, q, d *big.Int) Walker {
	root, _ := arith.Sqrt(ctx, d)
	qr := arith.Sub(d, arith.Mul(ctx, p, p))
	return Walker{P: p, Q: q, R: arith.Div(ctx, qr, q), Root: root}
}

// Walk returns a Walker at the irrational s.
func (s Surd) Walk(ctx context.Context) Walker {
	// The greater root of a·x² + b·x + c is (−b + √(b² − 4ac))/2a.
	f := s.Polynomial(ctx)
	a, b, c := f[2], f[1], f[0]
	p, q, r := arith.Neg(b), a, arith.Neg(c)
	if b.Bit(0) == 0 { // a factor 2 cancels
		p = arith.Shift(p, -1)
	} else {
		q, r = arith.Shift(q, 1), arith.Shift(r, 1)
	}
	if s.B.Sign() < 0 { // the lesser root
		p, q, r = arith.Neg(p), arith.Neg(q), arith.Neg(r)
	}
	d := arith.Dots(ctx, arith.Dot{A: p, B: p, C: q, D: r})[0]
	root, _ := arith.Sqrt(ctx, d)
	return Walker{P: p, Q: q, R: r, Root: root}
}

// Floor returns the floor of the tail. The numerator lies strictly between two
// neighbouring integers, where there is no multiple of Q. So the floor is that of
// the lower one over Q if Q > 0, and that of the upper one if Q < 0.
func (w Walker) Floor(ctx context.Context) *big.Int {
	numerator := arith.Add(w.P, w.Root)
	if w.Q.Sign() < 0 {
		numerator.Add(numerator, arith.One)
	}
	return arith.Div(ctx, numerator, w.Q)
}

// After returns the walker at 1/(tail − a), for any integer a.
func (w Walker) After(ctx context.Context, a *big.Int) Walker {
	p := arith.Sub(arith.Mul(ctx, a, w.Q), w.P)
	q := arith.Add(w.R, arith.Mul(ctx, a, arith.Sub(w.P, p)))
	return Walker{P: p, Q: q, R: w.Q, Root: w.Root}
}

// Step moves to the next tail and returns the term it passed.
func (w *Walker) Step(ctx context.Context) *big.Int {
	a := w.Floor(ctx)
	*w = w.After(ctx, a)
	return a
}

// Reduced reports whether the tail lies in the period. For an integer n,
// n < √D says the same as n ≤ Root.
func (w Walker) Reduced() bool {
	return w.P.Sign() > 0 && w.P.Cmp(w.Root) <= 0 &&
		w.Q.Cmp(arith.Sub(w.Root, w.P)) > 0 && w.Q.Cmp(arith.Add(w.Root, w.P)) <= 0
}

// Same reports whether w and v, which have the same D, are at the same tail.
func (w Walker) Same(v Walker) bool { return w.P.Cmp(v.P) == 0 && w.Q.Cmp(v.Q) == 0 }

// slowBatch is how many terms Next finds at a time in big integers.
const slowBatch = 256

// Next implements expand.Source.
func (w *Walker) Next(ctx context.Context, dst *arith.Terms, d expand.Demand) error {
	work.Check(ctx)
	words, fits := w.Words()
	if !fits {
		for i := 0; i < min(d.Terms, slowBatch) && !fits; i++ {
			dst.Append(w.Step(ctx))
			_, fits = w.Words()
		}
		return nil
	}
	dst.Grow(min(d.Terms, expand.Batch))
	for range min(d.Terms, expand.Batch) {
		var a uint64
		words, a = words.Step()
		dst.AppendWord(a)
	}
	*w = words.Big()
	return nil
}
