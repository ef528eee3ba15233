package arith

import (
	"context"
	"math/big"

	"github.com/cfx/cfx/internal/arith/ntt"
	"github.com/cfx/cfx/internal/arith/school"
	"github.com/cfx/cfx/internal/work"
)

// Mul returns x·y.
func Mul(ctx context.Context, x, y *big.Int) *big.Int {
	shorter := min(size(x), size(y))
	switch {
	case shorter < smallWords || shorter < min(thresholds().school, thresholds().product):
		return plainMul(ctx, x, y)
	case shorter < thresholds().product:
		return Dot{A: x, B: y}.plain(ctx)
	}
	return Dots(ctx, Dot{A: x, B: y})[0]
}

func plainMul(ctx context.Context, x, y *big.Int) *big.Int {
	work.Check(ctx)
	switch {
	case x == One:
		return y
	case y == One:
		return x
	}
	return Dot{A: x, B: y}.result(ctx, new(big.Int).Mul(x, y))
}

// A Dot stands for A·B + C·D, or for A·B alone if C is nil.
type Dot struct{ A, B, C, D *big.Int }

// Dots evaluates several sums of products at once. An integer that appears more
// than once is transformed only once, and each sum is transformed back only
// once: a product of 2×2 matrices takes 12 transforms, and not 24. Each result has
// memory of its own.
func Dots(ctx context.Context, dots ...Dot) []*big.Int {
	var none transformCache
	return none.dots(ctx, dots...)
}

// ForSize returns a context for work on numbers of the given bits. Its products keep their
// scratch space in proportion, at a small cost in time, and from [CheckedBits] on are checked.
func ForSize(ctx context.Context, bits int) context.Context {
	if bits >= CheckedBits {
		ctx = WithChecks(ctx)
	}
	const share = 8       // one product of two such numbers needs nearly as much
	const least = 1 << 19 // words
	return ntt.WithBudget(ctx, max(share*int64(bits/64), least))
}

// A transformCache remembers the transforms of chosen integers from one call to the next.
type transformCache struct{ kept []operand }

// An operand is the factor for an integer, which is known by its memory, words.
// So x and Neg(x) are one operand.
type operand struct {
	words  []big.Word
	factor *ntt.Factor
}

// keep marks xs, so that their transforms are cached until release.
func (r *transformCache) keep(xs ...*big.Int) {
	for _, x := range xs {
		if size(x) >= thresholds().shared {
			r.kept = append(r.kept, operand{x.Bits(), &ntt.Factor{Words: wordsOf(x), Keep: true}})
		}
	}
}

// keepOnce is keep, unless r keeps something already.
func (r *transformCache) keepOnce(xs ...*big.Int) {
	if r.kept == nil {
		r.keep(xs...)
	}
}

func (r *transformCache) release() {
	for _, o := range r.kept {
		o.factor.Release()
	}
	r.kept = nil
}

// factor returns that of x: one that is kept, or one of the operands of a call, to which it
// adds a new one if need be.
func (r *transformCache) factor(x *big.Int, operands *[]operand) *ntt.Factor {
	w := x.Bits()
	for _, known := range [][]operand{r.kept, *operands} {
		for _, o := range known {
			if len(o.words) == len(w) && &o.words[0] == &w[0] {
				return o.factor
			}
		}
	}
	f := &ntt.Factor{Words: wordsOf(x)}
	*operands = append(*operands, operand{w, f})
	return f
}

// dots is Dots: the caller may change its results. The transform sees only magnitudes: it is asked for
// |A·B| ± |C·D|, and the sign of A·B is put back afterwards.
func (r *transformCache) dots(ctx context.Context, dots ...Dot) []*big.Int {
	var (
		z        = make([]*big.Int, len(dots))
		sums     []ntt.Sum
		operands []operand
	)
	for i, d := range dots {
		d = d.withoutZeroProduct()
		if !d.worthTransform(len(dots)) {
			z[i] = d.plain(ctx)
			continue
		}
		if sums == nil {
			sums = make([]ntt.Sum, 0, len(dots))
			operands = make([]operand, 0, 2*len(dots)+2)
		}
		s := ntt.Sum{A: r.factor(d.A, &operands), B: r.factor(d.B, &operands)}
		if d.C != nil {
			s.C, s.D = r.factor(d.C, &operands), r.factor(d.D, &operands)
			s.Subtract = d.subtracts()
		}
		sums = append(sums, s)
	}
	if sums == nil {
		return z
	}
	work.Check(ctx)
	ntt.Sums(ctx, sums)
	for i, d := range dots {
		if z[i] != nil {
			continue
		}
		d = d.withoutZeroProduct()
		s := &sums[0]
		sums = sums[1:]
		flipped := d.A.Sign() != d.B.Sign()
		z[i] = d.result(ctx, fromWords(s.Words, s.Negative != flipped))
	}
	return z
}

// withoutZeroProduct drops a product that is zero, unless it is the only one.
func (d Dot) withoutZeroProduct() Dot {
	switch {
	case d.C == nil:
	case d.C.Sign() == 0 || d.D.Sign() == 0:
		return Dot{A: d.A, B: d.B}
	case d.A.Sign() == 0 || d.B.Sign() == 0:
		return Dot{A: d.C, B: d.D}
	}
	return d
}

// shorter returns the words of the shorter factor of the longer product.
func (d Dot) shorter() int {
	n := min(size(d.A), size(d.B))
	if d.C != nil {
		n = max(n, min(size(d.C), size(d.D)))
	}
	return n
}

// subtracts reports whether the two products of d differ in sign.
func (d Dot) subtracts() bool { return d.A.Sign()*d.B.Sign() != d.C.Sign()*d.D.Sign() }

// worthTransform reports whether d, in a batch of count sums, is worth a transform.
func (d Dot) worthTransform(count int) bool {
	n := d.shorter()
	if n < smallWords {
		return false
	}
	return n >= thresholds().product || count > 1 && n >= thresholds().shared
}

// plain returns the value of d, which has no zero product beside another, without a transform.
func (d Dot) plain(ctx context.Context) *big.Int {
	work.Check(ctx)
	n := d.shorter()
	if n >= smallWords && n >= thresholds().school && n <= school.MostWords {
		return d.result(ctx, d.bySchool())
	}
	z := allocWords(size(d.A)+size(d.B)).Mul(d.A, d.B)
	if d.C != nil {
		second := allocWords(size(d.C)+size(d.D)).Mul(d.C, d.D)
		z.Add(z, second)
		Recycle(second)
	}
	return d.result(ctx, z)
}

func (d Dot) bySchool() *big.Int {
	var c, e []uint64
	if d.C != nil {
		c, e = wordsOf(d.C), wordsOf(d.D)
	}
	words, negative := school.Sum(wordsOf(d.A), wordsOf(d.B), c, e, d.C != nil && d.subtracts())
	return fromWords(words, negative != (d.A.Sign() != d.B.Sign()))
}
