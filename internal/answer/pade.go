package answer

import (
	"context"
	"errors"
	"strings"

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
func (q PadeRequest) Ask(ctx context.Context) (*Pade, error) {
	series, err := q.series(ctx)
	if err != nil {
		return nil, err
	}
	degrees := Degrees{len(series) / 2, (len(series) - 1) / 2}
	if q.Degrees != nil {
		degrees = *q.Degrees
	}
	r := &Pade{Degrees: degrees, Used: degrees.Num + degrees.Den + 1}
	r.PadeApproximant, err = rational.Pade(ctx, series, degrees.Num, degrees.Den)
	if err != nil {
		return nil, err
	}
	return r, nil
}

// series returns the coefficients. Of a pasted series with no degrees, it takes fewer than
// the default if no more are known.
func (q PadeRequest) series(ctx context.Context) ([]rational.Fraction, error) {
	switch {
	case q.Name == "":
		return q.Coefficients, nil
	case q.Degrees != nil:
		return rational.Series(ctx, q.Name, q.Degrees.Num+q.Degrees.Den+1)
	}
	pasted := strings.Contains(q.Name, "O") // as in O(x^3)
	for count := 2*defaultDegree + 1; ; count-- {
		series, err := rational.Series(ctx, q.Name, count)
		if count == 1 || !errors.Is(err, rational.ErrTooLarge) || !pasted {
			return series, err
		}
	}
}
