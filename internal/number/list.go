package number

import (
	"context"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/fault"
	"github.com/cfx/cfx/internal/kinds"
	"github.com/cfx/cfx/internal/syntax"
)

// list returns the value of a continued fraction in brackets. One with no name
// before them is of the kind k.
func list(ctx context.Context, l *syntax.List, k kinds.Kind, open bool) (Value, error) {
	if l.Kind != "" {
		if k = kinds.Kind(slices.Index(kinds.Names, l.Kind)); k < 0 {
			return nil, invalid("unknown kind of continued fraction %q: the kinds are %s", fault.Brief(l.Kind), strings.Join(kinds.Names, ", "))
		}
	}
	head, err := readTerms(ctx, l.Head, k, 1)
	if err != nil {
		return nil, err
	}
	period, err := readTerms(ctx, l.Period, k, 0)
	if err != nil {
		return nil, err
	}
	return FromTerms(ctx, k, head, period, open), nil
}

// readTerms reads terms, which keep to the rule of k after the first free ones.
func readTerms(ctx context.Context, span syntax.Span, k kinds.Kind, free int) (terms arith.Terms, err error) {
	var before *big.Int
	for offset, text := range span.Terms() {
		if a, err := strconv.ParseUint(text, 10, 64); err == nil && a > 0 && k == kinds.Regular {
			terms.AppendWord(a)
			continue
		}
		digits, negative := strings.CutPrefix(text, "-")
		a := arith.ParseDecimal(ctx, digits)
		if negative {
			a = arith.Neg(a)
		}
		if terms.Len() >= free {
			if rule := k.Rule(before, a); rule != "" {
				return terms, fault.At(offset, invalid("every term after the first, and every term of a period, must be %s, not %s", rule, fault.Brief(text)))
			}
			before = a
		}
		terms.Append(a)
	}
	return terms, nil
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

// fromPath returns the number at the end of a path in the Stern–Brocot tree. The
// runs are the terms, but for one step of the last.
func fromPath(ctx context.Context, runs []syntax.Run, open bool) Value {
	var terms arith.Terms
	length, right := arith.Zero, true
	for _, run := range runs {
		n := arith.ParseDecimal(ctx, run.Digits)
		if run.Right != right && n.Sign() > 0 {
			terms.Append(length)
			length, right = arith.Zero, run.Right
		}
		length = arith.Add(length, n)
	}
	if !open {
		length = arith.Add(length, arith.One)
	}
	terms.Append(length)
	return FromTerms(ctx, kinds.Regular, terms, arith.Terms{}, open)
}
