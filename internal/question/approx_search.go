package question

import (
	"cmp"
	"context"
	"errors"
	"math/big"
	"slices"
	"strconv"

	"github.com/cfx/cfx/internal/document"
	"github.com/cfx/cfx/internal/question/ask"
	"github.com/cfx/cfx/internal/work/fault"
	"github.com/cfx/cfx/rational"
)

// An approxSearch is the question, put to one number or range.
type approxSearch struct {
	*approx
	x       rational.Number
	upper   *rational.Number // makes x the lower end of a range
	written string           // the text of x, where its digits count
	parser  rational.Parser  // that read it
}

// find returns the best fraction, in the sense that the parameters ask for.
func (q approxSearch) find(ctx context.Context, r *ask.Request) (a *approximation, err error) {
	a = new(approximation)
	_, _, inexact := q.x.Interval()
	switch {
	case q.modulus != nil:
		a.sense = "the only one with this residue within the bounds"
		a.best, err = q.sameResidue(ctx)
	case q.floatSize() != 0:
		a.sense = "least denominator that rounds to the same float"
		err = q.sameFloat(ctx, r, a)
	case q.upper != nil:
		a.sense = "least denominator in the range"
		a.best, err = q.inRange(ctx)
	case q.tolerance != nil:
		a.sense = "least denominator within the tolerance"
		a.best, err = q.inTolerance(ctx)
	case q.bounds.Residual:
		a.sense = "least |qx - p| within the bounds"
		a.best, err = q.closest(ctx)
	case q.bounds.MaxDen != nil || q.bounds.MaxNum != nil || q.bounds.MinDen != nil:
		a.sense = "least |x - p/q| within the bounds"
		a.best, err = q.closest(ctx)
	case inexact:
		a.sense = "least denominator within the uncertainty"
		a.best, err = q.inInterval(ctx)
	default:
		a.sense = "least denominator that rounds to these digits"
		a.best, err = q.sameDigits(ctx)
	}
	return a, err
}

func (q approxSearch) closest(ctx context.Context) (rational.Approximation, error) {
	if q.bounds.MaxDen == nil && q.bounds.MaxNum == nil {
		return rational.Approximation{}, fault.Invalid("with --min-den or --convergent, approx needs a bound: --max-den or --max-num")
	}
	return q.x.Approximate(ctx, q.bounds)
}

func (q approxSearch) sameResidue(ctx context.Context) (none rational.Approximation, _ error) {
	x, isFraction := q.x.Fraction()
	if !isFraction || q.upper != nil {
		return none, fault.Invalid("with --mod, approx needs one residue, which is a whole number")
	}
	residue, err := x.Residue(ctx, q.modulus)
	if err != nil {
		return none, err
	}
	f, err := rational.Reconstruct(ctx, residue, q.modulus, q.bounds.MaxNum, q.bounds.MaxDen)
	if err != nil {
		return none, err
	}
	return q.bounded(f)
}

func (q approxSearch) inRange(ctx context.Context) (rational.Approximation, error) {
	if q.tolerance != nil || q.bounds.Side != rational.Either {
		return rational.Approximation{}, fault.Invalid("--tol and --side need one number, not a range")
	}
	return q.simplest(ctx, q.x, *q.upper)
}

func (q approxSearch) inTolerance(ctx context.Context) (rational.Approximation, error) {
	lo, hi, err := q.tolerance.Around(ctx, q.x)
	switch {
	case err != nil:
		return rational.Approximation{}, err
	case q.bounds.Side == rational.Below:
		hi = q.x
	case q.bounds.Side == rational.Above:
		lo = q.x
	}
	return q.simplest(ctx, lo, hi)
}

func (q approxSearch) simplest(ctx context.Context, lo, hi rational.Number) (none rational.Approximation, _ error) {
	if q.bounds.MinDen != nil || q.bounds.Residual {
		return none, fault.Invalid("--min-den and --convergent go with the closest fraction, not with --tol or a range")
	}
	f, err := rational.Simplest(ctx, lo, hi)
	if err != nil {
		return none, err
	}
	return q.bounded(f)
}

