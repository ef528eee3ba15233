// Package pattern holds regular continued fractions whose terms are polynomials in a
// repeating block, as those of e = [2; (1, 2k, 1)] are. Hurwitz studied them.
//
//   - source.go gives their terms.
//   - homography.go finds the pattern of (ax + b)/(cx + d) from that of x, with proof.
//   - guess.go finds a pattern that fits some terms.
package pattern

import (
	"context"
	"math/big"
	"slices"
	"strings"

	"github.com/cfx/cfx/internal/algebra/poly"
	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/internal/work/fault"
)

// A Pattern is the terms of Head, and then those of Block for k = 1, 2, 3, ….
type Pattern struct {
	Head  arith.Terms
	Block []poly.Poly
}

// E is Euler's pattern of e.
func E() Pattern {
	one := poly.FromInts(arith.One)
	p := Pattern{Block: []poly.Poly{one, poly.FromInts(arith.Zero, arith.Two), one}}
	p.Head.AppendWord(2)
	return p
}

// MaxLength bounds the head and the block of a pattern that is sought.
const MaxLength = 100_000

// ErrLength says that a pattern would pass MaxLength.
var ErrLength = fault.New(fault.ErrTooLarge, "the pattern is longer than the limit of %d terms: ask for the terms themselves", MaxLength)

// Grows reports whether some term of p depends on k.
func (p Pattern) Grows() bool { return slices.ContainsFunc(p.Block, grows) }

func grows(f poly.Poly) bool { return f.Degree() > 0 }

func at(ctx context.Context, f poly.Poly, k int) arith.Frac {
	work.Check(ctx)
	return f.Eval(ctx, arith.SmallFrac(int64(k), 1))
}

// line returns the polynomial in k that is first at k = 1, and rises by step.
func line(ctx context.Context, first, step arith.Frac) poly.Poly {
	return poly.New(first.Sub(ctx, step), step)
}

// maxDip bounds the k from which a term must be seen to stay positive.
const maxDip = 1 << 16

// CheckTerm returns an error unless f is a positive integer at each k ≥ 1.
//
// A polynomial is whole everywhere if it is at more successive points than its degree, as
// its differences there are whole.
func CheckTerm(ctx context.Context, f poly.Poly) error {
	settled := 0
	if f.Lead().Sign() > 0 {
		settled = f.Primitive(ctx).SignSettles(ctx, maxDip)
	}
	for k := 1; k <= max(len(f), settled, 1); k++ {
		value := at(ctx, f, k)
		if !value.IsInt() || value.Sign() <= 0 {
			return fault.Invalid("each term of a pattern must be a positive integer for k = 1, 2, 3, …, and %s is %s at k = %d",
				fault.Brief(termText(ctx, f, false)), fault.Brief(value.Text(ctx)), k)
		}
	}
	switch {
	case f.Lead().Sign() < 0:
		return fault.Invalid("each term of a pattern must be a positive integer for k = 1, 2, 3, …, and %s ends up negative", fault.Brief(termText(ctx, f, false)))
	case settled == 0:
		return fault.New(fault.ErrTooLarge, "cannot show that %s stays positive: it must rise for ever from k = %d on", fault.Brief(termText(ctx, f, false)), maxDip)
	}
	return nil
}

// isRegular reports whether all the terms of p after the first are proven positive integers.
func (p Pattern) isRegular(ctx context.Context) bool {
	for i := 1; i < p.Head.Len(); i++ {
		if p.Head.At(i).Sign() <= 0 {
			return false
		}
	}
	return !slices.ContainsFunc(p.Block, func(f poly.Poly) bool { return CheckTerm(ctx, f) != nil })
}

// term returns term i of the blocks, counted from the first at k = 1.
func (p Pattern) term(ctx context.Context, i int) *big.Int {
	return at(ctx, p.Block[i%len(p.Block)], 1+i/len(p.Block)).Num
}

