package poly

import (
	"context"
	"strings"
)

// A Ratio is a rational function. Num and Den have no common factor, their
// coefficients are coprime integers, and the last of Den is positive.
type Ratio struct{ Num, Den Poly }

// NewRatio returns num/den, for den ≠ 0.
func NewRatio(ctx context.Context, num, den Poly) Ratio {
	g := GCD(ctx, num, den)
	num, _ = num.DivMod(ctx, g)
	den, _ = den.DivMod(ctx, g)
	return CoprimeRatio(ctx, num, den)
}

// CoprimeRatio is NewRatio for polynomials that have no common factor.
func CoprimeRatio(ctx context.Context, num, den Poly) Ratio {
	scale := Content(ctx, num, den).Inv()
	if den.Lead().Sign() < 0 {
		scale = scale.Neg()
	}
	return Ratio{num.Scale(ctx, scale), den.Scale(ctx, scale)}
}

// Text returns r in the form (6*n - 3)/(n^2 - 1).
func (r Ratio) Text(ctx context.Context, variable string) string {
	num, den := r.Num.Text(ctx, variable), r.Den.Text(ctx, variable)
	if len(r.Num) == 0 {
		return num
	}
	return QuotientText(num, den)
}

// QuotientText joins num and den, the texts of two polynomials, with the brackets that they need.
func QuotientText(num, den string) string {
	if den == "1" {
		return num
	}
	if strings.Contains(num, " ") {
		num = "(" + num + ")"
	}
	if strings.ContainsAny(den, " *") {
		den = "(" + den + ")"
	}
	return num + "/" + den
}
