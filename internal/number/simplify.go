package number

import (
	"context"
	"math"
	"slices"
	"sync"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/number/normal"
)

// Each formula keeps its normal form beside it. The formula is what is printed and
// evaluated, as it was typed: log(10) stays one logarithm, whatever it splits into. It is
// replaced only where the form shows it to be a rational, an algebraic number, or a
// multiple of one of its own parts plus a rational. None of those costs more to evaluate.

// The steps that the normal form of one operation may take, in a short and a long formula.
const (
	shortBudget = 1 << 13
	longBudget  = 1 << 7
)

func (x *Real) budget() int {
	if x.effort.Space >= countedEffort {
		return longBudget
	}
	return shortBudget
}

// simplify sets the normal form of x, and returns a simpler value that equals x, or nil.
func (x *Real) simplify(ctx context.Context) Value {
	if x.shape == affine {
		return nil // its base is simplified, and its form is soon made from that
	}
	form, ok := normal.Try(ctx, x.budget(), func(c *normal.Calc) normal.Form { return c.WithoutAngles(c.Coprime(x.deriveForm(ctx, c))) })
	if !ok {
		return nil
	}
	x.form = &form
	if x.shape == quotient || x.shape == product {
		multiplied, ok := normal.Try(ctx, x.budget(), func(c *normal.Calc) normal.Form { return c.Multiplied(form) })
		if ok && multiplied.IsRational() {
			form = multiplied
		}
	}
	switch {
	case form.IsRational():
		return Rational{form.Scale}
	case ctx.Value(inRadicalsKey{}) != nil:
		return nil
	}
	part := x.throughPart(ctx)
	if part != nil || x.algebraic != nil {
		return part
	}
	return x.throughRadicals(ctx)
}

// FormOf returns the normal form of an exact value.
func FormOf(c *normal.Calc, v Value) normal.Form {
	switch x := v.(type) {
	case Rational:
		return normal.Fraction(x.Frac)
	case Quadratic:
		return c.Surd(x.A, x.B, x.C, x.D)
	}
	x := v.(*Real) // a formula never holds an interval
	switch {
	case x.knownForm() != nil:
		return *x.knownForm()
	case x.shape == affine:
		base, scale, offset := SplitAffine(x)
		return c.Add(c.Mul(FormOf(c, base), normal.Fraction(scale)), normal.Fraction(offset))
	}
	return c.Leaf(x, normal.Key(x.key), x.algebraic != nil)
}

// formOfE is that of a constant which is not a leaf.
var formOfE = sync.OnceValue(func() *normal.Form {
	form, _ := normal.Try(context.Background(), shortBudget, func(c *normal.Calc) normal.Form { return c.Exp(normal.Fraction(One.Frac)) })
	return &form
})

// knownForm returns the normal form of x if that is at hand, and else nil.
func (x *Real) knownForm() *normal.Form {
	if x.isE() {
		return formOfE()
	}
	return x.form
}

// deriveForm returns the normal form of x from those of its arguments.
func (x *Real) deriveForm(ctx context.Context, c *normal.Calc) normal.Form {
	args := make([]normal.Form, len(x.args))
	for i, arg := range x.args {
		args[i] = FormOf(c, arg)
	}
	switch x.shape {
	case sum:
		return c.Add(args...)
	case product:
		return c.Mul(args[0], args[1])
	case quotient:
		return c.Div(args[0], args[1])
	case power:
		return c.Pow(args[0], args[1].Scale)
	case call:
		if x.identities != nil {
			form, ok := x.identities(ctx, c, args)
			if ok {
				return form
			}
		}
		if x.leaf != nil {
			return x.leaf(ctx, c, x, args)
		}
		return c.Leaf(x, c.CallKey(x.label()+x.parameters, args), x.algebraic != nil)
	}
	return FormOf(c, x)
}

// throughPart returns x as a multiple of one of its parts plus a rational, or nil.
func (x *Real) throughPart(ctx context.Context) Value {
	offset, rest := Zero.Frac, *x.form
	part, scale := x.proportionalPart(rest.Product)
	if part == nil {
		offset, rest = withoutOffset(ctx, rest, x.budget())
		if offset.Sign() == 0 {
			return nil
		}
		part, scale = x.proportionalPart(rest.Product)
	}
	if part == nil {
		return nil
	}
	v, err := join(ctx, part, rest.Scale.Div(ctx, scale), offset)
	if err != nil {
		return nil
	}
	return v
}

// withoutOffset writes x as a rational plus a product, if it has those two terms. If not,
// the offset is 0.
func withoutOffset(ctx context.Context, x normal.Form, budget int) (offset arith.Frac, rest normal.Form) {
	hasTwoTerms := func(p normal.Power) bool { return len(p.Base.Parts) == 2 }
	if !slices.ContainsFunc(x.Powers, hasTwoTerms) {
		return Zero.Frac, x
	}
	terms, _ := normal.Try(ctx, budget/4, func(c *normal.Calc) []normal.Form { return c.Terms(x) })
	i := slices.IndexFunc(terms, normal.Form.IsRational)
	if len(terms) != 2 || i < 0 {
		return Zero.Frac, x
	}
	return terms[i].Scale, terms[1-i]
}