// WithHead returns the same terms with one block more in the head.
func (p Pattern) WithHead(ctx context.Context) Pattern {
	longer := Pattern{Head: p.Head.Slice(0, p.Head.Len())}
	for i, f := range p.Block {
		longer.Head.Append(p.term(ctx, i))
		longer.Block = append(longer.Block, f.Compose(ctx, poly.New(one, one)))
	}
	return longer
}

// Shortest returns the same terms with the shortest block, and then the shortest head that
// holds the first term. The head of p must hold that too.
func (p Pattern) Shortest(ctx context.Context) Pattern {
	block := shortestBlock(ctx, p.Block)
	length, taken := len(block), 0
	// The block takes over the terms of the head that it has at k = 0, −1, ….
	for taken < p.Head.Len()-1 {
		before := at(ctx, block[length-1-taken%length], -taken/length)
		if !before.Equal(arith.Whole(p.Head.At(p.Head.Len() - 1 - taken))) {
			break
		}
		taken++
	}
	rolled := make([]poly.Poly, length)
	for i, f := range block {
		delay := (i + taken) / length
		rolled[(i+taken)%length] = f.Compose(ctx, line(ctx, arith.SmallFrac(int64(1-delay), 1), one))
	}
	return Pattern{p.Head.Slice(0, p.Head.Len()-taken), rolled}
}

var one = arith.Whole(arith.One)

// shortestBlock returns the shortest block with the terms of the given one. Its length divides
// the other: two periods of a sequence make their greatest common divisor one.
//
// A block is several runs of a shorter one if each term is the one a run before it, with k
// greater by the run's share of the block. So (2k-1, 2k) is two runs of (k).
func shortestBlock(ctx context.Context, block []poly.Poly) []poly.Poly {
	for length := 1; length < len(block); length++ {
		if len(block)%length != 0 {
			continue
		}
		share := arith.SmallFrac(int64(length), int64(len(block)))
		later := poly.New(share, one)
		i := length
		for i < len(block) && block[i].Equal(block[i-length].Compose(ctx, later)) {
			i++
		}
		if i < len(block) {
			continue
		}
		run := make([]poly.Poly, length)
		for i := range run {
			run[i] = block[i].Compose(ctx, line(ctx, one, share))
		}
		return run
	}
	return block
}

// Text returns p in the form [2; (1, 2k, 1)].
func (p Pattern) Text(ctx context.Context) string { return p.text(ctx, false, "(", ")") }

// LaTeX returns p with a bar over its block.
func (p Pattern) LaTeX(ctx context.Context) string {
	if !p.Grows() {
		return p.text(ctx, true, `\overline{`, "}")
	}
	return p.text(ctx, true, `\overline{`, "}") + `_{k=1}^{\infty}`
}

func (p Pattern) text(ctx context.Context, latex bool, open, shut string) string {
	var parts, block []string
	for i := range p.Head.Len() {
		parts = append(parts, arith.Decimal(ctx, p.Head.At(i)))
	}
	for _, f := range p.Block {
		block = append(block, termText(ctx, f, latex))
	}
	parts = append(parts, open+strings.Join(block, ", ")+shut)
	if len(parts) == 1 {
		return "[" + parts[0] + "]"
	}
	return "[" + parts[0] + "; " + strings.Join(parts[1:], ", ") + "]"
}

// termText returns f in the form 6k-4 or (k^2+k)/2.
func termText(ctx context.Context, f poly.Poly, latex bool) string {
	den := poly.Content(ctx, f).Den
	whole := poly.Notation{Variable: "k", LaTeX: latex}.Text(ctx, f.Scale(ctx, arith.Whole(den)))
	whole = strings.NewReplacer(" ", "", "*", "").Replace(whole)
	switch {
	case arith.IsOne(den):
		return whole
	case strings.ContainsAny(whole[1:], "+-"):
		whole = "(" + whole + ")"
	}
	return whole + "/" + arith.Decimal(ctx, den)
}
