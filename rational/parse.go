package rational

import (
	"context"
	"errors"
	"io"

	"github.com/cfx/cfx/internal/eval"
	"github.com/cfx/cfx/internal/expand/kinds"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/read/saved"
	"github.com/cfx/cfx/internal/read/textfile"
	"github.com/cfx/cfx/internal/scratch"
	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/internal/work/fault"
)

// Parse returns the number that text denotes. It accepts these notations:
//
//	22/7   1 3/4   1e-9   0x1.8p3   37.5%   0.1(6)   16:9    exact rationals
//	3.14159...   2.5+-0.01   [3; 7, 15, ...]                 inexact numbers
//	[3; 7, 15]   [1; (2)]   R3 L7 R15                        continued fractions
//	2pi   (1+√5)/2   log2(3/2)   root(x^3-8*x-10)            expressions
//	3.3 E-5   Sqrt[59]   Fraction(22, 7)   \frac{\pi}{4}     from other programs
//
// Parse rejects ambiguous text, such as 1/2pi. An error is a [*ParseError], and
// the returned Number holds it too.
func Parse(text string) (Number, error) { return Parser{}.Parse(context.Background(), text) }

// A Parser reads numbers from text or files, under a context. The zero value
// behaves like [Parse].
type Parser struct {
	// Inexact treats each decimal with a point, and each finite continued
	// fraction, as if "..." followed it.
	Inexact bool
	// Whole treats a file of terms or digits, or a list without brackets, as
	// complete. By default such input is a prefix, and gives an inexact number.
	Whole bool
	// Kind is the kind of a continued fraction whose text does not name one.
	Kind Kind
	// Holds tells [Parser.Read] how to interpret a file of bare integers.
	Holds Content
}

// A Content says what the bare integers in a file represent.
type Content int

// The values of a Content. For DecimalDigits, the decimal point is the one in
// the file, if any. Otherwise the first index of a b-file places it. Otherwise
// it follows the first digit. HexDigits must have a point, and only the memory
// limits how many there are.
const (
	Unstated      Content = iota // inferred from the file; an ambiguous file is an error
	TermList                     // the terms of a continued fraction
	DecimalDigits                // the digits of a decimal
	OneInteger                   // one integer, in lines or groups
	HexDigits                    // hexadecimal digits with a point, such as 3.243f6a88
)

// String returns "unstated", "terms", "digits", "integer" or "hex".
func (c Content) String() string {
	return nameOf("Content", c, Unstated, "unstated", "terms", "digits", "integer", "hex")
}

// Parse is like the function [Parse], but uses ctx and the settings of p.
func (p Parser) Parse(ctx context.Context, text string) (Number, error) {
	return parsed(ctx, func() (Number, error) { return p.evaluate(ctx, text, text, true) })
}

// Read returns the one number in r, which is UTF-8 or UTF-16 text. The text may
// be an expression, or digits split into lines and groups. It may also be an
// expansion saved as text, JSON, CSV, LaTeX, an OEIS b-file or one term a line.
func (p Parser) Read(ctx context.Context, r io.Reader) (Number, error) {
	return parsed(ctx, func() (Number, error) {
		if r == nil {
			return Number{}, errNil
		}
		if p.Holds < Unstated || p.Holds > HexDigits {
			return Number{}, invalid("a Parser cannot read a file that holds %v", p.Holds)
		}
		if p.Holds == HexDigits {
			return p.readHex(ctx, r)
		}
		text, err := textfile.ReadAll(ctx, r)
		if err != nil {
			return Number{}, err
		}
		expr, verbatim, err := saved.Expression(ctx, text, saved.Options{Content: saved.Content(p.Holds), Whole: p.Whole})
		if err != nil {
			return Number{}, locate(text, err)
		}
		return p.evaluate(ctx, text, expr, verbatim)
	})
}

// readHex returns the number whose hexadecimal digits are in r. If ctx has a
// directory for scratch, the digits stay on disk, where its expansion finds them.
func (p Parser) readHex(ctx context.Context, r io.Reader) (Number, error) {
	var v number.Value
	var err error
	exact := p.Whole && !p.Inexact
	switch dir := scratch.In(ctx); {
	case dir == nil:
		v, err = eval.ReadHex(ctx, r, exact)
	case exact:
		err = invalid("--scratch takes the digits as the start of a number: leave out --whole")
	default:
		v, err = dir.ReadHex(ctx, r)
	}
	if at, ok := errors.AsType[*saved.PlacedError](err); ok {
		err = &ParseError{at.Line, at.Column, at.Err}
	}
	return Number{holder: number.Hold(v, nil)}, err
}

func parsed(ctx context.Context, f func() (Number, error)) (Number, error) {
	x, err := work.Try(ctx, f)
	if err != nil {
		return failed(err), err
	}
	return x, nil
}

// evaluate returns the value of expr, which was extracted from text. If
// verbatim is set, offsets in expr are also offsets in text. Otherwise errors
// are placed at the start of text.
func (p Parser) evaluate(ctx context.Context, text, expr string, verbatim bool) (Number, error) {
	if p.Kind < Regular || p.Kind > Nearest {
		return Number{}, invalid("a Parser cannot read terms of the kind %v", p.Kind)
	}
	evaluator := eval.Evaluator{Inexact: p.Inexact, Whole: p.Whole, Kind: kinds.Kind(p.Kind)}
	v, form, err := evaluator.Parse(ctx, expr)
	if at, ok := errors.AsType[*fault.Located](err); ok && !verbatim {
		err = fault.At(0, at.Err)
	}
	return Number{holder: number.Hold(v, nil), form: form}, locate(text, err)
}
