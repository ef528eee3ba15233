package question

import (
	"cmp"
	"context"
	"errors"
	"iter"

	"github.com/cfx/cfx/internal/document"
	"github.com/cfx/cfx/internal/question/ask"
	"github.com/cfx/cfx/internal/question/param"
	"github.com/cfx/cfx/internal/scratch"
	"github.com/cfx/cfx/internal/work/fault"
	"github.com/cfx/cfx/rational"
)

// expand asks for the terms of a number. With no count it asks for all that the number
// determines, or for a few if they neither end nor repeat.
type expand struct {
	terms                        int
	long, verify, steps, pattern bool
	kind                         rational.Kind
}

func (q *expand) Define() ask.Definition {
	return ask.Definition{
		Name:    "expand",
		Group:   ask.MainGroup,
		Summary: "The terms of a continued fraction",
		Description: `Expand X as a continued fraction.

Without --terms, a rational is shown whole, a quadratic surd with its shortest
period in brackets, inexact input as far as it holds, and any other number to 20
terms. Terms count from the integer part.

A negative continued fraction is a0 - 1/(a1 - ...), by ceilings. A nearest one is
a0 + 1/(a1 + ...), by the nearest integers, so its terms may be negative.

--format tower draws the stacked fraction. --steps shows Euclid's divisions for a
rational, and the successive tails for any other number.

--pattern gives the shortest form such as [2; (1, 2k, 1)], whose block repeats for
k = 1, 2, 3, ..., and says whether it is proven or a conjecture.`,
		Examples: `  cfx expand pi --terms 1000
  cfx expand pi --terms 1e7 --format lines -o pi.txt
  cfx expand 'sqrt(61)'
  cfx expand -16/7
  cfx expand 3.14159265...
  cfx expand 7/3 --kind negative
  cfx expand 355/113 --format tower
  cfx expand 'sqrt(19)' --steps
  cfx expand 'exp(2)' --pattern`,
		Argument: ask.Number("pi, 22/7 or sqrt(2)"),
		Params: []ask.Param{
			{Name: "terms", Label: "Terms", Main: true, Example: "auto", Value: param.Count(&q.terms), Help: "write out the first `N` terms"},
			{Name: "long", Label: "Long form", Value: param.Switch(&q.long), Help: "give the other form of a rational, which ends in 1"},
			{Name: "verify", Label: "Verify", Value: param.Switch(&q.verify), Help: "check the terms against a fresh enclosure before writing them"},
			{Name: "steps", Label: "Steps", Value: param.Switch(&q.steps), Help: "show the division or the tail that gives each term"},
			{Name: "pattern", Label: "Pattern", Main: true, Value: param.Switch(&q.pattern), Help: "give the pattern of the terms; a conjecture is sought in as many as --terms says"},
			{Name: "kind", Label: "Kind", Value: param.Kind(&q.kind), Help: "the kind of continued fraction"},
		},
		Exclusions: []ask.Exclusion{
			ask.Exclusive("a pattern is shown in place of the terms", "pattern", "steps"),
			ask.Exclusive("a pattern is shown in place of the terms", "pattern", "long"),
			ask.Exclusive("a pattern is shown in place of the terms", "pattern", "verify"),
		},
		ReadsNumbers: true,
		OnDisk:       true,
		Result:       (*document.Expansion)(nil),
	}
}

func (q *expand) Ask(ctx context.Context, r *ask.Request) (document.Document, error) {
	x, err := r.Number(ctx, r.Args[0])
	if err != nil {
		return nil, err
	}
	if scratch.In(ctx) != nil && (q.steps || q.long || q.verify || q.pattern) {
		return nil, fault.Invalid("--steps, --long, --verify and --pattern hold all the terms in memory: leave them out with --scratch")
	}
	if q.pattern {
		return q.findPattern(ctx, r, x)
	}
	if q.steps {
		return q.working(ctx, r, x)
	}
	e, err := q.expansion(ctx, r, x, q.terms)
	if e == nil {
		return nil, err
	}
	return e, err
}

// heldTerms is the most terms that are found before any is given out.
const heldTerms = 1 << 16

// expansion returns count terms of x, or with 0 the default. It is empty if the first term
// is undecided, and nil after any other failure that leaves no terms.
func (q *expand) expansion(ctx context.Context, r *ask.Request, x rational.Number, count int) (*document.Expansion, error) {
	_, finite := x.Fraction()
	if q.long && (!finite || q.kind != rational.Regular) {
		return nil, fault.Invalid("--long applies only to the regular expansion of a rational")
	}
	x = x.WithKind(q.kind)
	if scratch.In(ctx) != nil && count == 0 && r.Parser.Holds == rational.HexDigits {
		return &document.Expansion{Kind: q.kind, Stream: allBatches(ctx, r, x)}, nil
	}
	if scratch.In(ctx) != nil && count == 0 {
		return nil, fault.Invalid("--scratch needs --terms")
	}
	if (count > heldTerms || scratch.In(ctx) != nil) && !q.long && !q.verify {
		return &document.Expansion{Kind: q.kind, Stream: x.Batches(ctx, count)}, nil
	}
	terms, cut := termsOf(ctx, r, x, count)
	if terms.Len() == 0 && !errors.Is(cut, rational.ErrUndecided) && !errors.Is(cut, rational.ErrTooLarge) {
		return nil, cut
	}
	e := &document.Expansion{Kind: q.kind, Terms: terms}
	if terms.Len() == 0 {
		return e, cut
	}
	if q.long && terms.Len() != count {
		e.Terms = terms.Long()
	}
	if q.verify && ctx.Err() == nil {
		err := x.Verify(ctx, e.Terms)
		if errors.Is(err, context.Canceled) {
			return e, err // proven, though not checked
		}
		if err != nil {
			return nil, err
		}
		r.Note("verified %s", document.Plural(e.Terms.Len(), "term"))
	}
	return e, cut
}

// allBatches yields the terms of the inexact number x, as far as they hold.
func allBatches(ctx context.Context, r *ask.Request, x rational.Number) iter.Seq2[rational.Batch, error] {
	return func(yield func(rational.Batch, error) bool) {
		started := false
		for batch, err := range x.Batches(ctx, scratch.AllTerms) {
			if err != nil && r.RanOut(err, !started) == nil || !yield(batch, err) {
				return
			}
			started = true
		}
	}
}

func termsOf(ctx context.Context, r *ask.Request, x rational.Number, count int) (rational.Expansion, error) {
	_, periodic := x.MinimalPolynomial()
	_, _, inexact := x.Interval()
	if count != 0 || !periodic && !inexact {
		return x.Expand(ctx, cmp.Or(count, defaultTerms))
	}
	terms, err := x.ExpandAll(ctx)
	switch {
	case terms.Len() > 0:
		return terms, r.RanOut(err, false)
	case errors.Is(err, rational.ErrTooLarge) && periodic:
		terms, _ = x.Expand(ctx, defaultTerms) // err stands, whatever this gives
		return terms, ask.WithHint(err, "Ask for a number of terms with --terms.")
	}
	return terms, err
}