// bounded holds a simplest fraction to the bounds. It has both the least numerator and
// the least denominator, so if it is past a bound then every fraction is.
func (q approxSearch) bounded(f rational.Fraction) (none rational.Approximation, _ error) {
	best := rational.Approximation{Fraction: f, Num: f.Num(), Den: f.Den()}
	if exceeds(best.Den, q.bounds.MaxDen) || exceeds(best.Num, q.bounds.MaxNum) {
		return none, fault.New(rational.ErrNoSolution,
			"no fraction meets these bounds: the simplest that is close enough is %s", fault.Brief(f.String()))
	}
	return best, nil
}

// sameFloat fills a with the float that x rounds to, and the simplest fraction that does.
func (q approxSearch) sameFloat(ctx context.Context, r *ask.Request, a *approximation) error {
	asked := fault.Parameter("float" + strconv.Itoa(q.floatSize()))
	switch {
	case q.upper != nil:
		return fault.Invalid("%v needs one number, not a range", asked)
	case q.tolerance != nil || q.bounds.MinDen != nil || q.bounds.Residual:
		return fault.Invalid("%v does not go with --tol, --min-den or --convergent", asked)
	}
	f, err := q.x.SimplestFloat(ctx, q.floatSize(), q.bounds.Side)
	if err != nil {
		return err
	}
	a.best, err = q.bounded(f)
	if err != nil {
		return err
	}
	nearest, err := q.nearestFloat(ctx)
	if err != nil {
		return err
	}
	a.float = floatField(nearest, q.floatSize())
	exact := new(big.Rat).SetFloat64(nearest)
	if exact.IsInt() && f.Rat().IsInt() && exact.Cmp(f.Rat()) != 0 {
		r.Note("several integers round to this float, and the simplest is the one nearest zero; the float itself is %s",
			fault.Brief(exact.RatString()))
	}
	return nil
}

func (q approxSearch) nearestFloat(ctx context.Context) (float64, error) {
	if q.floatSize() == 64 {
		return q.x.Float64(ctx)
	}
	f, err := q.x.Float32(ctx)
	return float64(f), err
}

// sameDigits returns the simplest fraction that rounds to the digits of x.
func (q approxSearch) sameDigits(ctx context.Context) (none rational.Approximation, _ error) {
	f, err := q.parser.SimplestDecimal(ctx, q.written, q.bounds.Side)
	switch {
	case errors.Is(err, rational.ErrInvalid): // x was read, so it is a number of another kind
		return none, fault.Invalid("approx needs a bound for this number: --max-den, --max-num, --tol, --float32 or --float64")
	case err != nil:
		return none, err
	}
	return q.bounded(f)
}

// inInterval returns the simplest fraction that an inexact x may be.
func (q approxSearch) inInterval(ctx context.Context) (rational.Approximation, error) {
	if q.bounds.Side != rational.Either {
		return rational.Approximation{}, fault.Invalid("an inexact number has no sides within its own interval: leave out --side, or add --max-den or --tol")
	}
	lo, hi, _ := q.x.Interval()
	return q.simplest(ctx, lo.Number(), hi.Number())
}

// floatField gives the shortest decimal and the exact value of f, which is a float of size bits.
func floatField(f float64, size int) document.Field {
	name := "float" + strconv.Itoa(size)
	if f == 0 {
		return document.Text(name, "0, of either sign")
	}
	return document.Text(name, strconv.FormatFloat(f, 'g', -1, size)+", exactly "+strconv.FormatFloat(f, 'x', -1, size))
}

// fareyRun returns best between its neighbours in the Farey sequence, in rising order.
func (q approxSearch) fareyRun(ctx context.Context, best rational.Fraction) ([]rational.Fraction, error) {
	const most = 1000
	switch {
	case q.bounds.MaxDen == nil || q.upper != nil:
		return nil, fault.Invalid("--neighbours needs one number, and --max-den for the order of the Farey sequence")
	case q.neighbours > most:
		return nil, fault.New(rational.ErrTooLarge, "at most %d neighbours can be listed on each side", most)
	}
	run := []rational.Fraction{best}
	for range q.neighbours {
		below, belowErr := run[0].Number().FareyNeighbours(ctx, q.bounds.MaxDen)
		above, aboveErr := run[len(run)-1].Number().FareyNeighbours(ctx, q.bounds.MaxDen)
		if belowErr != nil || aboveErr != nil {
			return nil, cmp.Or(belowErr, aboveErr)
		}
		run = append(slices.Insert(run, 0, below.Left), above.Right)
	}
	return run, nil
}
