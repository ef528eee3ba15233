package answer

import (
	"cmp"
	"context"
	"errors"
	"iter"

	"github.com/cfx/cfx/rational"
)

// An ExpandRequest asks for the terms of X. With no count it asks for all that X
// determines, or for a few if they neither end nor repeat.
type ExpandRequest struct {
	X      rational.Number
	Kind   rational.Kind
	Terms  int
	Long   bool // the other form of a rational, which ends in 1
	Verify bool // check the terms against a fresh enclosure
}

// An Expansion is the terms of a number. It has none if the first is undecided.
type Expansion struct {
	remarks
	Kind rational.Kind
	// Terms holds them all, unless there are so many that they are computed as they are read.
	Terms  rational.Expansion
	stream iter.Seq2[rational.Batch, error]
}

// heldTerms is the most terms that are found before any is given out.
const heldTerms = 1 << 16

// Batches yields the terms, whether they are held or not.
func (r *Expansion) Batches() iter.Seq2[rational.Batch, error] {
	switch {
	case r.stream != nil:
		return r.stream
	case r.IsEmpty():
		return listed[rational.Batch]()
	}
	return listed(rational.Batch{Terms: r.Terms})
}

// IsEmpty reports whether it is known that there are no terms.
func (r *Expansion) IsEmpty() bool { return r.stream == nil && r.Terms.Len() == 0 }

// Ask expands the number.
func (q ExpandRequest) Ask(ctx context.Context) (*Expansion, error) {
	_, finite := q.X.Fraction()
	if q.Long && (!finite || q.Kind != rational.Regular) {
		return nil, invalid("--long applies only to the regular expansion of a rational")
	}
	r := &Expansion{Kind: q.Kind}
	if q.Terms > heldTerms && !q.Long && !q.Verify {
		r.stream = q.X.WithKind(q.Kind).Batches(ctx, q.Terms)
		return r, nil
	}
	cut := r.expand(ctx, q.X.WithKind(q.Kind), q.Terms)
	if r.Terms.Len() == 0 {
		if errors.Is(cut, rational.ErrUndecided) || errors.Is(cut, rational.ErrTooLarge) {
			return r, cut
		}
		return nil, cut
	}
	if q.Long && r.Terms.Len() != q.Terms {
		r.Terms = r.Terms.Long()
	}
	if q.Verify && ctx.Err() == nil {
		err := q.X.Verify(ctx, r.Terms)
		if errors.Is(err, context.Canceled) {
			return r, err // proven, though not checked
		}
		if err != nil {
			return nil, err
		}
		r.note(Remark, "verified "+Plural(r.Terms.Len(), "term"))
	}
	return r, cut
}

func (r *Expansion) expand(ctx context.Context, x rational.Number, terms int) (err error) {
	_, periodic := x.MinimalPolynomial()
	_, _, inexact := x.Interval()
	if terms != 0 || !periodic && !inexact {
		r.Terms, err = x.Expand(ctx, cmp.Or(terms, defaultTerms))
		return err
	}
	r.Terms, err = x.ExpandAll(ctx)
	switch {
	case r.Terms.Len() > 0:
		return r.ranOut(err, false)
	case errors.Is(err, rational.ErrTooLarge) && periodic:
		r.Terms, _ = x.Expand(ctx, defaultTerms) // err stands, whatever this gives
		return WithHint(err, "Ask for a number of terms with --terms.")
	}
	return err
}
