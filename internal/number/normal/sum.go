package normal

import (
	"bytes"
	"slices"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/expand"
)

// Add returns the sum of the forms.
func (c *Calc) Add(forms ...Form) Form {
	forms = slices.DeleteFunc(slices.Clone(forms), func(x Form) bool { return x.Scale.Sign() == 0 })
	if len(forms) == 1 {
		return forms[0]
	}
	common := c.takeOutCommon(forms)
	var terms []Form
	for _, x := range forms {
		terms = append(terms, c.Terms(x)...)
	}
	return c.Mul(common, c.sum(c.gather(terms)))
}

// takeOutCommon divides the forms by each base to its least exponent in them, and
// returns the divisor. No negative exponent is left, so a base that may be zero is never
// divided by.
func (c *Calc) takeOutCommon(forms []Form) Form {
	if len(forms) == 0 {
		return one
	}
	least := forms[0].Powers
	for _, x := range forms[1:] {
		least = merge(least, x.Powers, c.lesser)
	}
	if len(least) == 0 {
		return one
	}
	minus := func(e, f arith.Frac) arith.Frac { return c.plus(e, f.Neg()) }
	for i, x := range forms {
		forms[i].Product = c.product(merge(x.Powers, least, minus))
	}
	return Form{unit, c.product(least)}
}

func (c *Calc) lesser(e, f arith.Frac) arith.Frac {
	order := e.Sign() - f.Sign()
	if order == 0 {
		order = c.plus(e, f.Neg()).Sign()
	}
	if order < 0 {
		return e
	}
	return f
}

// Terms returns forms that add up to x, with the sums in its numerator multiplied out.
// If that could give too many, x is the only one.
func (c *Calc) Terms(x Form) []Form {
	var sums []*Base // each as often as it is a factor
	var rest []Power
	count := 1
	for _, p := range x.Powers {
		// The k-th power of a sum of n terms has at most C(n + k − 1, k).
		for k := 1; p.Base.Kind == Sum && p.Exponent.Num.Cmp(p.Exponent.Den) >= 0; k++ {
			count = count * (len(p.Base.Parts) + k - 1) / k
			if count > maxTerms {
				return []Form{x}
			}
			sums = append(sums, p.Base)
			p.Exponent = c.plus(p.Exponent, unit.Neg())
		}
		if p.Exponent.Sign() != 0 {
			rest = append(rest, p)
		}
	}
	if len(sums) == 0 {
		return []Form{x}
	}
	terms := []Form{{x.Scale, c.product(rest)}}
	for _, sum := range sums {
		terms = c.distribute(terms, sum.Parts)
	}
	return terms
}

// distribute returns the terms of the product of two sums.
func (c *Calc) distribute(xs, ys []Form) []Form {
	c.spend(len(xs) * len(ys))
	terms := make([]Form, 0, len(xs)*len(ys))
	for _, x := range xs {
		for _, y := range ys {
			z := c.Mul(x, y)
			if x.IsRational() || y.IsRational() {
				terms = append(terms, z)
			} else {
				terms = append(terms, c.Terms(z)...) // two roots of a sum may have made it whole
			}
		}
	}
	return c.gather(terms)
}

func byKey(x, y Form) int { return bytes.Compare(x.key[:], y.key[:]) }

// gather adds up like terms in place, and drops those that vanish.
func (c *Calc) gather(terms []Form) []Form {
	slices.SortFunc(terms, byKey)
	gathered := terms[:0]
	for _, term := range terms {
		last := len(gathered) - 1
		if last >= 0 && gathered[last].Same(term.Product) {
			gathered[last].Scale = c.plus(gathered[last].Scale, term.Scale)
		} else {
			gathered = append(gathered, term)
		}
	}
	return slices.DeleteFunc(gathered, func(x Form) bool { return x.Scale.Sign() == 0 })
}

// sum returns the form of a sum of gathered terms, which it takes over.
func (c *Calc) sum(terms []Form) Form {
	switch len(terms) {
	case 0:
		return zero
	case 1:
		return terms[0]
	}
	common := c.takeOutCommon(terms)
	slices.SortFunc(terms, byKey)
	sign := c.signOfSum(terms)
	scale := terms[0].Scale
	if sign*scale.Sign() < 0 {
		scale = scale.Neg()
	}
	inverse := scale.Inv()
	for i, term := range terms {
		terms[i].Scale = c.times(term.Scale, inverse)
	}
	b := c.base(Sum, terms...)
	b.doubtful = sign == 0
	return c.Mul(Form{scale, common.Product}, c.lone(b, unit))
}

// signOfSum returns the sign of the sum of the terms, or 0 if that does not show.
func (c *Calc) signOfSum(terms []Form) int {
	sign := terms[0].Scale.Sign()
	mixed := slices.ContainsFunc(terms, func(x Form) bool { return x.doubtful || x.Scale.Sign() != sign })
	if !mixed {
		return sign
	}
	const stepsPerTerm = 4
	c.spend(stepsPerTerm * len(terms))
	return c.encloseSum(terms...).Sign()
}

// Multiplied returns x with its numerator and its denominator each multiplied out, if
// both hold sums and it looks rational. It shows that (π² − 1)/((π − 1)(π + 1)) is 1.
func (c *Calc) Multiplied(x Form) Form {
	var above, below []Power
	var sumAbove, sumBelow bool
	for _, p := range x.Powers {
		if p.Exponent.Sign() > 0 {
			above = append(above, p)
			sumAbove = sumAbove || p.Base.Kind == Sum
		} else {
			below = append(below, Power{p.Base, p.Exponent.Neg()})
			sumBelow = sumBelow || p.Base.Kind == Sum
		}
	}
	if !sumAbove || !sumBelow || !c.looksRational(x.Product) {
		return x
	}
	numerator := c.sum(c.Terms(Form{x.Scale, c.product(above)}))
	denominator := c.sum(c.Terms(Form{unit, c.product(below)}))
	return c.Div(numerator, denominator)
}

// looksRational reports whether the rough enclosure of p holds a short fraction.
func (c *Calc) looksRational(p *Product) bool {
	const shortBits = roughBits / 3
	lo, hi, ok := c.encloseProduct(p).Bounds(c.ctx, 2*roughBits)
	return ok && expand.Simplest(c.ctx, lo, hi).Den.BitLen() <= shortBits
}
