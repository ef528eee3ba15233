package function

import (
	"context"
	"slices"

	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/number/normal"
)

// The leaves of the normal form that know more than their name and their arguments. The
// hyperbolic functions need none, as they are written with exp and log.

// plainLeaf is that of a call with no symmetry, which is not known to be algebraic.
func plainLeaf(c *normal.Calc, call *number.Real, args []normal.Form) normal.Form {
	return c.Leaf(call, c.CallKey(call.Callee(), args), false)
}

// odd is the leaf of a function that changes its sign with its last argument.
func odd(_ context.Context, c *normal.Calc, call *number.Real, args []normal.Form) normal.Form {
	leaf := c.Leaf
	if args[len(args)-1].Scale.Sign() < 0 {
		leaf = c.OppositeLeaf
	}
	return leaf(call, unsignedKey(c, call, args), number.HeightOf(call) != nil)
}

// even is the leaf of a function that ignores the sign of its last argument.
func even(_ context.Context, c *normal.Calc, call *number.Real, args []normal.Form) normal.Form {
	return c.Leaf(call, unsignedKey(c, call, args), number.HeightOf(call) != nil)
}

// unsignedKey returns the key of call, with a positive scale in the last of args.
func unsignedKey(c *normal.Calc, call *number.Real, args []normal.Form) normal.Key {
	args = slices.Clone(args)
	last := &args[len(args)-1]
	last.Scale = last.Scale.Abs()
	return c.CallKey(call.Callee(), args)
}

// inverseLeaf is the leaf of an inverse circular function θ of x. For each of them, sin 2θ has
// the sign of x, and cos 2θ is ±(1 − x²)/(1 + x²) or ±(1 − 2x²).
func inverseLeaf(ctx context.Context, c *normal.Calc, call *number.Real, args []normal.Form) normal.Form {
	const longest = 1 << 12 // bits of x
	name, x := Name(call.Callee()), call.Args()[0]
	var leaf normal.Form
	if name == Acos {
		leaf = plainLeaf(c, call, args)
	} else {
		leaf = odd(ctx, c, call, args)
	}
	if x.Effort().Size > longest {
		return leaf
	}
	double, err := cosOfDouble(ctx, name, x)
	quadruple, err := number.Then(ctx, double, err, doubledCosine)
	if err != nil {
		return leaf
	}
	rough := number.RoughCalc(ctx).More(2 * x.Effort().Size)
	sinSign := x.Enclose(rough).Sign() * double.Enclose(rough).Sign()
	if sinSign == 0 {
		return leaf
	}
	return c.AsAngle(leaf, number.FormOf(c, quadruple), sinSign, number.FormOf(c, number.Pi()))
}

// cosOfDouble returns cos 2θ, where θ is the inverse function name at x.
func cosOfDouble(ctx context.Context, name Name, x number.Value) (number.Value, error) {
	if name == Atan {
		square, err := number.Mul(ctx, x, x)
		if err != nil {
			return nil, err
		}
		below, err := number.Add(ctx, number.One, square)
		if err != nil {
			return nil, err
		}
		ratio, err := number.Div(ctx, number.Small(2, 1), below)
		if err != nil {
			return nil, err
		}
		return number.Sub(ctx, ratio, number.One)
	}
	z, err := doubledCosine(ctx, x)
	if name == Asin {
		return number.Then(ctx, z, err, number.Neg)
	}
	return z, err
}

// doubledCosine returns cos 2t from cos t.
func doubledCosine(ctx context.Context, cos number.Value) (number.Value, error) {
	z, err := number.Mul(ctx, cos, cos)
	z, err = number.Scaled(ctx, z, err, number.Half.Inv())
	z, err = number.Then(ctx, z, err, fromOne)
	return number.Then(ctx, z, err, number.Neg)
}
