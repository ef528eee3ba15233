package expand

import (
	"context"
	"errors"
	"fmt"
	"runtime"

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

// Real returns the terms of x. When an enclosure is used up it asks for a
// tighter one, and carries it past the terms so far with their matrix.
func Real(x Quotient) Source { return &realSource{x: x, matrix: arith.Identity()} }

type realSource struct {
	x       Quotient
	tail    *pair
	count   int            // terms so far
	matrix  arith.Matrix   // of the terms before the current enclosure
	pending []arith.Matrix // of the terms since; multiplied only if more are needed
	size    int64          // precision that the mere magnitude of the number takes
	lost    int64          // working precision that does not reach the terms
	rate    float64        // bits a term over BitsPerTerm, where lately above 1
}

// probeTerms, and then their square, are sought first. They cost nothing, and show a rational in
// disguise or a loss of precision before a long evaluation is spent on it.
const probeTerms = 64

// overlapBits is the precision from which terms are sought before it is reached.
const overlapBits = 1 << 16

func (s *realSource) Next(ctx context.Context, dst *arith.Terms, d Demand) error {
	want := d.Terms
	if s.count == 0 {
		s.size = s.scale(ctx)
		s.lost = s.size
	}
	if s.count < probeTerms*probeTerms {
		want = min(want, probeTerms*max(s.count, 1))
	}
	if s.advance(ctx, dst, want) {
		return nil
	}
	s.fold(ctx)
	used, effort := 2*s.matrix.C.BitLen(), s.x.Effort()
	effort.Size += used / 2
	reach := max(want, d.Ahead)
	prec := float64(used) + float64(s.lost) + bitsFor(reach)*max(s.rate, 1)
	goal := dst.Len() + want
	err := ball.Refine(ctx, int(min(prec, 2*ball.MaxPrec)), effort, func(c ball.Calc) bool {
		if c.Prec > 1<<18 {
			work.Report(ctx, "enclosure", 0, 0)
		}
		// Finding terms is mostly one core's work, so it pays to start on it while
		// the others finish the enclosure.
		var early func(num, den ball.Ball)
		if c.Prec > max(8*used, overlapBits) && runtime.GOMAXPROCS(0) > 1 {
			early = func(num, den ball.Ball) {
				s.load(c, num, den)
				s.advance(ctx, dst, want)
				s.fold(ctx)
			}
		}
		num, den := s.x.Ratio(c, early)
		s.lost = max(s.lost, s.load(c, num, den))
		s.advance(ctx, dst, goal-dst.Len())
		return dst.Len() > goal-want
	})
	if errors.Is(err, ball.ErrPatience) {
		return s.undecided(ctx)
	}
	return err
}

func (s *realSource) scale(ctx context.Context) int64 {
	num, den := s.x.Ratio(ball.Calc{Ctx: ctx, Prec: 64}, nil)
	if num.Sign() == 0 {
		return 0
	}
	mag := num.Mag() - den.Mag()
	return max(2*mag, -mag)
}

// advance appends what the current enclosure holds, up to about want terms.
func (s *realSource) advance(ctx context.Context, dst *arith.Terms, want int) bool {
	if s.tail == nil {
		return false
	}
	before, bits := dst.Len(), 0
	s.tail.advance(ctx, dst, want, func(m arith.Matrix) {
		s.pending = append(s.pending, m)
		bits += 2 * m.A.BitLen()
	})
	got := dst.Len() - before
	if s.count += got; got >= 4*probeTerms {
		if s.rate = 1; float64(bits) > 1.05*bitsFor(got) {
			s.rate = 1.15 * float64(bits) / bitsFor(got)
		}
	}
	return got > 0
}

// fold multiplies the pending matrices in. They shrink along the list, so
// working from its end keeps the products balanced.
func (s *realSource) fold(ctx context.Context) {
	m := arith.Identity()
	for i := len(s.pending) - 1; i >= 0; i-- {
		m = s.pending[i].Mul(ctx, m)
	}
	s.matrix, s.pending = s.matrix.Mul(ctx, m), nil
}

// load replaces the tail with that of a fresh enclosure, and returns how much of
// the precision does not reach the terms.
func (s *realSource) load(c ball.Calc, num, den ball.Ball) (lost int64) {
	s.tail = nil
	if !num.Known() || den.Sign() <= 0 {
		return 0
	}
	exp := max(num.Spread(), den.Spread(), den.Mag()-2*int64(c.Prec)-s.size) - 4
	num, den = num.At(exp), den.At(exp)
	p := &pair{u: num.Mid, v: den.Mid, noise: max(num.Rad.BitLen(), den.Rad.BitLen()), started: s.count > 0}
	if p.v.Sign() > 0 {
		good := 2*p.v.BitLen() - max(p.u.BitLen(), p.v.BitLen()) - p.noise
		lost = int64(c.Prec - good)
	}
	if m := s.matrix; p.started {
		p.u, p.v = m.Solve(c.Ctx, p.u, p.v)
		p.noise += max(m.A.BitLen(), m.B.BitLen(), m.C.BitLen()) + 1
	}
	s.tail = p
	return lost
}

// undecided explains a stall: the tail cannot be told from an integer.
func (s *realSource) undecided(ctx context.Context) error {
	if s.tail == nil || s.tail.v.BitLen() <= s.tail.noise+32 {
		return fault.New(fault.ErrUndecided, "cannot decide term %d within the precision allowed", s.count)
	}
	nearest := arith.Div(ctx, arith.Add(s.tail.u, arith.Shift(s.tail.v, -1)), s.tail.v)
	return Seems(ctx, fmt.Sprintf("term %d", s.count), s.matrix.Push(ctx, nearest).Convergent())
}

// Seems returns the error for a question that hangs on whether a number is x.
func Seems(ctx context.Context, question string, x arith.Frac) error {
	return fault.New(fault.ErrSeems, "cannot decide %s: the number seems to equal %s, which precision alone can never prove",
		question, fault.Brief(x.Text(ctx)))
}
