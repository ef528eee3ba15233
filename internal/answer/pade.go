package answer

import (
	"context"

	"github.com/cfx/cfx/rational"
)

// defaultDegree is that of both sides of the approximant of a function.
const defaultDegree = 3

// Degrees are those of a numerator and a denominator.
type Degrees struct{ Num, Den int }

// A PadeRequest asks for the approximant of a series, given as a function or by coefficients.
type PadeRequest struct {
	Name         string              // of a series, or an expression in x
	Coefficients []rational.Fraction // constant first
	Degrees      *Degrees            // if nil, those that use all the coefficients
}

// A Pade is an approximant, made from so many coefficients.
type Pade struct {
	remarks
	rational.PadeApproximant
	Degrees Degrees
	Used    int
}

// Degenerate reports whether no function of the degrees matches all the coefficients.
func (r *Pade) Degenerate() bool { return r.Matched < r.Used }

// Ask finds the approximant.
func (q PadeRequest) Ask(ctx context.Context) (_ *Pade, err error) {
	degrees := q.degrees()
	r := &Pade{Degrees: degrees, Used: degrees.Num + degrees.Den + 1}
	series := q.Coefficients
	if q.Name != "" {
		series, err = rational.Series(ctx, q.Name, r.Used)
		if err != nil {
			return nil, err
		}
	}
	r.PadeApproximant, err = rational.Pade(ctx, series, degrees.Num, degrees.Den)
	if err != nil {
		return nil, err
	}
	return r, nil
}

func (q PadeRequest) degrees() Degrees {
	switch {
	case q.Degrees != nil:
		return *q.Degrees
	case q.Name != "":
		return Degrees{defaultDegree, defaultDegree}
	}
	return Degrees{len(q.Coefficients) / 2, (len(q.Coefficients) - 1) / 2}
}
