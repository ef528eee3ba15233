package datafile

import (
	"math/big"
	"strings"

	"github.com/cfx/cfx/internal/arith"
)

// Truth returns 1 or 0 as b is true or false.
func Truth(b bool) arith.Frac {
	if b {
		return arith.Whole(arith.One)
	}
	return arith.Whole(arith.Zero)
}

func floor(x arith.Frac) arith.Frac { return arith.Whole(x.Floor(background)) }

// functions holds those of one argument. A half rounds up, and log2 is the index of the top bit of
// the whole part.
var functions = map[string]func(arith.Frac) arith.Frac{
	"abs":   arith.Frac.Abs,
	"floor": floor,
	"ceil":  func(x arith.Frac) arith.Frac { return floor(x.Neg()).Neg() },
	"round": func(x arith.Frac) arith.Frac { return floor(x.Add(background, arith.SmallFrac(1, 2))) },
	"log2":  func(x arith.Frac) arith.Frac { return arith.SmallFrac(int64(x.Floor(background).BitLen()-1), 1) },
	"num":   func(x arith.Frac) arith.Frac { return arith.Whole(x.Num) },
	"den":   func(x arith.Frac) arith.Frac { return arith.Whole(x.Den) },
}

// operate applies a binary operator of a formula in v.
func (v *Value) operate(operator string, x, y arith.Frac) arith.Frac {
	ctx := background
	if (operator == "/" || operator == "%") && y.Sign() == 0 {
		v.Fail("%s divides by zero", v.Key)
	}
	switch operator {
	case "+":
		return x.Add(ctx, y)
	case "-":
		return x.Sub(ctx, y)
	case "*":
		return x.Mul(ctx, y)
	case "/":
		return x.Div(ctx, y)
	case "%":
		return x.Sub(ctx, y.Mul(ctx, floor(x.Div(ctx, y))))
	case "&&", "||": // which x has left open
		return Truth(y.Sign() != 0)
	case "!=":
		return Truth(!x.Equal(y))
	case "==", "<", "<=", ">", ">=":
		return Truth(strings.ContainsRune(operator, rune("<=>"[x.Cmp(ctx, y)+1])))
	}
	if !x.IsInt() || !y.IsInt() {
		v.Fail("in %s, %s needs whole numbers: / does not round, so write floor(a/b)", v.Key, operator)
	}
	switch operator {
	case "&":
		return arith.Whole(new(big.Int).And(x.Num, y.Num))
	case "|":
		return arith.Whole(new(big.Int).Or(x.Num, y.Num))
	}
	if y.Sign() < 0 || y.Num.BitLen() > 8 {
		v.Fail("in %s, a shift must be from 0 to 255", v.Key)
	}
	if operator == "<<" {
		return arith.Whole(new(big.Int).Lsh(x.Num, uint(y.Num.Uint64())))
	}
	return arith.Whole(new(big.Int).Rsh(x.Num, uint(y.Num.Uint64())))
}
