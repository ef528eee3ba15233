package answer

import (
	"context"
	"iter"
	"math"
	"math/big"

	"github.com/cfx/cfx/rational"
)

// A ConvergentsRequest asks for the fractions that the expansion of X passes through.
type ConvergentsRequest struct {
	X rational.Number
	// Kind, if nil, is the regular one, or for a generalised continued fraction its own.
	Kind   *rational.Kind
	Terms  int
	MaxDen *big.Int
	Index  *int // give this one alone
	Semi   bool // give each fraction that is closer than all with smaller denominators
	Bare   bool // leave out the errors, which cost more than the fractions
}

// Convergents is a list of convergents.
type Convergents struct {
	remarks
	Rows iter.Seq2[Convergent, error]
	// Consecutive says that the rows are those of a regular expansion, with none left out.
	Consecutive bool
}

// A Convergent p/q has the error x − p/q, and Alpha is q² times that. Its Term is nil in
// a generalised continued fraction.
type Convergent struct {
	rational.Step
	Error, Alpha Figure
}

// Ask lists the convergents. Any error comes with the rows.
func (q ConvergentsRequest) Ask(ctx context.Context) (*Convergents, error) {
	kind := rational.Regular
	if q.Kind != nil {
		kind = *q.Kind
	}
	q.X = q.X.WithKind(kind)
	r := &Convergents{Consecutive: q.plain() && q.Index == nil}
	steps := first(q.steps(ctx), q.limit(kind))
	r.Rows = func(yield func(Convergent, error) bool) {
		asked := true // until there is a row
		for step, err := range steps {
			row := Convergent{Step: step.Step}
			switch {
			case err != nil && r.ranOut(err, asked) == nil:
				return
			case err != nil:
			case q.Index != nil && step.Index != *q.Index:
				err = invalid("convergent %d is infinite", *q.Index)
			case q.MaxDen != nil && exceeds(step.Fraction.Den(), q.MaxDen):
				return
			case !q.Bare:
				err = r.measure(ctx, q.X, &row, step.terms)
			}
			if !yield(row, err) || err != nil {
				return
			}
			asked = q.Terms != 0 || q.MaxDen != nil
		}
	}
	return r, nil
}

// generalised reports whether the convergents are those of X as it was written.
func (q ConvergentsRequest) generalised() bool {
	return q.X.IsGeneralised() && q.Kind == nil && !q.Semi
}

func (q ConvergentsRequest) limit(kind rational.Kind) int {
	_, finite := q.X.Fraction()
	_, _, inexact := q.X.Interval()
	short := (finite || inexact) && !q.Semi && !q.generalised() && kind != rational.Negative
	switch {
	case q.Index != nil:
		return 1
	case q.Terms != 0:
		return q.Terms
	case q.MaxDen != nil || short:
		return math.MaxInt
	}
	return defaultTerms
}

// plain reports whether the convergents are those of the regular expansion.
func (q ConvergentsRequest) plain() bool {
	return !q.generalised() && !q.Semi && (q.Kind == nil || *q.Kind == rational.Regular)
}

func (q ConvergentsRequest) steps(ctx context.Context) iter.Seq2[placedStep, error] {
	switch {
	case q.generalised() && q.Index != nil:
		return unplaced(q.X.GeneralisedSteps(ctx, *q.Index))
	case q.generalised():
		return unplaced(q.X.GeneralisedSteps(ctx, 0))
	case q.Index != nil:
		return func(yield func(placedStep, error) bool) { yield(q.step(ctx, *q.Index)) }
	case q.Semi:
		return unplaced(q.X.BestSteps(ctx))
	case q.plain() && !q.Bare:
		return withNearby(q.X.Steps(ctx))
	}
	return unplaced(q.X.Steps(ctx))
}

// step returns one step, and for a distant one of a formula or a surd, the terms near it.
func (q ConvergentsRequest) step(ctx context.Context, n int) (_ placedStep, err error) {
	var e rational.Expansion
	_, finite := q.X.Fraction()
	if q.plain() && !q.Bare && !finite && n >= firstNearby && n < math.MaxInt-reach {
		e, _ = q.X.Expand(ctx, n+reach+1) // an error that matters comes again below
	}
	if e.Len() <= n+reach || e.Len() == 0 {
		step, err := q.X.Step(ctx, n)
		return placedStep{Step: step}, err
	}
	step := placedStep{rational.Step{Index: n, Term: e.Term(n)}, new(nearby)}
	for i := n - reach + 1; i <= n+reach; i++ {
		step.terms.push(e.Term(i))
	}
	step.Fraction, err = e.Convergent(ctx, n)
	return step, err
}

// measure sets the figures of a row, from the terms near it if they are given and suffice.
func (r *Convergents) measure(ctx context.Context, x rational.Number, row *Convergent, terms *nearby) (err error) {
	if terms != nil {
		var settled bool
		row.Error, row.Alpha, settled = terms.figures(row.Step)
		if settled {
			return nil
		}
	}
	miss := x.Sub(row.Fraction.Number())
	row.Error, err = r.figure(ctx, miss, errorDigits)
	if err != nil {
		return err
	}
	q := rational.FromInt(row.Fraction.Den())
	alpha := miss.Mul(q.Mul(q))
	if row.Error.State == Undecided { // trying again would double the time that was lost
		row.Alpha = Figure{State: Undecided, Value: alpha}
		return nil
	}
	row.Alpha, err = r.figure(ctx, alpha, errorDigits)
	return err
}
