package rational

import (
	"context"
	"errors"
	"iter"
	"math/big"

	"github.com/cfx/cfx/internal/algebra/poly"
	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/expand/kinds"
	"github.com/cfx/cfx/internal/expand/pattern"
	"github.com/cfx/cfx/internal/function"
	"github.com/cfx/cfx/internal/number"
)

// FromSequence returns the number whose regular continued fraction has these
// terms. They are read once, on another goroutine, as they are needed, and are
// kept. Every term except the first must be positive; if one is not, the method
// that needs it returns [ErrInvalid].
//
// A sequence that ends gives a rational. Arithmetic takes it as one if it has at
// most 64 terms, or has been read to its end before. For a longer list,
// [FromTerms] is the surer way.
func FromSequence(terms iter.Seq[*big.Int]) Number {
	if terms == nil {
		return failed(errNil)
	}
	return numberOf(number.FromSequence(terms))
}

// A Pattern gives all the terms of a regular continued fraction: a head, and
// then a block of polynomials for k = 1, 2, 3, ….
type Pattern struct {
	// Text, such as [2; (1, 2k, 1)], and LaTeX are forms that [Parse] reads.
	// They are empty if no pattern was found.
	Text, LaTeX string
	// Proven says that the number has this pattern. Otherwise it is a conjecture.
	Proven bool
	// Examined is the number of terms in which a conjecture was sought. It fits
	// them all, and Spare of them were not needed to fix it.
	Examined, Spare int
}

func patternOf(ctx context.Context, p pattern.Pattern, proven bool) Pattern {
	return Pattern{Text: p.Text(ctx), LaTeX: p.LaTeX(ctx), Proven: proven}
}

// Pattern returns the shortest pattern of the regular terms of x.
//
// It is proven for a quadratic surd, and for (at + b)/(ct + d) with integer
// coefficients, where t is a parsed pattern, exp(2/n), tan(1/n), tanh(1/n) or a
// ratio of Bessel functions whose terms are in arithmetic progression. For any
// other x, Pattern looks for a conjecture in the first n terms, or in all that
// an inexact x has. A rational has no pattern, but a finite list from [Parse] or
// [FromTerms] is taken as the start of a longer one.
func (x Number) Pattern(ctx context.Context, n int) (Pattern, error) {
	x = x.WithKind(Regular)
	return compute(ctx, x, func(v number.Value) (Pattern, error) {
		if list := x.form.Finite; list != nil && list.Kind == kinds.Regular {
			return conjecture(ctx, list.Terms.Slice(0, max(min(list.Terms.Len(), n), 0))), nil
		}
		switch v.(type) {
		case number.Rational:
			return Pattern{}, nil
		case number.Quadratic:
			return x.periodAsPattern(ctx)
		case *number.Real:
			p, proven, err := function.ProvenPattern(ctx, v)
			if err != nil {
				return Pattern{}, err
			}
			if proven {
				return patternOf(ctx, p, true), nil
			}
		}
		e, err := x.Expand(ctx, n)
		if err != nil && !errors.Is(err, ErrInexact) {
			return Pattern{}, err
		}
		return conjecture(ctx, e.terms), nil
	})
}

func conjecture(ctx context.Context, terms arith.Terms) (found Pattern) {
	p, spare, ok := pattern.Guess(ctx, terms)
	if ok {
		found = patternOf(ctx, p, false)
	}
	found.Examined, found.Spare = terms.Len(), spare
	return found
}

// periodAsPattern returns the pattern of the surd x.
func (x Number) periodAsPattern(ctx context.Context) (Pattern, error) {
	e, err := x.ExpandAll(ctx)
	if err != nil {
		return Pattern{}, err
	}
	if e.Len() > pattern.MaxLength {
		return Pattern{}, pattern.ErrLength
	}
	p := pattern.Pattern{Head: e.terms.Slice(0, e.Len()-e.period)}
	for i := p.Head.Len(); i < e.Len(); i++ {
		p.Block = append(p.Block, poly.FromInts(e.terms.At(i)))
	}
	return patternOf(ctx, p, true), nil
}
