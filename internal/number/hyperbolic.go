package number

import "context"

// These are the exact cases that need no normal form, and so hold for an argument of any
// size. The normal form knows the rest, such as sinh(log 2) = 3/4.

// exactOdd is the exact case of an odd function: at 0, and at a call of its inverse.
func exactOdd(inverse Name) Function {
	return func(ctx context.Context, x Value) (Value, error) {
		if is(x, zero) {
			return zero, nil
		}
		return undoes(inverse)(ctx, x)
	}
}

func exactCosh(ctx context.Context, x Value) (Value, error) {
	if is(x, zero) {
		return one, nil
	}
	return undoes(NameAcosh)(ctx, x)
}

func exactAcosh(ctx context.Context, x Value) (Value, error) {
	if y, ok := argumentOf(x, NameCosh); ok {
		return NameAbs.Of(ctx, y)
	}
	if interval, ok := x.(Interval); ok { // whose ball would reach below an end at 1
		return NameAcosh.monotonicOn(ctx, interval)
	}
	if is(x, one) {
		return zero, nil
	}
	return nil, nil
}

func exactAtanh(ctx context.Context, x Value) (Value, error) {
	if interval, ok := x.(Interval); ok { // whose ball may reach a pole
		return NameAtanh.monotonicOn(ctx, interval)
	}
	return exactOdd(NameTanh)(ctx, x)
}

func acoshDomain(ctx context.Context, x Value) error {
	_, isCosh := argumentOf(x, NameCosh)
	lo, _, hasEnds := Ends(x)
	if isCosh || hasEnds && lo.Cmp(ctx, one.Frac) >= 0 {
		return nil
	}
	side, err := sideOf(ctx, x, one, "whether the argument of acosh is at least 1")
	if err == nil && side < 0 {
		return invalid("acosh needs a number that is at least 1")
	}
	return err
}

func atanhDomain(ctx context.Context, x Value) error {
	if _, ok := argumentOf(x, NameTanh); ok {
		return nil
	}
	size, err := NameAbs.Of(ctx, x)
	if err != nil {
		return err
	}
	side, err := sideOf(ctx, size, one, "whether the argument of atanh is between -1 and 1")
	switch {
	case err != nil:
		return err
	case side == 0:
		return invalid("atanh is infinite at -1 and 1")
	case side > 0:
		return invalid("atanh needs a number between -1 and 1")
	}
	return nil
}

// sideOf returns the sign of x − edge. If that is undecided, the error names the question.
func sideOf(ctx context.Context, x, edge Value, question string) (int, error) {
	difference, err := Sub(ctx, x, edge)
	if err != nil {
		return 0, err
	}
	return signOf(ctx, difference, question)
}
