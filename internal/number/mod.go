package number

import "context"

// mod returns x − y·⌊x/y⌋, which is 0 or has the sign of y.
func mod(ctx context.Context, x, y Value) (Value, error) {
	if is(y, zero) {
		return nil, invalid("mod(x, 0) is a division by zero")
	}
	ratio, err := Div(ctx, x, y)
	if err != nil {
		return nil, err
	}
	quotient, err := floorOf(ctx, ratio)
	if err != nil {
		return nil, err
	}
	if IsInterval(quotient) {
		// The input holds a jump, on whose sides the remainder is near 0 and near y.
		return Mul(ctx, y, Between(ctx, zero.Frac, one.Frac))
	}
	multiple, err := Mul(ctx, y, quotient)
	if err != nil {
		return nil, err
	}
	return Sub(ctx, x, multiple)
}
