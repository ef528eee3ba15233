package number

import (
	"context"
	"fmt"

	"github.com/cfx/cfx/internal/ball"
	"github.com/cfx/cfx/internal/expand"
	"github.com/cfx/cfx/internal/expand/kinds"
	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/internal/work/fault"
)

// MaxTerms bounds the terms that are held at once.
const MaxTerms = 2_000_000_000

// AffordTerms reports whether the first n terms of v may be computed and held.
func AffordTerms(ctx context.Context, v Value, k kinds.Kind, n int) error {
	const termBytes = 12 // four, and the copies made while the list grows
	each, count := float64(termBytes), float64(n)
	switch x := v.(type) {
	case Rational, Interval:
		// The denominators grow at least as fast as the Fibonacci numbers.
		if k != kinds.Negative {
			count = min(count, 1.45*float64(x.Effort().Size)+2)
		}
	case Quadratic:
		each += 64 * float64(min(x.Height()/64, 1)) // some terms may be large
	case *Real:
		if !x.isE() {
			each = 4 + ball.Space(expand.BitsPerTerm, x.Effort())
		}
	}
	if k == kinds.Nearest {
		each += 48 // a negative term is held as a big.Int
	}
	if count > MaxTerms {
		return fault.New(fault.ErrTooLarge, "%d terms are more than the limit of %d", n, MaxTerms)
	}
	if count < 1<<12 {
		return nil
	}
	return work.Afford(ctx, count*each, fmt.Sprintf("%.0f terms", count))
}

// TermsOf returns a new source of the terms of v, of any kind.
func TermsOf(ctx context.Context, v Value, k kinds.Kind) expand.Source {
	if x, ok := v.(Interval); ok && x.prefix != nil && x.prefix.Kind == k {
		return expand.Known(x.prefix.Terms, errNoMoreTerms)
	}
	return k.From(v.Terms(ctx))
}
