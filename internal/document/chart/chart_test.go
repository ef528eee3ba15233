package chart

import (
	"math"
	"math/big"
	"strings"
	"testing"
)

func TestLogarithmsBeyondAFloat(t *testing.T) {
	for _, exponent := range []int64{0, 17, 5000} {
		n := new(big.Int).Exp(big.NewInt(10), big.NewInt(exponent), nil)
		got := Log10Int(n.Mul(n, big.NewInt(-2)))
		if math.Abs(got-float64(exponent)-math.Log10(2)) > 1e-9 {
			t.Errorf("-2e%d: got %v", exponent, got)
		}
	}
}

func TestAxesHoldTheirPoints(t *testing.T) {
	for _, c := range []struct {
		axis   Axis
		values []float64
		want   string
	}{
		{Axis{}, []float64{0, 1}, "0 0.2 0.4 0.6 0.8 1"},
		{Axis{}, []float64{2.61, 2.73}, "2.62 2.64 2.66 2.68 2.7 2.72"},
		{Axis{}, []float64{3, 3}, "2.6 2.8 3 3.2 3.4"},
		{Axis{}, []float64{-1e308, 1e308}, "-1e+308 -5e+307 0 5e+307 1e+308"},
		{Decades(""), []float64{0, 3}, "1 10 100 1000"},
		{Decades(""), []float64{0, 1.4}, "1 2 5 10 20"},
		{Decades(""), []float64{-4000, 0}, "1e-4000 1e-3000 1e-2000 1e-1000 1"},
	} {
		axis := c.axis.holding(c.values, 0.03)
		var labels []string
		for _, tick := range axis.Ticks {
			labels = append(labels, tick.Label)
		}
		if strings.Join(labels, " ") != c.want || axis.Min >= c.values[0] || axis.Max <= c.values[1] {
			t.Errorf("%v: got %v", c.values, axis)
		}
	}
}
