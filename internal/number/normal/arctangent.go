package normal

// Relations between inverse circular functions
//
// Take an angle θ with a rational cos 4θ, as atan(1/5), asin(1/3) and atan √2 have. Then
// w = e^(4iθ) has the norm 1 in an imaginary quadratic field. So its valuations at two
// conjugate primes are e and −e, and the denominator N of its trace 2·cos 4θ holds their
// rational prime ℓ to the power |e|. If the valuations of a product of such w all vanish,
// it is a root of unity, whose order divides 12. The same sum of the angles is then a
// multiple of π/24, and an enclosure tells which.
//
// The valuations need no factoring. For two angles in one field, N₁·N₂ over the denominator
// of 2·cos(4θ₁ − 4θ₂) holds ℓ to the power |e₁| + |e₂| − |e₁ − e₂|. So it is divisible by just
// those ℓ at which e₁ and e₂ have one sign. Split these integers and all the N into factors
// that are coprime in pairs. The primes of one factor then behave alike, and it stands for them.
//
// For atan(1/5) and atan(1/239), N is 13² and 13⁸, with one sign. So 4·atan(1/5) − atan(1/239)
// is a multiple of π/24. It is about 0.785, and so is π/4.
//
// Angles with the same irrational cos 4θ have the same w, or its inverse. That relates
// atan x to atan(1/x), and asin x to acos x and acos(−x), wherever the two cosines get one
// normal form. They do for x = e, but not for ∛2.

import (
	"math/big"
	"slices"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball"
)

// A quadruple describes four times the value of a leaf.
type quadruple struct {
	cos     Form
	sinSign int  // not 0
	pi      Form // which is a leaf too, and so has to be given
}

// AsAngle takes the new form of a leaf θ, and returns it with the knowledge that 4θ has the
// cosine cos, and a sine of the sign sinSign ≠ 0. The form pi is that of π.
func (c *Calc) AsAngle(leaf, cos Form, sinSign int, pi Form) Form {
	b := leaf.Lone(Leaf)
	b.quadruple = &quadruple{cos, sinSign * leaf.Scale.Sign(), pi}
	b.angles = 1
	return Form{leaf.Scale, c.lone(b, unit).Product}
}

// WithoutAngles returns x in terms of π, if the relations between its angles cancel them
// all. Otherwise it returns x. The search has a budget of its own, so it cannot lose x.
func (c *Calc) WithoutAngles(x Form) Form {
	const budgets, mostAngles = 8, 32
	if x.angles < 2 || x.angles > mostAngles {
		return x
	}
	z, ok := Try(c.ctx, budgets*c.steps, func(c *Calc) Form {
		angles := appendAngles(nil, x.Product)
		c.require(!c.keepsAnAngle(x, angles))
		values := c.dependentAngles(angles)
		c.require(len(values) > 0)
		return c.Multiplied(c.Coprime(c.substitute(x, values)))
	})
	if !ok || z.angles > 0 {
		return x
	}
	return z
}

// appendAngles adds the angles in p that the list lacks.
func appendAngles(list []*Base, p *Product) []*Base {
	for _, power := range p.Powers {
		b := power.Base
		if b.quadruple != nil && !slices.ContainsFunc(list, func(a *Base) bool { return a.key == b.key }) {
			list = append(list, b)
		}
		for _, part := range b.Parts {
			list = appendAngles(list, part.Product)
		}
	}
	return list
}

// keepsAnAngle reports whether x, which holds the given angles, is a sum with a term that
// plainly cannot cancel: an angle that occurs once, and has a prime of its own in its N.
// It spares sums of unrelated angles the search, which looks at every pair.
func (c *Calc) keepsAnAngle(x Form, angles []*Base) bool {
	sum := x.Lone(Sum)
	if sum == nil || x.angles != len(angles) {
		return false
	}
	return slices.ContainsFunc(sum.Parts, func(term Form) bool {
		angle := term.Lone(Leaf)
		return angle != nil && angle.quadruple != nil && c.hasOwnPrime(angle, angles)
	})
}

// hasOwnPrime reports whether some prime divides the N of angle, and that of no other of angles.
func (c *Calc) hasOwnPrime(angle *Base, angles []*Base) bool {
	if !angle.quadruple.cos.IsRational() {
		return false
	}
	own := c.traceDen(angle.quadruple.cos.Scale)
	for _, other := range angles {
		cos := other.quadruple.cos
		if other.key == angle.key || !cos.IsRational() {
			continue
		}
		for shared := c.gcd(own, c.traceDen(cos.Scale)); !arith.IsOne(shared); shared = c.gcd(own, shared) {
			own, _ = c.remove(own, shared)
		}
	}
	return !arith.IsOne(own)
}

// traceDen returns the denominator of 2·cos.
func (c *Calc) traceDen(cos arith.Frac) *big.Int {
	if cos.Den.Bit(0) == 0 {
		return arith.Div(c.ctx, cos.Den, arith.Two)
	}
	return cos.Den
}

// dependentAngles returns, by its key, each angle that can be written with π and those before it.
//
// Each angle has a row: its valuations, and then the coefficients of the angles that were
// added up to make the row. Gaussian elimination clears the valuations where it can.
func (c *Calc) dependentAngles(angles []*Base) map[Key]Form {
	columns := c.valuations(angles)
	pivots := make([][]arith.Frac, len(columns))
	values := map[Key]Form{}
	for i, angle := range angles {
		row := slices.Repeat([]arith.Frac{zero.Scale}, len(columns)+len(angles))
		for j, column := range columns {
			row[j] = arith.SmallFrac(int64(column[i]), 1)
		}
		row[len(columns)+i] = unit
		if c.eliminate(row, pivots) {
			values[angle.key] = c.solveFor(i, angles, row[len(columns):])
		}
	}
	return values
}

