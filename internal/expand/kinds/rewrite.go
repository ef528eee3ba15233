package kinds

// Rewriting regular terms
//
// Both kinds come from rounding a term up. Let x = [a; b, y] for a tail y > 1, so
// that a + 1 − x = 1 − 1/(b + 1/y).
//
// If b = 1 that is 1/(y + 1), and x = a + 1 − 1/(y + 1). This is just when a + 1 is
// the nearest integer. The 1 drops out, the term after it gains 1, and since the
// tail is now subtracted, all later terms change sign:
//
//	[…, a, 1, c, d, …] = […, a + 1, −(c + 1), −d, …]
//
// If b > 1, then x = a + 1 − 1/[1; b − 1, y]. The negative kind always rounds up,
// so the 1 becomes a 2, and b falls by one each time until it is 1 itself:
//
//	[a; b, c, d, …] = negative[a + 1; 2 (b − 1 times), c + 2, 2 (d − 1 times), …]
//
// Here c gains 1 from the term before it and 1 from being rounded up. A term that
// ends the expansion is not rounded. So 47/17 = [2; 1, 3, 4] is nearest[3; −4, −4]
// and negative[3; 5, 2, 2, 2].

import (
	"context"
	"errors"
	"io"
	"math/big"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/expand"
)

// From returns the terms of kind k of the number with the given regular terms.
func (k Kind) From(regular expand.Source) expand.Source {
	if k == Regular {
		return regular
	}
	return &rewriter{kind: k, regular: expand.NewCursor(regular), twos: new(big.Int)}
}

// A rewriter holds each term back until the next one says how to round it.
type rewriter struct {
	kind    Kind
	regular *expand.Cursor
	held    *big.Int // or nil
	twos    *big.Int // still to be given out
	flipped bool     // the signs of the terms
	carry   bool     // the last term was rounded up, so the next gains 1
	checked bool     // some demand was long, which the short ones of the cursor would hide
}

func (r *rewriter) Next(ctx context.Context, dst *arith.Terms, d expand.Demand) error {
	r.checked = r.checked || d.NeedsChecks()
	if r.checked {
		ctx = arith.WithChecks(ctx)
	}
	first := dst.Len()
	goal := first + min(d.Terms, expand.Batch/16)
	for dst.Len() < goal {
		if r.twos.Sign() > 0 {
			r.twos = arith.Sub(r.twos, arith.One)
			dst.AppendWord(2)
			continue
		}
		if dst.Len() > first && r.regular.Empty() {
			return nil // more could take long, and may not be needed
		}
		batch, err := r.regular.Batch(ctx)
		if errors.Is(err, io.EOF) && r.held != nil {
			r.release(dst, false)
		}
		if err != nil {
			return err
		}
		r.regular.Unread(batch.Len() - 1)
		r.take(dst, batch.At(0))
	}
	if r.held == nil && r.twos.Sign() == 0 && r.regular.Ended() {
		return io.EOF
	}
	return nil
}

// take reads the regular term a.
func (r *rewriter) take(dst *arith.Terms, a *big.Int) {
	switch {
	case r.held == nil && r.carry:
		r.held = arith.Add(a, arith.One)
		r.carry = false
	case r.held == nil:
		r.held = a
	case r.kind == Negative:
		r.release(dst, true)
		r.twos = arith.Sub(a, arith.One)
	case arith.IsOne(a):
		r.release(dst, true)
		r.flipped = !r.flipped
	default:
		r.release(dst, false)
		r.held = a
	}
}

// release gives out the held term, rounded up or not.
func (r *rewriter) release(dst *arith.Terms, up bool) {
	a := r.held
	if up {
		a = arith.Add(a, arith.One)
	}
	if r.flipped {
		a = arith.Neg(a)
	}
	dst.Append(a)
	r.held = nil
	r.carry = up
}
