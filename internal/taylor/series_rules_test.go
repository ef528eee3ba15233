package taylor

import (
	"testing"

	"github.com/cfx/cfx/internal/work/fault"
)

func TestTaylorOfReciprocalsInversesAndSteps(t *testing.T) {
	checkSeries(t, map[string]string{
		"x*cot(x)":                    "1 0 -1/3 0 -1/45",
		"sec(x)":                      "1 0 1/2 0 5/24",
		"x*cosec(x)":                  "1 0 1/6 0 7/360",
		"x*coth(x)":                   "1 0 1/3 0 -1/45",
		"sech(x)":                     "1 0 -1/2 0 5/24",
		"x*csch(x)":                   "1 0 -1/6 0 7/360",
		"arsinh(x)":                   "0 1 0 -1/6 0 3/40",
		"atanh(x)":                    "0 1 0 1/3 0 1/5",
		"acosh(1+x)^2":                "0 2 -1/3 4/45",
		"sin(30° + x) + cos(60° + x)": "1 0 -1/2",
		"floor(x^2) + x":              "0 1 0",
		"ceil(1-x^2)":                 "1 0 0",
		"mod(7+x, 3+x^2)":             "1 1 -2",
		"ceil(pi+x)":                  "4 0 0",
	})
	checkRefused(t, fault.ErrInvalid, map[string]string{
		"cot(x)":     "pole of order 1",
		"atanh(1-x)": "atanh has a branch point",
		"acosh(x)":   "not real",
		"floor(x)":   "the constant term is 0 to the right of 0, and -1 to the left",
		"deg(x)":     "deg",
	})
}

func TestTaylorOfSpecialFunctions(t *testing.T) {
	checkSeries(t, map[string]string{
		"sqrt(pi)/2*erf(x)":         "0 1 0 -1/3 0 1/10",
		"sqrt(pi)*(erfc(x) - 1)":    "0 -2 0 2/3",
		"lambertw(x)":               "0 1 -1 3/2 -8/3 125/24",
		"ProductLog[0, x]":          "0 1 -1 3/2",
		"lambertw(exp(1+x))":        "1 1/2 1/16 -1/192 -1/3072 13/61440",
		"besselj(0, x)":             "1 0 -1/4 0 1/64",
		"besselj(-1, x)":            "0 -1/2 0 1/16",
		"besseli(-3, x)":            "0 0 0 1/48 0 1/768",
		"besseli(0, 2sqrt(x))":      "1 1 1/4 1/36",
		"1/agm(1, sqrt(1-x))":       "1 1/4 9/64 25/256 1225/16384",
		"agm(-x-x^2, x^2-x)":        "0 -1 0 1/4",
		"hyper([1, 1], [2], -x)":    "1 -1/2 1/3 -1/4",
		"hyper([-2, 1], [-3], 3+x)": "6 8/3 1/3 0",
		"hyper([-1], [-2], x)":      "1 1/2 0 0 0",
		"2/pi*ellipk(x)":            "1 1/4 9/64",
		"2/pi*ellipe(x)":            "1 -1/4 -3/64",
		"round(e+x)":                "3 0 0",
	})
	checkVanishing(t,
		"lambertw(x*exp(x)) - x",
		"lambertw((x-2)*exp(x-2), -1) - x + 2",
		"besselj(1, x) + besselj(3, x) - 4/x*besselj(2, x)",
		"sqrt(pi*x/2)*besselj(1/2, x) - sin(x)",
		"besseli(1/2, x)/besseli(-1/2, x) - tanh(x)",
		"x^2*expint(-1, x) - (1+x)*exp(-x)",
		"agm(1+x, 1-x) - agm(1, sqrt(1-x^2))",
	)
	checkRefused(t, fault.ErrInvalid, map[string]string{
		"regulator(2+x)":       "whole number",
		"besselj(x, 1)":        "order",
		"hyper([1, 1], [], x)": "diverges",
		"round(1/2+x^2)":       "ambiguous",
		"lambertw(x, x)":       "branch",
		"lambertw(x-exp(-1))":  "branch point",
	})
	checkRefused(t, fault.ErrUnprovable, map[string]string{
		"besselj(0, 1+x)":     "unless its argument is 0",
		"agm(1, 2+x)":         "the same term",
		"expint(1, x)":        "branch point",
		"hyper([], [1], 1+x)": "unless its argument is 0",
		"zeta(x)":             "zeta has no exact series",
	})
}
