package rational

import (
	"context"
	"math/big"
	"slices"

	"github.com/cfx/cfx/internal/function"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/pell"
	"github.com/cfx/cfx/internal/work"
)

// A Field is a real quadratic field Q(√D). Its fundamental unit is the least
// unit above 1 of its ring of integers, such as (1 + √5)/2.
type Field struct {
	D         *big.Int // with no square factor
	Norm      int      // of the fundamental unit: 1 or −1
	Regulator Number   // the natural logarithm of that unit, to any precision
	// Unproven lists the factors of D that passed the Baillie–PSW test but were
	// not proven prime. If one had a square factor, the unit could be a power.
	Unproven []*big.Int
}

// PellField returns Q(√d), for a positive non-square d. It factors d, which any
// known factors make easier, and then takes as long as [PellRegulator].
func PellField(ctx context.Context, d *big.Int, factors ...*big.Int) (Field, error) {
	return work.Try(ctx, func() (Field, error) {
		_, err := pell.IrrationalRoot(ctx, d)
		if err != nil {
			return Field{}, err
		}
		if slices.ContainsFunc(factors, func(f *big.Int) bool { return f == nil || f.Sign() == 0 || new(big.Int).Rem(d, f).Sign() != 0 }) {
			return Field{}, invalid("each of the factors must divide D")
		}
		f, err := pell.FindField(ctx, new(big.Int).Set(d), copyInts(factors))
		if err != nil {
			return Field{}, err
		}
		log, err := number.Div(ctx, function.Regulator(ctx, f.D, f.Unit), number.Small(f.Index, 1))
		if err != nil {
			return Field{}, err
		}
		return Field{new(big.Int).Set(f.D), f.Unit.Norm, numberOf(log), copyInts(f.Unproven)}, nil
	})
}

// Unit returns the fundamental unit of f, which must come from [PellField]. It
// has about 0.43·f.Regulator digits. If they are too many, the error is
// [ErrTooLarge]. It needs only f.D, so a decoded Field will do.
func (f Field) Unit(ctx context.Context) (Number, error) {
	return work.Try(ctx, func() (Number, error) {
		if f.D == nil {
			return Number{}, errNil
		}
		found, err := pell.SquarefreeField(ctx, new(big.Int).Set(f.D))
		if err != nil {
			return Number{}, err
		}
		unit, err := found.Fundamental(ctx)
		if err != nil {
			return Number{}, err
		}
		return numberOf(number.FromSurd(unit)), nil
	})
}
