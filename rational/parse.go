package rational

import (
	"context"
	"errors"
	"io"

	"github.com/cfx/cfx/internal/fault"
	"github.com/cfx/cfx/internal/kinds"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/saved"
	"github.com/cfx/cfx/internal/textfile"
	"github.com/cfx/cfx/internal/work"
)

// Parse reads a number as people write it:
//
//	22/7   1 3/4   1e-9   0x1.8p3   37.5%   0.1(6)    exact rationals
//	3.14159...   2.5+-0.01   [3; 7, 15, ...]          inexact numbers
//	[3; 7, 15]   [1; (2)]   R3 L7 R15                 continued fractions
//	2pi   (1+√5)/2   log2(3/2)   root(x^3-8*x-10)     expressions
//
// An error is a [*ParseError], and is also held by the Number returned.
func Parse(text string) (Number, error) { return Parser{}.Parse(context.Background(), text) }

// A Parser reads numbers under a context, and from files. The zero value reads
// as [Parse] does.
type Parser struct {
	// Inexact takes each decimal with a point, and each finite continued
	// fraction, as if "..." followed it.
	Inexact bool
	// Whole takes a file of terms that does not say where it ends as a whole
	// expansion. Otherwise it is only the start of one.
	Whole bool
	// Kind is that of a continued fraction that does not name its own.
	Kind Kind
}

// Parse reads an expression, as the function [Parse] does.
func (p Parser) Parse(ctx context.Context, text string) (Number, error) {
	return parsed(ctx, func() (Number, error) {
		if !saved.IsLaTeX(text) {
			return p.evaluate(ctx, text, text, true)
		}
		expr, err := saved.FromLaTeX(text)
		if err != nil {
			return Number{}, locate(text, err)
		}
		return p.evaluate(ctx, text, expr, false)
	})
}

// Read reads one number from a file, in UTF-8 or UTF-16: an expression, digits
// in lines and groups, or an expansion saved as text, JSON, CSV, LaTeX, an OEIS
// b-file or one term a line.
func (p Parser) Read(ctx context.Context, r io.Reader) (Number, error) {
	return parsed(ctx, func() (Number, error) {
		if r == nil {
			return Number{}, errNil
		}
		text, err := textfile.ReadAll(ctx, r)
		if err != nil {
			return Number{}, err
		}
		expr, verbatim, err := saved.Expression(ctx, text, p.Whole)
		if err != nil {
			return Number{}, locate(text, err)
		}
		return p.evaluate(ctx, text, expr, verbatim)
	})
}

func parsed(ctx context.Context, f func() (Number, error)) (Number, error) {
	x, err := work.Try(ctx, f)
	if err != nil {
		return Number{err: err}, err
	}
	return x, nil
}

// evaluate returns the value of expr, which stands for text.
func (p Parser) evaluate(ctx context.Context, text, expr string, verbatim bool) (Number, error) {
	if p.Kind < Regular || p.Kind > Nearest {
		return Number{}, invalid("a Parser cannot read terms of the kind %v", p.Kind)
	}
	v, own, err := number.Evaluator{Inexact: p.Inexact, Kind: kinds.Kind(p.Kind)}.Parse(ctx, expr)
	if at, ok := errors.AsType[*fault.Located](err); ok && !verbatim {
		err = fault.At(0, at.Err)
	}
	return Number{v: v, own: own}, locate(text, err)
}
