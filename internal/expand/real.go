package expand

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball"
	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/internal/work/fault"
)

// A Quotient is a real that encloses itself as num/den with den > 0. Euclid's
// algorithm starts from such a pair, so a last division would be wasted.
type Quotient interface {
	// Ratio may pass early, unless that is nil, a rougher quotient that it has on
	// the way, and go on with its own work meanwhile.
	Ratio(c ball.Calc, early func(num, den ball.Ball)) (num, den ball.Ball)
	Effort() ball.Effort
}

// Real returns the terms of x.
func Real(x Quotient) Source { return &realSource{x: x, folded: arith.Identity()} }

// A realSource takes terms from ever tighter enclosures of a real. It goes round
// four steps:
//
//  1. Enclose x as num/den, at the precision that the forecast advises.
//  2. Make a pair of the two balls, and skip the terms that are out already: if M
//     is their matrix, M⁻¹(num, den) encloses the tail that follows them.
//  3. Advance the pair, over as many calls as it lasts, until no term holds.
//  4. Fold the matrices of the new terms into M.
//
// The proof is all in the pair: its terms hold for every number in the enclosure,
// and so for x. Those of earlier enclosures are terms of x too, so step 2 keeps the
// true tail inside the pair even if the enclosures are not nested. An enclosure
// that gives no term goes back to ball.Refine, which raises the precision or gives up.
//
// For example, enclose π as 314159/100000, with both off by less than 1. That
// proves 3 and 7, but not the next quotient, 15, since 314159.9/100000 has 16
// there. M is [[22, 3], [7, 1]]. The tighter 3141592654/10⁹ becomes
//
//	(3141592654 − 3·10⁹, 22·10⁹ − 7·3141592654) = (141592654, 8851422),
//
// both off by less than 22 + 7, and goes on with 15 and 1.
type realSource struct {
	x        Quotient
	forecast forecast

	// The count terms that are out have the matrix folded·pending[0]·pending[1]….
	// The product waits for the next enclosure, which is often never needed.
	count   int
	folded  arith.Matrix
	pending []arith.Matrix

	// tail encloses what follows those terms. It is nil while no enclosure is of use.
	tail *pair
}

const (
	// probeTerms, and then their square, are sought first. They cost nothing, and
	// reveal a number that is rational after all, or a loss of precision before a long evaluation is
	// spent on it.
	probeTerms = 64
	// roughBits is the precision of the enclosure that shows the size of the number.
	roughBits = 64
	// overlapBits is the precision above which terms are sought before it is reached.
	overlapBits = 1 << 16
	// reportedBits is the precision above which an enclosure is reported as progress.
	reportedBits = 1 << 18
)

func (s *realSource) Next(ctx context.Context, dst *arith.Terms, d Demand) error {
	if d.NeedsChecks() {
		ctx = arith.WithChecks(ctx)
	}
	if s.count == 0 {
		rough := ball.Calc{Ctx: ctx, Prec: roughBits}
		num, den := s.x.Ratio(rough, nil)
		s.forecast = newForecast(num, den)
		if max(d.Terms, d.Ahead) == 1 { // a₀ of a tiny number needs none of the bits of a₁
			s.load(ctx, s.wholePair(rough, num, den))
		}
	}
	want := d.Terms
	if s.count < probeTerms*probeTerms {
		want = min(want, probeTerms*max(s.count, 1))
	}
	before := s.count
	arith.Repeat(ctx, "a step of Euclid's algorithm", func() {
		if s.tail != nil && !s.tail.intact() {
			work.Warn(ctx, "a self-check failed, so an enclosure is repeated; the hardware may be faulty")
			s.tail = nil
		}
		s.advance(ctx, dst, want)
	})
	if s.count > before {
		return nil
	}

	arith.Repeat(ctx, "a product of matrices", func() { s.fold(ctx) })
	prec := s.forecast.precision(s.spent(), max(want, d.Ahead))
	if arith.Checked(ctx) {
		prec = max(prec, 4*arith.SealedBits) // so that even the first terms come from sealed numbers
	}
	effort := s.x.Effort()
	effort.Size += s.spent() / 2 // the longer the expansion, the larger a term to wait for
	err := ball.Refine(ctx, prec, effort, func(c ball.Calc) bool {
		s.enclose(c, dst, want)
		return s.count > before
	})
	if errors.Is(err, ball.ErrPrecision) {
		return s.undecided(ctx)
	}
	return err
}

