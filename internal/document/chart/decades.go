package chart

import (
	"math"
	"math/big"
)

// Decades returns an axis with the label, whose coordinates are logarithms.
func Decades(label string) Axis { return Axis{Label: label, Decades: true} }

// LogBits is the precision of a value whose logarithm is drawn.
const LogBits = 40

// Log10 returns the logarithm of |x|, which may be far outside the range of a float64.
func Log10(x *big.Float) float64 {
	mantissa := new(big.Float)
	exponent := x.MantExp(mantissa)
	f, _ := mantissa.Float64()
	return math.Log10(math.Abs(f)) + float64(exponent)*math.Log10(2)
}

// Log10Int returns the logarithm of |n|.
func Log10Int(n *big.Int) float64 { return Log10(new(big.Float).SetPrec(LogBits).SetInt(n)) }
