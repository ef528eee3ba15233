package question

import (
	"fmt"
	"math"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/cfx/cfx/internal/work/fault"
)

const (
	doubleBits = 53
	// doubleRange bounds the binary exponents that are written, a little within a double's.
	doubleRange = 1000
)

var errDoubleRange = fault.New(fault.ErrTooLarge,
	"the coefficients lie beyond the range of a C double: lower the degrees, scale the function, or take them exact from --format json")

// A horner is a rational function of x·2^shift in doubles, constant first.
type horner struct {
	num, den []float64
	shift    int
	exact    bool
}

// hornerOf keeps the integers if doubles hold them exactly. Otherwise it divides by the
// constant of the denominator, and scales x by the least power of two that brings every
// coefficient into range.
func hornerOf(f readable) (h horner, ok bool) {
	all := slices.Concat(f.num, f.den)
	exact := !slices.ContainsFunc(all, func(c *big.Int) bool { return c.BitLen() > doubleBits })
	divisor := f.den[0]
	if exact {
		divisor = big.NewInt(1)
	}
	num := roundedQuotients(f.num, divisor)
	den := roundedQuotients(f.den, divisor)
	for size := range doubleRange {
		for _, shift := range []int{-size, size} {
			h = horner{doubles(num, shift), doubles(den, shift), shift, exact}
			if h.num != nil && h.den != nil {
				return h, true
			}
		}
	}
	return h, false
}

// roundedQuotients rounds each quotient as a double would, but with an exponent of any size.
func roundedQuotients(coefficients []*big.Int, divisor *big.Int) (quotients []*big.Float) {
	below := new(big.Float).SetInt(divisor)
	for _, c := range coefficients {
		quotients = append(quotients, new(big.Float).SetPrec(doubleBits).Quo(new(big.Float).SetInt(c), below))
	}
	return quotients
}

// doubles returns the coefficients of the same polynomial in x·2^shift, or nil if one is out
// of range.
func doubles(coefficients []*big.Float, shift int) (scaled []float64) {
	for power, c := range coefficients {
		mantissa := new(big.Float)
		exponent := c.MantExp(mantissa) - power*shift
		if c.Sign() != 0 && max(exponent, -exponent) > doubleRange {
			return nil
		}
		fraction, _ := mantissa.Float64()
		scaled = append(scaled, math.Ldexp(fraction, exponent))
	}
	return scaled
}

// cDouble returns a literal of type double that reads back as f.
func cDouble(f float64) string {
	if f == math.Trunc(f) && math.Abs(f) < 1<<doubleBits {
		return strconv.FormatFloat(f, 'f', 1, 64)
	}
	return strconv.FormatFloat(f, 'g', -1, 64)
}

// C returns a function that uses Horner's rule. Each step is a statement, since a
// compiler may limit how deep brackets nest.
func (a *approximant) C(place int) (string, error) {
	h, ok := hornerOf(readableOf(a.Function))
	if !ok {
		return "", errDoubleRange
	}
	accuracy := "rounded to the nearest double"
	if h.exact {
		accuracy = "exact"
	}
	name := "pade"
	if place > 1 {
		name += strconv.Itoa(place)
	}
	var source strings.Builder
	fmt.Fprintf(&source, "/* A [%d/%d] Pade approximant from cfx. The coefficients are %s. */\n", a.degrees.num, a.degrees.den, accuracy)
	fmt.Fprintf(&source, "static inline double %s(double x)\n{\n", name)
	fmt.Fprintf(&source, "\tdouble p = %s;\n", cDouble(h.num[len(h.num)-1]))
	fmt.Fprintf(&source, "\tdouble q = %s;\n", cDouble(h.den[len(h.den)-1]))
	if h.shift != 0 {
		fmt.Fprintf(&source, "\tx *= %s; /* 2^%d, which keeps the coefficients in range */\n", cDouble(math.Ldexp(1, h.shift)), h.shift)
	}
	if len(h.num) == 1 && len(h.den) == 1 {
		source.WriteString("\t(void)x;\n")
	}
	return source.String() + hornerSteps("p", h.num) + hornerSteps("q", h.den) + "\treturn p / q;\n}\n", nil
}

// hornerSteps returns the statements for all coefficients but the highest.
func hornerSteps(name string, coefficients []float64) string {
	var steps strings.Builder
	for _, c := range slices.Backward(coefficients[:len(coefficients)-1]) {
		steps.WriteString("\t" + name + " = " + name + " * x")
		switch {
		case c > 0:
			steps.WriteString(" + " + cDouble(c))
		case c < 0:
			steps.WriteString(" - " + cDouble(-c))
		}
		steps.WriteString(";\n")
	}
	return steps.String()
}