// spent returns the precision that the folded terms take: twice the bits of the
// denominator of their convergent.
func (s *realSource) spent() int { return 2 * s.folded.C.BitLen() }

// enclose takes about want terms, or all that hold, from a new enclosure at the
// precision of c.
func (s *realSource) enclose(c ball.Calc, dst *arith.Terms, want int) {
	if c.Prec > reportedBits {
		work.Report(c.Ctx, "enclosure", 0, 0)
	}
	s.fold(c.Ctx) // of a try that failed its check
	before := s.count
	// Finding terms is mostly one core's work, so it pays to start on it while
	// the others finish the enclosure.
	var early func(num, den ball.Ball)
	if c.Prec > max(8*s.spent(), overlapBits) && runtime.GOMAXPROCS(0) > 1 {
		early = func(num, den ball.Ball) {
			s.load(c.Ctx, s.wholePair(c, num, den))
			s.advance(c.Ctx, dst, want)
			s.fold(c.Ctx)
		}
	}
	num, den := s.x.Ratio(c, early)
	whole := s.wholePair(c, num, den)
	if whole != nil {
		s.forecast.noteEnclosure(c.Prec, whole)
	}
	s.load(c.Ctx, whole)
	takenEarly := s.count - before
	s.advance(c.Ctx, dst, want-takenEarly)
}

// wholePair returns the pair of an enclosure of the whole number, or nil if that has
// no bounds.
func (s *realSource) wholePair(c ball.Calc, num, den ball.Ball) *pair {
	if !num.Known() || den.Sign() <= 0 {
		return nil
	}
	// Any unit is right. Take one a few bits below the radii, but where they are
	// tiny or zero, none finer than the precision can use.
	finest := den.Mag() - 2*int64(c.Prec) - s.forecast.magnitude
	return pairOf(c, num, den, max(num.RadMag(), den.RadMag(), finest)-4)
}

// load makes the tail out of a pair of the whole number, which may be nil. No
// matrix may be pending.
func (s *realSource) load(ctx context.Context, whole *pair) {
	s.tail = whole
	if whole != nil && s.count > 0 {
		s.tail.skip(ctx, s.folded)
	}
}

// advance appends what the current enclosure holds, up to about want terms.
func (s *realSource) advance(ctx context.Context, dst *arith.Terms, want int) {
	if s.tail == nil {
		return
	}
	before := dst.Count()
	countBefore := s.count
	bits := 0
	s.tail.advance(ctx, dst, want, func(m arith.Matrix) {
		s.pending = append(s.pending, m)
		s.count = countBefore + dst.Count() - before
		bits += 2 * m.A.BitLen()
	})
	s.forecast.noteTerms(bits, s.count-countBefore)
}

// fold multiplies the pending matrices in.
func (s *realSource) fold(ctx context.Context) {
	if s.pending != nil {
		s.folded = product(ctx, s.folded, s.pending)
		s.pending = nil
	}
}

// product returns first times the matrices of some runs of terms. They shrink along the list, so
// working from its end keeps the products balanced.
func product(ctx context.Context, first arith.Matrix, runs []arith.Matrix) arith.Matrix {
	z := arith.Identity()
	unchecked := arith.WithoutChecks(ctx)
	for _, m := range slices.Backward(runs) {
		z = m.Mul(unchecked, z)
	}
	z = first.Mul(unchecked, z)
	if arith.Checked(ctx) {
		z.CheckedInverse()
	}
	return z
}

// undecided explains a stall. If the tail is known well, it stalled because it
// cannot be told from an integer, and that suggests a value for the number.
func (s *realSource) undecided(ctx context.Context) error {
	const convincingBits = 32
	if s.tail == nil || s.tail.v.BitLen() <= s.tail.noise+convincingBits {
		return fault.New(fault.ErrUndecided, "cannot decide term %d within the precision allowed", s.count)
	}
	u, v := s.tail.u, s.tail.v
	nearest := arith.Div(ctx, arith.Add(u, arith.Shift(v, -1)), v)
	value := s.folded.Push(ctx, nearest).Convergent()
	return SeemsEqual(ctx, fmt.Sprintf("term %d", s.count), value)
}

// SeemsEqual returns the error for a question that hangs on whether a number is x.
func SeemsEqual(ctx context.Context, question string, x arith.Frac) error {
	return fault.New(fault.ErrSeems, "cannot decide %s: the number seems to equal %s, but matching digits cannot prove that",
		question, fault.Brief(x.Text(ctx)))
}
