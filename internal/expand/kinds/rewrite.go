package kinds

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

// A rewriter holds each term back until it knows what follows. It uses that
//
//	[a₀; a₁, a₂, a₃, …] = negative[a₀ + 1; 2 (a₁ − 1 times), a₂ + 2, 2 (a₃ − 1 times), …]
//	[…, a, 1, b, c, …]  = […, a + 1, −(b + 1), −c, …]
type rewriter struct {
	kind    Kind
	regular *expand.Cursor
	held    *big.Int
	twos    *big.Int // still to be given out
	flipped bool     // the signs of the terms
	carry   bool     // the next term gains 1
}

func (r *rewriter) Next(ctx context.Context, dst *arith.Terms, d expand.Demand) error {
	goal := dst.Len() + min(d.Terms, expand.Batch/16)
	for first := dst.Len(); dst.Len() < goal; {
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

func (r *rewriter) take(dst *arith.Terms, a *big.Int) {
	switch {
	case r.held == nil && r.carry:
		r.held, r.carry = arith.Add(a, arith.One), false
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
	r.held, r.carry = nil, up
}
