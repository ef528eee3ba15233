package rational

import (
	"context"
	"strings"

	"github.com/cfx/cfx/internal/algebra/poly"
	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/eval"
	"github.com/cfx/cfx/internal/expand/kinds"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/internal/work/fault"
)

// Each UnmarshalText leaves its receiver unchanged if it fails.

// MarshalText implements [encoding.TextMarshaler]. The text is x.String(),
// except that a prefix of an expansion is written as its terms. It holds only
// the value of x: to keep the [Kind] in JSON, store it in a field of its own or
// store an [Expansion]. It fails if x holds an error or depends on [FromFunc].
func (x Number) MarshalText() ([]byte, error) {
	ctx := context.Background()
	return compute(ctx, x, func(v number.Value) ([]byte, error) {
		if number.IsOpaque(v) {
			return nil, invalid("a number from FromFunc has no text that can be read back")
		}
		if start, ok := number.Prefix(ctx, v); ok {
			return Expansion{kind: start.Kind, terms: start.Terms}.MarshalText()
		}
		return []byte(v.Text(ctx)), nil
	})
}

// UnmarshalText implements [encoding.TextUnmarshaler] by calling [Parse]. A
// short text can take a long time to evaluate, so read untrusted text with
// [Parser.Parse] and a context.
func (x *Number) UnmarshalText(text []byte) error {
	y, err := Parse(string(text))
	if err == nil {
		*x = y
	}
	return err
}

// MarshalText implements [encoding.TextMarshaler]. The text is f.String().
func (f Fraction) MarshalText() ([]byte, error) { return []byte(f.String()), nil }

// UnmarshalText implements [encoding.TextUnmarshaler]. It accepts any text that
// [Parse] reads as an exact rational.
func (f *Fraction) UnmarshalText(text []byte) error {
	x, err := Parse(string(text))
	if err != nil {
		return err
	}
	g, ok := x.Fraction()
	if !ok {
		return invalid("%s is not an exact rational", fault.Brief(string(text)))
	}
	*f = g
	return nil
}

// MarshalText implements [encoding.TextMarshaler]. The text is e.String().
func (e Expansion) MarshalText() ([]byte, error) { return []byte(e.String()), nil }

// UnmarshalText implements [encoding.TextUnmarshaler]. The terms and the period are
// kept as they are written.
func (e *Expansion) UnmarshalText(text []byte) (err error) {
	defer work.Catch(&err)
	if name, empty := strings.CutSuffix(string(text), "[...]"); empty {
		for k := Regular; k <= Nearest; k++ {
			if name == k.String() || name == "" {
				*e = Expansion{kind: kinds.Kind(k)}
				return nil
			}
		}
	}
	head, period, open, err := eval.ParseList(context.Background(), string(text))
	if err != nil {
		return locate(string(text), err)
	}
	head.Terms.Extend(period)
	*e = Expansion{kind: head.Kind, terms: head.Terms, period: period.Len(), complete: !open}
	return nil
}

// MarshalText implements [encoding.TextMarshaler]. The text is p.String().
func (p Polynomial) MarshalText() ([]byte, error) { return []byte(p.String()), nil }

// UnmarshalText implements [encoding.TextUnmarshaler].
func (p *Polynomial) UnmarshalText(text []byte) (err error) {
	defer work.Catch(&err)
	num, den, err := eval.ParseRatio(context.Background(), string(text))
	switch {
	case err != nil:
		return locate(string(text), err)
	case den.Degree() != 0 || !arith.IsOne(den[0].Num):
		return invalid("a polynomial has whole coefficients, and no denominator")
	}
	*p = Polynomial{num}
	return nil
}

// MarshalText implements [encoding.TextMarshaler]. The text is f.String().
func (f Function) MarshalText() ([]byte, error) { return []byte(f.String()), nil }

// UnmarshalText implements [encoding.TextUnmarshaler].
func (f *Function) UnmarshalText(text []byte) (err error) {
	defer work.Catch(&err)
	ctx := context.Background()
	num, den, err := eval.ParseRatio(ctx, string(text))
	switch {
	case err != nil:
		return locate(string(text), err)
	case den.Degree() < 0:
		return invalid("division by zero")
	}
	*f = Function{poly.NewRatio(ctx, num, den)}
	return nil
}