// eliminate clears the first columns of row by their pivots. At one that has no pivot, row
// becomes that, and the result is false.
func (c *Calc) eliminate(row []arith.Frac, pivots [][]arith.Frac) (cleared bool) {
	for j, pivot := range pivots {
		if row[j].Sign() == 0 {
			continue
		}
		if pivot == nil {
			pivots[j] = row
			return false
		}
		factor := c.times(row[j], pivot[j].Inv()).Neg()
		for k, entry := range pivot {
			if entry.Sign() != 0 {
				row[k] = c.plus(row[k], c.times(factor, entry))
			}
		}
	}
	return true
}

// solveFor returns angle i from a relation, in which its coefficient is 1.
func (c *Calc) solveFor(i int, angles []*Base, coefficients []arith.Frac) Form {
	var others []Form
	common := unit // the denominator of the coefficients
	for j, coefficient := range coefficients[:i] {
		others = append(others, c.Mul(Fraction(coefficient.Neg()), c.lone(angles[j], unit)))
		common = c.times(common, arith.Whole(c.times(common, coefficient).Den))
	}
	parts := c.times(common, arith.SmallFrac(24, 1)) // of π
	total := c.balls.Sub(c.encloseBase(angles[i]), c.encloseSum(others...))
	count := nearestInteger(c.balls, c.balls.Div(c.balls.Mul(total, ball.Int(parts.Num)), c.balls.Pi()))
	c.require(count != nil)
	turn := c.Mul(Fraction(c.times(arith.Whole(count), parts.Inv())), angles[i].quadruple.pi)
	return c.Add(append(others, turn)...)
}

// A member is an angle θ whose w lies in the field of an angle θ₀.
type member struct {
	index int
	cos   arith.Frac // cos 4θ
	sines arith.Frac // sin 4θ·sin 4θ₀
}

// valuations returns columns with an entry for each angle. A sum of multiples of the angles
// is a rational multiple of π if it gives 0 in every column.
func (c *Calc) valuations(angles []*Base) (columns [][]int) {
	placed := make([]bool, len(angles))
	for i, angle := range angles {
		if placed[i] {
			continue
		}
		first := angle.quadruple
		var field []member
		signs := make([]int, len(angles))
		for j := i; j < len(angles); j++ {
			q := angles[j].quadruple
			switch {
			case placed[j]:
			case first.cos.IsRational() && q.cos.IsRational():
				sines, ok := c.productOfSines(first, q)
				if ok {
					field = append(field, member{j, q.cos.Scale, sines})
					placed[j] = true
				}
			case first.cos.Same(q.cos.Product) && first.cos.Scale.Equal(q.cos.Scale):
				signs[j] = q.sinSign
				placed[j] = true
			}
		}
		columns = append(append(columns, signs), c.valuationsInField(field, len(angles))...)
	}
	return columns
}

// productOfSines returns that of two angles with rational cosines, if it is rational.
func (c *Calc) productOfSines(a, b *quadruple) (product arith.Frac, ok bool) {
	sinSquared := func(q *quadruple) arith.Frac { return c.plus(unit, c.times(q.cos.Scale, q.cos.Scale).Neg()) }
	square := c.times(sinSquared(a), sinSquared(b))
	num, den := c.exactRoot(square.Num, arith.Two), c.exactRoot(square.Den, arith.Two)
	if num == nil || den == nil {
		return product, false
	}
	return c.times(arith.Frac{Num: num, Den: den}, arith.SmallFrac(int64(a.sinSign*b.sinSign), 1)), true
}

// valuationsInField returns a column of the given length for each of the coprime factors.
func (c *Calc) valuationsInField(field []member, length int) (columns [][]int) {
	var norms, integers []*big.Int
	alike := map[[2]int]*big.Int{} // the primes at which two members have one sign
	for j, b := range field {
		norms = append(norms, c.traceDen(b.cos))
		for i, a := range field[:j] {
			shared := c.gcd(norms[i], norms[j])
			if !arith.IsOne(shared) {
				sines := c.times(c.times(a.sines, b.sines), field[0].sines.Inv())
				ofDifference := c.traceDen(c.plus(c.times(a.cos, b.cos), sines))
				shared = arith.Div(c.ctx, arith.Mul(c.ctx, norms[i], norms[j]), ofDifference)
				integers = append(integers, shared)
			}
			alike[[2]int{i, j}] = shared
		}
	}
	for _, factor := range c.coprimeBasis(append(integers, norms...)) {
		column := make([]int, length)
		first := -1 // the member whose valuation counts as positive
		for j, b := range field {
			_, e := c.remove(norms[j], factor)
			switch {
			case e == 0:
			case first < 0:
				first = j
			case arith.IsOne(c.gcd(alike[[2]int{first, j}], factor)):
				e = -e
			}
			column[b.index] = e
		}
		columns = append(columns, column)
	}
	return columns
}

// substitute returns x with values in place of the angles that have their keys.
func (c *Calc) substitute(x Form, values map[Key]Form) Form {
	z := Fraction(x.Scale)
	for _, p := range x.Powers {
		b := p.Base
		value, replaced := values[b.key]
		if !replaced && (b.angles == 0 || b.Kind == Leaf) {
			z = c.Mul(z, c.lone(b, p.Exponent))
			continue
		}
		parts := make([]Form, len(b.Parts))
		for i, part := range b.Parts {
			parts[i] = c.substitute(part, values)
		}
		switch b.Kind {
		case Sum:
			value = c.Add(parts...)
		case Exp:
			value = c.Exp(parts[0])
		case Log:
			value = c.Log(parts[0])
		}
		z = c.Mul(z, c.Pow(value, p.Exponent))
	}
	return z
}
