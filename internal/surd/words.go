package surd

import "github.com/cfx/cfx/internal/arith"

// Inside the period a step fits in machine words, if Root = ⌊√D⌋ is below 2⁶³.
// The tail is reduced, and so is the next, which gives these ranges:
//
//	P, P′       1 … Root
//	P + Root    at most 2·Root, which is below 2⁶⁴
//	Q, Q′, a    1 … P + Root, or P′ + Root for Q′
//	R           the Q of the tail before, which is reduced too
//
// Only P − P′ can leave the range, by being negative. It goes into nothing but a
// product and a sum, which are right modulo 2⁶⁴, and their result Q′ is in range.
// So Q′ is right.
//
// No greater Root will do. For D = 2¹²⁶ + 1 it is 2⁶³, the second tail has
// P = Root and Q = 1, and P + Root wraps around to 0.

// WordRootBits is the greatest length of ⌊√D⌋ that a WordWalker can take.
const WordRootBits = 63

// A WordWalker is a Walker at a reduced tail, in machine words.
type WordWalker struct{ P, Q, R, Root uint64 }

// Words returns w in machine words, if it is reduced and fits.
func (w Walker) Words() (WordWalker, bool) {
	if w.Root.BitLen() > WordRootBits || !w.P.IsUint64() || !w.Q.IsUint64() {
		return WordWalker{}, false
	}
	v := WordWalker{P: w.P.Uint64(), Q: w.Q.Uint64(), R: w.R.Uint64(), Root: w.Root.Uint64()}
	reduced := v.P <= v.Root && v.Root-v.P < v.Q && v.Q <= v.Root+v.P // so P > 0
	return v, reduced
}

// Step returns the next tail and the term it passed.
func (w WordWalker) Step() (WordWalker, uint64) {
	numerator := w.P + w.Root
	a := numerator / w.Q
	p := w.Root - numerator%w.Q // aQ − P, without the product
	return WordWalker{P: p, Q: w.R + a*(w.P-p), R: w.Q, Root: w.Root}, a
}

// Big returns w in big integers.
func (w WordWalker) Big() Walker {
	n := arith.Word
	return Walker{P: n(w.P), Q: n(w.Q), R: n(w.R), Root: n(w.Root)}
}
