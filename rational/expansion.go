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

// An Expansion is a list of continued-fraction terms. It holds a prefix of a
// continued fraction, a whole finite one, or a preperiod followed by one
// period. Each term takes four bytes, except the rare term that does not fit.
// The zero value has no terms.
type Expansion struct {
	kind     kinds.Kind
	terms    arith.Terms
	period   int
	complete bool
}

// Expand returns the first n terms of x, or all of them if x has fewer. If it
// fails or ctx is done, it returns the terms proven so far along with the
// error.
func (x Number) Expand(ctx context.Context, n int) (Expansion, error) {
	if x.Err() != nil {
		return Expansion{}, x.Err()
	}
	return work.Try(ctx, func() (Expansion, error) { // not compute, which reads ahead in a sequence
		v, k := x.value(), kinds.Kind(x.kind)
		if err := checkTerms(ctx, v, k, n, number.Held); err != nil {
			return Expansion{}, err
		}
		terms, complete, err := expand.TryTake(number.Metered(ctx, v, n), number.TermsOf(ctx, v, k), n)
		return Expansion{kind: k, terms: terms, complete: complete}, err
	})
}

// ExpandAll returns the whole expansion of x. For a rational, that is every
// term. For a quadratic surd, it is the preperiod and the shortest period. For
// an inexact number, it is the terms common to the whole interval, along with
// [ErrInexact]. For any other number, the error is [ErrInvalid].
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
		// A regular term a becomes about a negative terms, so the length needs a
		// bound.
		e, err := x.Expand(ctx, maxNegative)
		if err == nil && !e.complete {
			return Expansion{}, fault.New(ErrTooLarge, "the expansion has more than %d terms", maxNegative)
		}
		return e, err
	})
}

// maxNegative is the most terms of the negative kind that ExpandAll returns.
const maxNegative = 2_000_000

// Kind returns the kind of continued fraction that e is.
func (e Expansion) Kind() Kind { return Kind(e.kind) }

// Len returns the number of terms in e. A period counts once.
func (e Expansion) Len() int { return e.terms.Len() }

// Term returns term i of e, or nil unless 0 ≤ i < e.Len().
func (e Expansion) Term(i int) *big.Int {
	if i < 0 || i >= e.Len() {
		return nil
	}
	return arith.Copy(e.terms.At(i))
}

// Period returns the length of e's period, or 0 if it has none. The period is
// the last e.Period() terms.
func (e Expansion) Period() int { return e.period }

// Complete reports whether e determines its number, that is, whether e is a
// whole finite expansion or has a period.
func (e Expansion) Complete() bool { return e.complete }

// Long returns the long form of e, in which the last term a becomes the two
// terms a − 1, 1. It returns e unchanged unless e is a whole finite regular
// expansion in its short form.
func (e Expansion) Long() Expansion {
	last := e.Len() - 1
	if !e.complete || e.period > 0 || e.kind != kinds.Regular || last > 0 && arith.IsOne(e.terms.At(last)) {
		return e
	}
	e.terms = e.terms.Long()
	return e
}

// Convergent returns the value of terms 0 to n of e, in near-linear time. A
// period repeats as often as that takes. The error is [ErrInvalid] if n is
// negative, or if e has no period and n ≥ e.Len().
func (e Expansion) Convergent(ctx context.Context, n int) (Fraction, error) {
	return work.Try(ctx, func() (Fraction, error) {
		switch {
		case n < 0 || n >= e.Len() && e.period == 0:
			return Fraction{}, invalid("there is no convergent %d: the expansion has %d terms, counted from 0", n, e.Len())
		case n < e.Len():
			return Fraction{e.kind.Matrix(ctx, e.terms.Slice(0, n+1), 0).Convergent()}, nil
		}
		m, err := e.matrixPastPeriod(ctx, n)
		if err != nil {
			return Fraction{}, err
		}
		return Fraction{m.Convergent()}, nil
	})
}

// matrixPastPeriod returns the matrix of terms 0 to n of the periodic e, for n ≥ e.Len().
func (e Expansion) matrixPastPeriod(ctx context.Context, n int) (arith.Matrix, error) {
	head := e.Len() - e.period
	// The signs of the negative kind repeat after two periods, if not after one.
	cycle := e.terms.Slice(head, e.Len())
	cycle.Extend(e.terms.Slice(head, e.Len()))
	m := e.kind.Matrix(ctx, cycle, head)
	cycles, last := (n-head)/cycle.Len(), (n-head)%cycle.Len()
	trace := arith.Add(m.A, m.D) // which is about the factor that a cycle gains
	err := number.AffordExact(ctx, float64(cycles)*float64(trace.BitLen()))
	if err != nil {
		return m, err
	}
	start := e.kind.Matrix(ctx, e.terms.Slice(0, head), 0)
	end := e.kind.Matrix(ctx, cycle.Slice(0, last+1), head)
	return start.Mul(ctx, m.Pow(ctx, int64(cycles))).Mul(ctx, end), nil
}

// AppendTerms appends terms i to j−1 of e to dst, in base ten and joined by
// separator, and returns the extended buffer. It ignores indexes outside e.
func (e Expansion) AppendTerms(dst []byte, i, j int, separator string) []byte {
	i, j = max(i, 0), min(j, e.Len())
	if i >= j {
		return dst
	}
	return e.terms.Slice(i, j).AppendText(context.Background(), dst, separator)
}

// String returns e in a form that [Parse] reads: [-3; 1, 2, 2] for a finite
// expansion, [3; (1, 1, 1, 1, 6)] for a periodic one, and [3; 7, 15, ...] for a
// prefix. Unless e is regular, the name of its kind precedes the bracket.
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
