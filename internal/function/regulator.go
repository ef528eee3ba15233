package function

import (
	"context"
	"math/big"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/number/laurent"
	"github.com/cfx/cfx/internal/pell"
)

func regulator() []*Entry {
	return []*Entry{
		{Name: "regulator", unary: unary{exact: regulatorOf, series: regulatorSeries}},
	}
}

var errRegulatorArgument = invalid("regulator needs a whole number")

func regulatorSeries(Expander, Name, []laurent.Sum) (laurent.Sum, error) {
	return nil, errRegulatorArgument
}

// regulatorOf returns the logarithm of the fundamental unit of Z[√x].
func regulatorOf(ctx context.Context, x number.Value) (number.Value, error) {
	d, whole := wholeOf(x)
	if !whole {
		return nil, errRegulatorArgument
	}
	root, err := pell.IrrationalRoot(ctx, d)
	if err != nil {
		return nil, err
	}
	u, err := pell.FindUnit(ctx, d, root)
	if err != nil {
		return nil, err
	}
	return Regulator(ctx, d, u), nil
}

// Regulator returns the call regulator(d), where u is the fundamental unit of Z[√d].
func Regulator(ctx context.Context, d *big.Int, u pell.Unit) number.Value {
	return number.Named("regulator("+arith.Decimal(ctx, d)+")", u.Regulator())
}
