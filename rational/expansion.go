package rational

import (
	"context"
	"math"
	"math/big"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/expand"
	"github.com/cfx/cfx/internal/expand/kinds"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/internal/work/fault"
)

// An Expansion is a list of terms, at four bytes for all but the rare huge one.
// It is the start of a continued fraction, or a whole finite one, or the terms
// before a period followed by one period. The zero value has no terms.
type Expansion struct {
	kind     kinds.Kind
	terms    arith.Terms
	period   int
	complete bool
}

// Expand returns the first n terms of x, or all if it has fewer. With an error, also
// that of the context, it returns the terms proven so far.
func (x Number) Expand(ctx context.Context, n int) (Expansion, error) {
	return compute(ctx, x, func(v number.Value) (Expansion, error) {
		k := kinds.Kind(x.kind)
		if err := checkTerms(ctx, v, k, n, number.Held); err != nil {
			return Expansion{}, err
		}
		terms, complete, err := expand.TryTake(number.Metered(ctx, v, n), number.TermsOf(ctx, v, k), n)
		return Expansion{kind: k, terms: terms, complete: complete}, err
	})
}

// ExpandAll returns all there is to know: every term of a rational, the shortest
// period of a quadratic surd and the terms before it, or the terms that hold
// throughout an inexact number, which come with [ErrInexact]. Any other number
// gives [ErrInvalid].
func (x Number) ExpandAll(ctx context.Context) (Expansion, error) {
	return compute(ctx, x, func(v number.Value) (Expansion, error) {
		switch v := v.(type) {
		case *number.Real:
			return Expansion{}, invalid("the expansion is not known to end or repeat: ask for a number of terms")
		case number.Quadratic:
			terms, period, err := kinds.Kind(x.kind).Period(ctx, v.Surd)
			if err != nil {
				return Expansion{}, err
			}
			terms.Extend(period)
			return Expansion{kinds.Kind(x.kind), terms, period.Len(), true}, nil
		}
		if x.kind != Negative {
			return x.Expand(ctx, math.MaxInt)
		}
		// One large regular term makes as many negative ones.
		e, err := x.Expand(ctx, maxNegative)
		if err == nil && !e.complete {
			return Expansion{}, fault.New(ErrTooLarge, "the expansion has more than %d terms", maxNegative)
		}
		return e, err
	})
}

// maxNegative bounds a whole negative expansion.
const maxNegative = 2_000_000

// Kind returns the kind of the terms.
func (e Expansion) Kind() Kind { return Kind(e.kind) }

// Len returns the number of terms, with one period if there is one.
func (e Expansion) Len() int { return e.terms.Len() }

// Term returns term i, or nil unless 0 ≤ i < Len.
func (e Expansion) Term(i int) *big.Int {
	if i < 0 || i >= e.Len() {
		return nil
	}
	return arith.Copy(e.terms.At(i))
}

// Period returns how many of the last terms repeat for ever, or 0.
func (e Expansion) Period() int { return e.period }

// Complete reports whether e determines its number: it ends, or has a period.
func (e Expansion) Complete() bool { return e.complete }

// Long returns the other form of a finite regular expansion, in which the last
// term a becomes a − 1, 1. It returns any other expansion as it is.
func (e Expansion) Long() Expansion {
	last := e.Len() - 1
	if !e.complete || e.period > 0 || e.kind != kinds.Regular || last > 0 && arith.IsOne(e.terms.At(last)) {
		return e
	}
	long := e.terms.Slice(0, last)
	long.Append(arith.Sub(e.terms.At(last), arith.One))
	long.AppendWord(1)
	e.terms = long
	return e
}

// Convergent returns the value of terms 0 to n, by a product tree.
func (e Expansion) Convergent(ctx context.Context, n int) (Fraction, error) {
	return work.Try(ctx, func() (Fraction, error) {
		if n < 0 || n >= e.Len() {
			return Fraction{}, invalid("there is no convergent %d: the expansion has %d terms, counted from 0", n, e.Len())
		}
		return Fraction{e.kind.Matrix(ctx, e.terms.Slice(0, n+1), 0).Convergent()}, nil
	})
}

// AppendTerms appends terms i to j−1 in base ten, with the separator between
// them. It leaves out indexes that e does not have.
func (e Expansion) AppendTerms(dst []byte, i, j int, separator string) []byte {
	i, j = max(i, 0), min(j, e.Len())
	if i >= j {
		return dst
	}
	return e.terms.Slice(i, j).AppendText(context.Background(), dst, separator)
}

// String returns e as [-3; 1, 2, 2] or [3; (1, 1, 1, 1, 6)] or [3; 7, 15, ...].
// The name of any kind but the regular one comes first. [Parse] reads it back.
func (e Expansion) String() string {
	head := e.Len() - e.period
	opening := "["
	if e.kind != kinds.Regular {
		opening = e.Kind().String() + opening
	}
	text := e.AppendTerms([]byte(opening), 0, min(head, 1), "")
	separator := "; "
	if head == 0 {
		separator = ""
	} else if head > 1 {
		text, separator = e.AppendTerms(append(text, separator...), 1, head, ", "), ", "
	}
	if e.period > 0 {
		text = append(e.AppendTerms(append(text, separator+"("...), head, e.Len(), ", "), ')')
	} else if !e.complete {
		text = append(text, separator+"..."...)
	}
	return string(append(text, ']'))
}
