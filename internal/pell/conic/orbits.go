package conic

// Which solutions of Pell's equation lead back to integers.
//
// Every pair is ±α·ηʲ, for the α of one class, the unit η and an integer j. Whether it maps
// to integers depends only on its residues modulo the denominator of the map. As η has the
// norm 1, ηʲ⁺¹ = tηʲ − ηʲ⁻¹ with its trace t. That recurrence runs both ways, so the
// residues of each class return to where they began, and one period shows all its hits.
//
// A period may be as long as the denominator, but two things cut the walk short. Seen in x
// and y, ηʲ is an affine map of determinant 1. Once that has integer coefficients, it takes
// hits to hits and misses to misses, so j is a period for every class. And a class whose
// point has a denominator that no ηʲ can remove has no hit at all.
//
// For 5x² + 2x = 10y², u = 5x + 1 and v = 5y have u² − 2v² = 1. Modulo 5 the powers of
// 3 + 2√2 are (1, 0), (3, 2), (2, 2), (4, 0), (2, 3), (3, 3) and (1, 0) again. So the hits
// are η⁰ and −η³, and the step is −η³ = −99 − 70√2: from (0, 0) it leads to (−20, −14).

import (
	"errors"
	"math/big"
	"slices"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/pell"
	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/internal/work/fault"
)

// classes generate the pairs on the positive branch: each is a first times a power of
// the unit, in just one way.
type classes struct {
	first []Point
	unit  Point // doubled, so that it is (X + Y√d)/2
}

// halfProduct returns p·q/2, as numbers u + v√d. So it multiplies by a doubled unit.
func (h hyperbola) halfProduct(c calc, p, q Point) Point {
	product := h.product(c, p, q)
	return Point{arith.Shift(product.X, -1), arith.Shift(product.Y, -1)}
}

func (h hyperbola) product(c calc, p, q Point) Point {
	return c.times(h.multiplier(c, p), q)
}

// multiplier returns the matrix that multiplies by p.
func (h hyperbola) multiplier(c calc, p Point) arith.Matrix {
	return arith.Matrix{A: p.X, B: c.mul(h.d, p.Y), C: p.Y, D: p.X}
}

var errLongUnit = fault.New(fault.ErrUnwritable, "the unit of its Pell equation is too long")

// maxClassBits bounds the first pairs of all classes together.
const maxClassBits = 1 << 30

// exactClasses returns the classes, or errLongUnit. It succeeds if the unit has at most maxBits
// bits, and the classes fit in maxClassBits.
func (h hyperbola) exactClasses(c calc, maxBits int) (classes, error) {
	count, err := h.pairs.Classes(c.ctx)
	if err != nil {
		return classes{}, err
	}
	// One pair more than there are classes is the first times the unit. The first is at
	// most the unit times √|n|.
	var pairs []Point
	var held int64
	err = h.pairs.UpTo(c.ctx, arith.Shift(arith.Abs(h.n), 2*maxBits), func(pair pell.Element) bool {
		pairs = append(pairs, Point(pair))
		held += int64(pair.X.BitLen())
		return int64(len(pairs)) <= count && held <= maxClassBits
	})
	if err != nil {
		return classes{}, err
	}
	if int64(len(pairs)) <= count {
		return classes{}, errLongUnit
	}
	// For d ≡ 5 (mod 8) and 4 | n, the unit may have a cube root with halves in it. That
	// too maps pairs to pairs, and so joins the classes in threes.
	if count%3 == 0 && c.mod(h.d, big.NewInt(8)).Int64() == 5 && c.mod(h.n, four).Sign() == 0 {
		unit, whole := h.doubledRatio(c, pairs[count/3], pairs[0])
		if whole {
			return classes{pairs[:count/3], unit}, nil
		}
	}
	unit, _ := h.doubledRatio(c, pairs[count], pairs[0])
	return classes{pairs[:count], unit}, nil
}

// doubledRatio returns 2p/q for two pairs, if that has integer parts.
func (h hyperbola) doubledRatio(c calc, p, q Point) (ratio Point, whole bool) {
	product := h.product(c, p, Point{arith.Shift(q.X, 1), arith.Neg(arith.Shift(q.Y, 1))})
	x, wholeX := c.quotient(product.X, h.n)
	y, wholeY := c.quotient(product.Y, h.n)
	return Point{x, y}, wholeX && wholeY
}

// modulus returns a modulus to which the classes can be reduced without changing their
// patterns.
func (h hyperbola) modulus(c calc) *big.Int {
	return c.mul(arith.Two, h.toPoint.denominator, h.fromPoint.denominator)
}

