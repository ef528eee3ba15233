package oracle

import (
	"math"
	"math/big"
	"slices"

	"github.com/cfx/cfx/internal/arith"
)

// A Ball has the fields of a ball.Ball, which can thus be passed for it. This package cannot
// import ball, whose tests import it.
type Ball = struct {
	Mid, Rad *big.Int
	Exp      int64
	Seal     arith.Seal
}

// Rat returns the midpoint of x, exactly.
func Rat(x Ball) *big.Rat {
	num := new(big.Int).Lsh(x.Mid, uint(max(x.Exp, 0)))
	return new(big.Rat).SetFrac(num, new(big.Int).Lsh(big.NewInt(1), uint(max(-x.Exp, 0))))
}

// Ends returns the least and the greatest point of x.
func Ends(x Ball) []*big.Rat {
	lo := Ball{Mid: new(big.Int).Sub(x.Mid, x.Rad), Exp: x.Exp}
	hi := Ball{Mid: new(big.Int).Add(x.Mid, x.Rad), Exp: x.Exp}
	return []*big.Rat{Rat(lo), Rat(hi)}
}

// Mid returns the midpoint of x.
func Mid(x Ball) *big.Float { return Scale(New().SetInt(x.Mid), int(x.Exp)) }

// Radius returns the radius of x.
func Radius(x Ball) *big.Float { return Scale(New().SetInt(x.Rad), int(x.Exp)) }

// FloatRadius returns roughly the radius of x.
func FloatRadius(x Ball) float64 {
	radius, _ := Radius(x).Float64()
	return radius
}

// Size returns roughly the greatest absolute value in x.
func Size(x Ball) float64 {
	mid, _ := Mid(x).Float64()
	return math.Abs(mid) + FloatRadius(x)
}

// Holds reports whether x is known and holds r.
func Holds(x Ball, r *big.Rat) bool {
	if x.Mid == nil {
		return false
	}
	// |Mid·2^Exp − r| ≤ Rad·2^Exp, with the denominators cleared
	num := new(big.Int).Lsh(r.Num(), uint(max(-x.Exp, 0)))
	den := new(big.Int).Lsh(r.Denom(), uint(max(x.Exp, 0)))
	distance := num.Sub(new(big.Int).Mul(x.Mid, den), num)
	return distance.CmpAbs(den.Mul(x.Rad, den)) <= 0
}

// HoldsAll reports whether x holds each of the values.
func HoldsAll(x Ball, values []*big.Rat) bool {
	return !slices.ContainsFunc(values, func(r *big.Rat) bool { return !Holds(x, r) })
}

// HoldsNear reports whether x holds want, a value of the oracle, as far as that is trusted.
func HoldsNear(x Ball, want *big.Float) bool {
	distance := New().Abs(Sub(want, Mid(x)))
	doubt := Scale(New().Abs(want), -trustedBits)
	return distance.Cmp(Add(Radius(x), doubt)) <= 0
}

// ValuesAt returns f at the ends and the midpoint of x, in rising order of the points, or nil
// if one is outside its domain. It caches the values in known, since balls share points.
func ValuesAt(f func(*big.Float) *big.Float, x Ball, known map[float64]*big.Float) (values []*big.Float) {
	points := []*big.Float{Mid(x)}
	if x.Rad.Sign() != 0 {
		points = []*big.Float{Sub(Mid(x), Radius(x)), Mid(x), Add(Mid(x), Radius(x))}
	}
	for _, point := range points {
		key, _ := point.Float64()
		value, ok := known[key]
		if !ok {
			value = f(point)
			known[key] = value
		}
		if value == nil {
			return nil
		}
		values = append(values, value)
	}
	return values
}
