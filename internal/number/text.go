package number

import (
	"context"
	"strings"

	"github.com/cfx/cfx/internal/arith"
)

// Text implements Value.
func (x *Real) Text(ctx context.Context) string {
	parts := make([]string, len(x.args))
	for i, arg := range x.args {
		parts[i] = arg.Text(ctx)
	}
	switch x.name {
	case affine:
		return affineText(ctx, x)
	case "+":
		return joinSum(parts[0], parts[1])
	case "*", "/", "^":
		return bracket(parts[0]) + x.name + bracket(parts[1])
	}
	switch {
	case x.isE():
		return "e"
	case len(parts) == 0:
		return x.name
	}
	return x.name + "(" + strings.Join(parts, ", ") + ")"
}

func joinSum(left, right string) string {
	if strings.HasPrefix(right, "-") {
		return left + right
	}
	return left + "+" + right
}

// bracket makes text safe as an operand.
func bracket(text string) string {
	depth := 0
	for _, r := range text {
		switch {
		case r == '(':
			depth++
		case r == ')':
			depth--
		case depth == 0 && strings.ContainsRune("+-*/^", r):
			return "(" + text + ")"
		}
	}
	return text
}

func affineText(ctx context.Context, x *Real) string {
	base, scale, offset := split(x)
	text := base.Text(ctx)
	if base.name == "+" && !scale.Equal(one.Frac) {
		text = "(" + text + ")"
	}
	if n := arith.Abs(scale.Num); !arith.IsOne(n) {
		text = arith.Decimal(ctx, n) + "*" + text
	}
	if scale.Sign() < 0 {
		text = "-" + text
	}
	if !scale.IsInt() {
		text += "/" + arith.Decimal(ctx, scale.Den)
	}
	if offset.Sign() == 0 {
		return text
	}
	return joinSum(offset.Text(ctx), text)
}
