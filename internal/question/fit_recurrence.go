package question

import (
	"context"
	"fmt"
	"math/big"
	"strings"

	"github.com/cfx/cfx/internal/algebra/poly"
	"github.com/cfx/cfx/internal/document"
	"github.com/cfx/cfx/rational"
)

// recurrenceFields gives the fields of r, which are null if r is nil.
func recurrenceFields(r *rational.Recurrence) document.Record {
	if r == nil {
		return document.Record{document.Null("recurrence"), document.Null("recurrence_spare"), document.Null("generating_function")}
	}
	var coefficients []string
	for _, c := range r.Coefficients {
		coefficients = append(coefficients, c.String())
	}
	return document.Record{
		document.Texts("recurrence", coefficients),
		document.Count("recurrence_spare", r.Spare),
		document.Text("generating_function", generatingText(r)),
	}
}

// recurrenceText returns r in the form "f(n) = 2*f(n-1) - f(n-2), for n >= 3".
func recurrenceText(r *rational.Recurrence) (rule, from string) {
	var terms []string
	for i, c := range r.Coefficients {
		if c.Sign() != 0 {
			terms = append(terms, fmt.Sprintf(" %s*f(n-%d)", c.Rat().RatString(), i+1))
		}
	}
	if terms == nil {
		terms = []string{" 0"}
	}
	sum := strings.NewReplacer(" 1*", " ", " -1*", " -").Replace(strings.Join(terms, " +"))
	start := new(big.Int).Add(r.First, big.NewInt(int64(len(r.Coefficients))))
	return "f(n) =" + strings.ReplaceAll(sum, "+ -", "- "), fmt.Sprintf(", for n >= %v", start)
}

// generatingText returns the sum of f(n)·xⁿ in the form x*(1 + x)/(1 - 2*x).
func generatingText(r *rational.Recurrence) string {
	ctx := context.Background()
	num := poly.FromInts(r.Generating.Num().Coefficients()...)
	den := poly.FromInts(r.Generating.Den().Coefficients()...)
	if den[0].Sign() < 0 {
		num, den = num.Neg(), den.Neg()
	}
	const largestShift = 1000 // past it, the power of x stays a factor
	factor := fmt.Sprintf("x^(%v)", r.First)
	if r.First.Sign() >= 0 && r.First.Cmp(big.NewInt(largestShift)) <= 0 {
		factor, num = "", num.Shift(int(r.First.Int64()))
	}
	enclosed := func(p poly.Poly) string {
		text := poly.Notation{Variable: "x", Ascending: true}.Text(ctx, p)
		if strings.Contains(text, " ") {
			return "(" + text + ")"
		}
		return text
	}
	above := enclosed(num)
	switch {
	case factor == "":
	case above == "1" || above == "-1":
		above = strings.TrimSuffix(above, "1") + factor
	case strings.HasPrefix(above, "("):
		above = factor + "*" + above
	default:
		above += "*" + factor
	}
	return strings.TrimSuffix(above+"/"+enclosed(den), "/1")
}
