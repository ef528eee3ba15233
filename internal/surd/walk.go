package surd

import (
	"context"
	"math/big"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/expand"
	"github.com/cfx/cfx/internal/work"
)

// A Walker steps through the tails (P + √D)/Q of a surd. It keeps R with
// D = P² + Q·R, so that a step needs neither D nor a second division:
//
//	a = ⌊(P + √D)/Q⌋    P′ = aQ − P    Q′ = R + a(P − P′)    R′ = Q
//
// A tail is reduced when 0 < P < √D and √D − P < Q < √D + P. By Galois's
// theorem those are exactly the tails inside the period, and two of them are
// equal only if their P and Q are.
type Walker struct {
	P, Q, R *big.Int
	Root    *big.Int // ⌊√D⌋
}

// NewWalker starts at (p + √d)/q, where q divides d − p² and d is no square.
func NewWalker(ctx context.Context, p, q, d *big.Int) Walker {
	root, _ := arith.Sqrt(ctx, d)
	return Walker{p, q, arith.Div(ctx, arith.Sub(d, arith.Mul(ctx, p, p)), q), root}
}

// Walk starts at the irrational s.
func (s Surd) Walk(ctx context.Context) Walker {
	// With a·x² + b·x + c minimal, s = (∓b + √(b² − 4ac))/(±2a).
	f := s.Polynomial(ctx)
	p, q, r := arith.Neg(f[1]), arith.Shift(f[2], 1), arith.Neg(arith.Shift(f[0], 1))
	if p.Bit(0) == 0 {
		p, q, r = arith.Shift(p, -1), f[2], arith.Neg(f[0])
	}
	if s.B.Sign() < 0 {
		p, q, r = arith.Neg(p), arith.Neg(q), arith.Neg(r)
	}
	root, _ := arith.Sqrt(ctx, arith.Dots(ctx, arith.Dot{A: p, B: p, C: q, D: r})[0])
	return Walker{p, q, r, root}
}

// Floor returns the floor of the tail.
func (w Walker) Floor(ctx context.Context) *big.Int {
	above := arith.Add(w.P, w.Root)
	if w.Q.Sign() < 0 {
		above.Add(above, arith.One)
	}
	return arith.Div(ctx, above, w.Q)
}

// After returns the walker at 1/(tail − a), for any integer a.
func (w Walker) After(ctx context.Context, a *big.Int) Walker {
	p := arith.Sub(arith.Mul(ctx, a, w.Q), w.P)
	return Walker{p, arith.Add(w.R, arith.Mul(ctx, a, arith.Sub(w.P, p))), w.Q, w.Root}
}

// Step moves to the next tail and returns the term it passed.
func (w *Walker) Step(ctx context.Context) *big.Int {
	a := w.Floor(ctx)
	*w = w.After(ctx, a)
	return a
}

// Reduced reports whether the tail lies in the period.
func (w Walker) Reduced() bool {
	return w.P.Sign() > 0 && w.P.Cmp(w.Root) <= 0 &&
		w.Q.Cmp(arith.Sub(w.Root, w.P)) > 0 && w.Q.Cmp(arith.Add(w.Root, w.P)) <= 0
}

// Same reports whether two walkers over one D are at the same tail.
func (w Walker) Same(v Walker) bool { return w.P.Cmp(v.P) == 0 && w.Q.Cmp(v.Q) == 0 }

// A WordWalker is a Walker at a reduced tail with √D below 2⁶³, so that P, Q
// and R are below 2⁶⁴.
type WordWalker struct{ P, Q, R, Root uint64 }

// Words returns w in machine words, if it is reduced and fits.
func (w Walker) Words() (WordWalker, bool) {
	v := WordWalker{w.P.Uint64(), w.Q.Uint64(), w.R.Uint64(), w.Root.Uint64()}
	fits := w.Root.BitLen() <= 63 && w.P.IsUint64() && w.Q.IsUint64()
	return v, fits && 0 < v.P && v.P <= v.Root && v.Root-v.P < v.Q && v.Q <= v.Root+v.P
}

// Step returns the next tail and the term it passed. P − P′ may wrap around,
// but Q′ fits, so it comes out right.
func (w WordWalker) Step() (WordWalker, uint64) {
	a, p := (w.P+w.Root)/w.Q, w.Root-(w.P+w.Root)%w.Q
	return WordWalker{p, w.R + a*(w.P-p), w.Q, w.Root}, a
}

// Big returns w in big integers.
func (w WordWalker) Big() Walker {
	n := func(x uint64) *big.Int { return new(big.Int).SetUint64(x) }
	return Walker{n(w.P), n(w.Q), n(w.R), n(w.Root)}
}

// Next makes a walker an expand.Source.
func (w *Walker) Next(ctx context.Context, dst *arith.Terms, d expand.Demand) error {
	work.Check(ctx)
	want := min(d.Terms, expand.Batch)
	small, ok := w.Words()
	if !ok {
		for range min(want, 256) {
			dst.Append(w.Step(ctx))
		}
		return nil
	}
	for range want {
		var a uint64
		small, a = small.Step()
		dst.AppendWord(a)
	}
	*w = small.Big()
	return nil
}
