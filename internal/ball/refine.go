package ball

import (
	"context"
	"errors"
	"fmt"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/internal/work/fault"
	"github.com/cfx/cfx/internal/work/memory"
)

// MaxMag bounds the binary exponent of a value, up and down.
const MaxMag = 1 << 30

// MaxPrec bounds the working precision, in bits: 2³⁵, or 2²⁸ on 32-bit systems.
const MaxPrec = 1 << (28 + 7*(^uint(0)>>63))

// DefaultExtraPrec is the precision, in bits, spent on a question that does not
// settle, unless the user sets another.
const DefaultExtraPrec = 1 << 18

// A Real is a number that can be enclosed as tightly as one likes.
type Real interface {
	// Enclose works at the precision of c. The ball may have fewer good bits,
	// or be unknown, but it shrinks to a point as the precision grows.
	Enclose(c Calc) Ball
	// Effort says what enclosing it takes.
	Effort() Effort
}

// Effort describes a real to the loop that raises its precision.
type Effort struct {
	// Size is the number of bits that the real's own parts can cancel, and that
	// are therefore no sign of a question without an answer.
	Size int
	// Steps counts its operations, in units of about one exponential.
	Steps int
	// Space is its working memory, in bytes for each byte of precision.
	Space int
	// Diagnose, unless nil or empty, says why more precision will not help.
	Diagnose func(context.Context) string
}

// MaxExtraPrec returns the most bits that Refine adds to the expected precision. By
// default a long formula gets fewer, so that giving up takes the same time.
func (e Effort) MaxExtraPrec(ctx context.Context) int {
	bits := work.LimitsOf(ctx).Precision
	if bits <= 0 {
		bits = max(DefaultExtraPrec*8/max(e.Steps, 8), 1<<10)
	}
	return min(bits, MaxPrec) + 2*min(e.Size, MaxPrec)
}

// Refine calls settle at rising precision, from prec bits on, until it reports
// success. This is the one loop that retries with more precision. It returns
// ErrPrecision when that runs out, for the caller to explain.
func Refine(ctx context.Context, prec int, e Effort, settle func(Calc) bool) error {
	maxExtra := e.MaxExtraPrec(ctx)
	extra := 0
	for {
		work.Check(ctx)
		err := checkPrec(ctx, float64(prec)+float64(extra), e)
		if err != nil {
			return err
		}
		c := Calc{arith.ForSize(ctx, prec+extra), prec + extra}
		var settled bool
		arith.Repeat(ctx, "an enclosure", func() { settled = settle(c) })
		if settled {
			return nil
		}
		if e.Diagnose != nil && extra >= min(maxExtra, 1<<10) {
			diagnosis := e.Diagnose(ctx)
			if diagnosis != "" {
				return fault.New(fault.ErrUndecided, "%s", diagnosis)
			}
		}
		if extra == maxExtra {
			return ErrPrecision
		}
		extra = min(max(2*extra, prec/8, 64), maxExtra)
	}
}

// ErrPrecision says that a question did not settle within the precision allowed.
var ErrPrecision = fault.New(fault.ErrUndecided, "the precision allowed ran out")

// Explain gives ErrPrecision a message, and returns any other error as it is.
func Explain(err error, format string, args ...any) error {
	if errors.Is(err, ErrPrecision) {
		return fault.New(fault.ErrUndecided, format, args...)
	}
	return err
}

// checkPrec returns an error if prec is past MaxPrec, or would not fit the memory.
func checkPrec(ctx context.Context, prec float64, e Effort) error {
	if prec > MaxPrec {
		return fault.New(fault.ErrTooLarge, "this needs %.3g bits of precision, and the limit is %.3g", prec, float64(MaxPrec))
	}
	if prec < 1<<16 {
		return nil
	}
	return memory.Afford(ctx, Space(prec, e), fmt.Sprintf("working to %.3g bits", prec))
}

// Space estimates the bytes that enclosing a real to prec bits takes.
func Space(prec float64, e Effort) float64 {
	const base = 35 // the longest products, their transforms, and the gaps that they leave
	return prec / 8 * float64(base+e.Space)
}
