package number

import (
	"context"
	"fmt"
	"math"
	"math/bits"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball"
	"github.com/cfx/cfx/internal/expand"
	"github.com/cfx/cfx/internal/expand/kinds"
	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/internal/work/fault"
	"github.com/cfx/cfx/internal/work/memory"
)

// MaxTerms bounds the terms that are asked for at once: 10¹², or 2·10⁹ on 32-bit systems.
const MaxTerms = 2_000_000_000 + 998_000_000_000*(bits.UintSize/64)

// Keeping says what becomes of terms once they are found.
type Keeping int

// The ways of keeping.
const (
	Held     Keeping = iota // all, in one list
	Streamed                // none
)

// AffordTerms returns an error unless the first n terms of v may be computed.
func AffordTerms(ctx context.Context, v Value, k kinds.Kind, n int, keeping Keeping) error {
	count := float64(n)
	holding := 16.0 // bytes a term: four, and the copies made while the list grows
	working := 0.0  // bytes in all
	switch x := v.(type) {
	case Rational, Interval:
		// The denominators grow at least as fast as the Fibonacci numbers.
		if k != kinds.Negative {
			count = min(count, 1.45*float64(x.Effort().Size)+2)
		}
		working = ball.Space(float64(x.Effort().Size), x.Effort())
	case Quadratic:
		holding += 64 * float64(min(x.Height()/64, 1)) // some terms may be large
	case *Real:
		if p, ok := PatternOf(x); ok {
			long := p.LongTermBytes(ctx, n)
			holding += long
			working = long * min(count, expand.Batch)
		} else if x.sequence == nil {
			holding = 6 // the list is made at its full length
			working = ball.Space(count*expand.BitsPerTerm, x.Effort())
		}
	}
	if k != kinds.Regular {
		working *= 4 // the regular terms are read lazily, and more of them are needed
		holding = 16
	}
	if k == kinds.Nearest {
		holding += 48 // a negative term is held as a big.Int
	}
	if keeping == Streamed {
		holding = 0
	}
	if count > float64(MaxTerms) {
		return fault.New(fault.ErrTooLarge, "%d terms are more than the limit of %d", n, MaxTerms)
	}
	if count < 1<<12 {
		return nil
	}
	return memory.Afford(ctx, count*holding+working, fmt.Sprintf("%.0f terms", count))
}

// TermsOf returns a new source of the terms of v, of any kind.
func TermsOf(ctx context.Context, v Value, k kinds.Kind) expand.Source {
	if x, ok := v.(Interval); ok && x.prefix != nil && x.prefix.Kind == k {
		return expand.Known(x.prefix.Terms, errNoMoreTerms)
	}
	return k.From(v.Terms(ctx))
}

// Metered returns a context under which finding n terms of v reports the share that is
// done, if that takes long and anybody is watching.
//
// The cost of a formula is known only by trying it. So two short runs are measured, which
// add about one part in fifty. The cost of a term grows nearly as the square of log n,
// so its root is carried on from them in a straight line.
func Metered(ctx context.Context, v Value, n int) context.Context {
	const (
		long  = 1 << 22
		apart = 2 // doublings from the first short run to the second
		below = 5 // and from the second to n
	)
	x, formula := v.(*Real)
	if !formula || HasExactTerms(x) || x.opaque || n < long || !work.Watched(ctx) {
		return ctx
	}
	var roots [2]float64
	for i, terms := range [2]int{n >> (below + apart), n >> below} {
		trial, meter := work.WithMeter(Afresh(ctx), 0)
		_, _, err := expand.Take(trial, x.Terms(trial), terms)
		if err != nil {
			return ctx // the run itself will meet the same error
		}
		roots[i] = math.Sqrt(float64(meter.Done()) / float64(terms))
	}
	root := roots[1] + (roots[1]-roots[0])*below/apart
	ctx, _ = work.WithMeter(ctx, int64(root*root*float64(n))+1)
	return ctx
}

// Listed are terms as they were written, which need not be as their value expands:
// [3; 7, 15, 1] expands as [3; 7, 16].
type Listed struct {
	Kind  kinds.Kind
	Terms arith.Terms
}

// FromTerms returns the value of a continued fraction. With no period it is
// finite, or else open: only the start of some number.
func FromTerms(ctx context.Context, k kinds.Kind, head, period arith.Terms, open bool) Value {
	switch {
	case period.Len() > 0:
		return FromSurd(k.Periodic(ctx, head, period))
	case open:
		return startingWith(ctx, k, head)
	}
	return Rational{k.Matrix(ctx, head, 0).Convergent()}
}