// residues returns the classes for a unit of any length. They may be reduced modulo h.modulus.
func (h hyperbola) residues(c calc) (classes, error) {
	const shortBits = 1 << 14
	all, err := h.exactClasses(c, shortBits)
	if !errors.Is(err, errLongUnit) {
		return all, err
	}
	reduced, err := pell.Equation{D: h.d, N: h.n, Modulus: h.modulus(c), Hints: h.hints}.Solve(c.ctx)
	if err != nil {
		return all, err
	}
	count, err := reduced.Classes(c.ctx)
	if err != nil {
		return all, err
	}
	err = reduced.Each(c.ctx, func(pair pell.Element) bool {
		all.first = append(all.first, Point(pair))
		return int64(len(all.first)) < count
	})
	if err != nil {
		return all, err
	}
	unit, _, err := reduced.Generator(c.ctx)
	if err != nil {
		return all, err
	}
	all.unit = Point{arith.Shift(unit.X, 1), arith.Shift(unit.Y, 1)}
	return all, nil
}

// A hit says that branch·α·η^power maps to integers.
type hit struct{ power, branch int }

// A pattern is the hits of the class of first, with powers from 0 to period − 1.
type pattern struct {
	first  Point
	hits   []hit
	period int
}

// An orbit follows 2·L·p·ηʲ modulo some number, where L is the linear part of toPoint.
type orbit struct {
	now, next      Point
	start, second  Point // now and next at j = 0
	trace, modulus *big.Int
}

func (h hyperbola) orbitOf(c calc, p, unit Point, modulus *big.Int) *orbit {
	image := func(doubledUnit Point) Point {
		return c.residue(c.times(h.toPoint.linear, h.product(c, doubledUnit, p)), modulus)
	}
	start, second := image(Point{arith.Two, arith.Zero}), image(unit)
	return &orbit{start, second, start, second, c.mod(unit.X, modulus), modulus}
}

func (c calc) residue(p Point, modulus *big.Int) Point {
	return Point{c.mod(p.X, modulus), c.mod(p.Y, modulus)}
}

func (o *orbit) advance(c calc) {
	after := Point{arith.Sub(c.mul(o.trace, o.next.X), o.now.X), arith.Sub(c.mul(o.trace, o.next.Y), o.now.Y)}
	o.now = o.next
	o.next = c.residue(after, o.modulus)
}

// maxSteps bounds the steps along all orbits, beyond a few for each class.
const maxSteps = 1 << 21

var errLongPeriod = fault.New(fault.ErrTooLarge,
	"the solutions of its Pell equation must meet a congruence, whose period is too long to search")

// patterns returns the pattern of each class in all that has a hit. With an error, it returns
// the hits found so far.
func (h hyperbola) patterns(c calc, all classes) ([]pattern, error) {
	// ηʲ in x and y is toPoint·ηʲ·fromPoint. It has integer coefficients when the orbits of
	// the columns of fromPoint are at zero, and that of its shift is back at the start.
	m := h.modulus(c)
	unit := c.residue(all.unit, m)
	from := h.fromPoint.linear
	left := h.orbitOf(c, Point{from.A, from.C}, unit, m)
	right := h.orbitOf(c, Point{from.B, from.D}, unit, m)
	shift := h.orbitOf(c, h.fromPoint.shift, unit, m)

	// Each ηʲ is a sum of integer multiples of 1 and η. So the denominator of a point in
	// the class of a hit divides that of η's linear part times that of the centre.
	centre := h.toPoint.shift
	ofUnit := c.div(m, c.gcd(m, left.next.X, left.next.Y, right.next.X, right.next.Y))
	ofCentre := c.div(h.toPoint.denominator, c.gcd(h.toPoint.denominator, centre.X, centre.Y))
	removable := c.mul(ofUnit, ofCentre)

	modulus := arith.Shift(h.toPoint.denominator, 1)
	doubledCentre := Point{arith.Shift(centre.X, 1), arith.Shift(centre.Y, 1)}
	targets := []struct {
		at     Point
		branch int
	}{{c.residue(doubledCentre.neg(), modulus), 1}, {c.residue(doubledCentre, modulus), -1}}

	type walk struct {
		*orbit
		*pattern
	}
	patterns := make([]pattern, len(all.first))
	var walks []walk
	for i, first := range all.first {
		work.Check(c.ctx)
		patterns[i].first = first
		o := h.orbitOf(c, c.residue(first, modulus), unit, modulus)
		if c.residue(Point{c.mul(o.now.X, removable), c.mul(o.now.Y, removable)}, modulus).equal(origin) {
			walks = append(walks, walk{o, &patterns[i]})
		}
	}
	budget := maxSteps + 8*len(walks)
	for power := 0; len(walks) > 0 && budget > 0; power++ {
		left.advance(c)
		right.advance(c)
		shift.advance(c)
		integral := left.now.equal(origin) && right.now.equal(origin) && shift.now.equal(shift.start)
		for _, w := range walks {
			work.Check(c.ctx)
			for _, target := range targets {
				if w.now.equal(target.at) {
					w.hits = append(w.hits, hit{power, target.branch})
				}
			}
			w.advance(c)
			if integral || w.now.equal(w.start) && w.next.equal(w.second) {
				w.period = power + 1
			}
		}
		budget -= len(walks) + 3
		walks = slices.DeleteFunc(walks, func(w walk) bool { return w.period > 0 })
	}
	var err error
	if len(walks) > 0 {
		err = errLongPeriod
	}
	return slices.DeleteFunc(patterns, func(p pattern) bool { return len(p.hits) == 0 }), err
}