// proportionalPart returns a formula that x is made of and that equals scale·p, or nil. It looks
// only at the leaves of the form and near the top of x.
func (x *Real) proportionalPart(p *normal.Product) (part *Real, scale arith.Frac) {
	part, scale = LeafMultiple(normal.Form{Scale: One.Frac, Product: p})
	if part == x {
		return nil, scale
	}
	if part != nil {
		return part, scale // which is its own inverse
	}
	const mostVisited = 32
	queue := slices.Clone(x.args)
	for i := 0; i < min(len(queue), mostVisited); i++ {
		part, formula := queue[i].(*Real)
		switch {
		case !formula:
		case part.knownForm() != nil && part.knownForm().Same(p):
			return part, part.knownForm().Scale
		default:
			queue = append(queue, part.args...)
		}
	}
	return nil, scale
}

// LeafMultiple writes x as scale·f, if it is a multiple of a leaf. Else f is nil.
func LeafMultiple(x normal.Form) (f *Real, scale arith.Frac) {
	leaf := x.Lone(normal.Leaf)
	switch {
	case leaf == nil:
		return nil, scale
	case leaf.Negated:
		x = x.Neg()
	}
	return leaf.Real.(*Real), x.Scale
}

// LeafSign returns the factor between a leaf and its formula.
func LeafSign(leaf *normal.Base) arith.Frac {
	if leaf.Negated {
		return One.Neg()
	}
	return One.Frac
}

// inRadicalsKey marks the context of throughRadicals, so that it does not recurse.
type inRadicalsKey struct{}

// throughRadicals returns x as an expression in radicals, whose height then shows any
// rational or surd that it equals. If x is not known to be algebraic, it returns 0 if an
// algebraic factor vanishes, and else nil.
func (x *Real) throughRadicals(ctx context.Context) Value {
	if x.form.IsAlgebraic() && x.shape != call && !slices.ContainsFunc(x.args, mayBeTranscendental) {
		return nil // it is in radicals already, and too high for its bound
	}
	if x.form.IsAlgebraic() {
		return fromRadicals(ctx, *x.form)
	}
	for _, p := range x.form.Powers {
		if p.Base.Kind == normal.Sum && p.Base.MayVanish() && p.Base.IsAlgebraic() && Is(fromRadicals(ctx, p.Base.Parts...), Zero) {
			return Zero
		}
	}
	return nil
}

// mayBeTranscendental reports whether v is not known to be made of radicals.
func mayBeTranscendental(v Value) bool {
	x, formula := v.(*Real)
	if !formula {
		return false
	}
	base, _, _ := SplitAffine(x)
	return base.algebraic == nil && (base.form == nil || !base.form.IsAlgebraic())
}

// fromRadicals returns the sum of some algebraic forms as a value, or nil if that is long or
// has no bound on its height.
func fromRadicals(ctx context.Context, terms ...normal.Form) Value {
	const longest = 1 << 14
	if writtenBits(terms) > longest {
		return nil
	}
	v, err := sumOfForms(context.WithValue(ctx, inRadicalsKey{}, true), terms)
	if err != nil || IsFormula(v) && HeightOf(v) == nil {
		return nil
	}
	return v
}

// writtenBits estimates the bits of a sum of algebraic forms, with its powers written out.
// Each base counts for some more, so that many short ones are long too.
func writtenBits(terms []normal.Form) (bits float64) {
	const perBase = 1 << 10
	for _, term := range terms {
		bits += float64(term.Scale.Height())
		for _, p := range term.Powers {
			count, _ := p.Exponent.Num.Float64()
			bits += perBase + math.Abs(count)*writtenBits(p.Base.Parts)
		}
	}
	return bits
}

func sumOfForms(ctx context.Context, terms []normal.Form) (Value, error) {
	var total Value = Zero
	for _, term := range terms {
		v, err := valueOfForm(ctx, term)
		if err != nil {
			return nil, err
		}
		total, err = Add(ctx, total, v)
		if err != nil {
			return nil, err
		}
	}
	return total, nil
}

func valueOfForm(ctx context.Context, x normal.Form) (Value, error) {
	var total Value = Rational{x.Scale}
	for _, p := range x.Powers {
		base, err := valueOfBase(ctx, p.Base)
		if err != nil {
			return nil, err
		}
		raised, err := Pow(ctx, base, Rational{p.Exponent})
		if err != nil {
			return nil, err
		}
		total, err = Mul(ctx, total, raised)
		if err != nil {
			return nil, err
		}
	}
	return total, nil
}

func valueOfBase(ctx context.Context, b *normal.Base) (Value, error) {
	if b.Kind == normal.Leaf {
		return Mul(ctx, b.Real.(*Real), Rational{LeafSign(b)})
	}
	return sumOfForms(ctx, b.Parts)
}
