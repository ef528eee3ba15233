package identify

import (
	"context"
	"math"
	"math/big"
	"slices"

	"github.com/cfx/cfx/internal/algebra/lattice"
	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/work"
)

// Closed forms in constants
//
// A combination is x = (a₀ + a₁K₁ + … + aₙKₙ)/q. A product is the same for the logarithms, and
// a quotient x = (a + bK)/(c + dK) is a relation among 1, K, x and xK.
//
// To count combinations, fix which constants occur, and call one of them the pivot: 1 if it
// occurs, and else the largest. Let H bound q and the k coefficients other than the pivot's. For
// each q and each choice of those, the pivot's coefficient moves x in steps of pivot/q. That makes
//
//	N = (1 + 2 + … + H)·(2H)ᵏ/|pivot|
//
// per unit length. The family's prior is divided among the numbers n of constants, and then
// evenly among the sets of each size.

// maxSetSize bounds the size, not counting 1, of the sets of constants that have their own
// lattice. One more lattice has all constants, and finds longer combinations with small
// coefficients.
const maxSetSize = 3

// logSets returns the description length of a set of n constants out of total.
func logSets(n, total int) float64 {
	bits := math.Log2(float64((n + 1) * (n + 2) / 2)) // the shares of the sizes from 1 on add up to 1
	for i := range n {
		bits += math.Log2(float64(total-i) / float64(i+1))
	}
	return bits
}

// logCombinations returns the binary logarithm of N for (Σ coefficients[i]·terms[i])/q, with 1
// too if hasOne is set, and how many of the terms occur.
func logCombinations(q int64, coefficients []int64, terms []term, hasOne bool) (logDensity float64, used int) {
	pivot := -1
	for i, c := range coefficients {
		if c != 0 {
			used++
		}
		if c != 0 && !hasOne && (pivot < 0 || terms[i].scaled.CmpAbs(terms[pivot].scaled) > 0) {
			pivot = i
		}
	}
	height := math.Abs(float64(q))
	for i, c := range coefficients {
		if i != pivot {
			height = max(height, math.Abs(float64(c)))
		}
	}
	others := used
	if pivot >= 0 {
		others--
		logDensity = -terms[pivot].logSize()
	}
	return logDensity + math.Log2(height*(height+1)/2) + float64(others)*math.Log2(2*height), used
}

// sets returns the subsets of 0 … total−1 that get a lattice, for a window of the given bits.
func sets(total int, bits float64) (all [][]int) {
	var grow func(set []int, from int)
	grow = func(set []int, from int) {
		n := len(set) + 1
		// No larger set could be convincing, even with coefficients of 1.
		if n > maxSetSize || n > total || lengthIn(Combination, logSets(n, total)+float64(n))-bits > convincing {
			return
		}
		for i := from; i < total; i++ {
			larger := append(slices.Clip(set), i)
			all = append(all, larger)
			grow(larger, i+1)
		}
	}
	grow(nil, 0)
	if total > maxSetSize && len(all) > total {
		all = append(all, upTo(total))
	}
	return all
}

func upTo(n int) []int {
	all := make([]int, n)
	for i := range all {
		all[i] = i
	}
	return all
}

// searchSets reduces a lattice for each of sets, made of first and the terms in the set. It
// calls propose with each short relation whose first coefficient is negative, and returns the
// candidates with a chance below 1.
func searchSets(ctx context.Context, w window, bits int, first []*big.Int, terms []term, sets [][]int,
	propose func(relation []int64, terms []term) candidate) []candidate {
	found := make([][]candidate, len(sets))
	most := w.bits()
	work.For(ctx, len(sets) > 64, len(sets), func(i int) {
		values := slices.Clone(first)
		var chosen []term
		for _, j := range sets[i] {
			chosen = append(chosen, terms[j])
			values = append(values, terms[j].scaled)
		}
		relations := relationsAmong(ctx, values, bits)
		relations = slices.DeleteFunc(relations, func(relation []int64) bool { return relation[0] == 0 })
		for _, relation := range relations[:min(len(relations), 2)] { // the shortest come first
			if relation[0] > 0 {
				negate(relation)
			}
			c := propose(relation, chosen)
			if c.length < most {
				found[i] = append(found[i], c)
			}
		}
	})
	return slices.Concat(found...)
}

// relationsAmong returns the short relations that hold among values to about the given bits. A
// lattice stops at its greatest coefficient, so with many bits most of its rows do not.
func relationsAmong(ctx context.Context, values []*big.Int, bits int) [][]int64 {
	const slack = 8 // for the roughness of bits, and a misprinted digit
	bits = min(bits, searchBits)
	largest := max(slices.MaxFunc(values, (*big.Int).CmpAbs).BitLen(), point)
	return slices.DeleteFunc(lattice.Relations(ctx, values, point, bits), func(relation []int64) bool {
		sum, weight := arith.Zero, 0.0
		for i, c := range relation {
			sum = arith.Add(sum, arith.Mul(ctx, big.NewInt(c), values[i]))
			weight += math.Abs(float64(c))
		}
		return sum.BitLen() > largest-bits+math.Ilogb(weight)+slack
	})
}

func negate(coefficients []int64) {
	for i := range coefficients {
		coefficients[i] *= -1
	}
}

func valuesOf(terms []term) (values []number.Value) {
	for _, t := range terms {
		values = append(values, t.value)
	}
	return values
}

var none = candidate{length: math.Inf(1)}

var scaledOne = arith.Shift(arith.One, point)

// split returns the integer part of the middle of w, rounded toward 0, and the scaled
// fractional part.
func (w window) split(ctx context.Context) (whole number.Rational, rest *big.Int) {
	middle := scaled(ctx, w.lo.Add(ctx, w.hi), point-1)
	n := arith.Truncate(middle, point)
	return number.Int(n), arith.Sub(middle, arith.Shift(n, point))
}

func (c *constants) combinations(ctx context.Context, w window, sets [][]int) []candidate {
	f := formula{ctx}
	whole, rest := w.split(ctx)
	return searchSets(ctx, w, w.widthBits(), []*big.Int{rest, scaledOne}, c.terms, sets,
		func(relation []int64, terms []term) candidate {
			q, coefficients := -relation[0], relation[2:]
			constant := arith.Add(big.NewInt(relation[1]), arith.Mul(ctx, big.NewInt(q), whole.Num))
			logDensity, used := logCombinations(q, coefficients, terms, constant.Sign() != 0)
			if used == 0 {
				return none
			}
			const withOneOrNot = 1
			return candidate{Combination, lengthIn(Combination, logDensity+logSets(used, len(c.terms))+withOneOrNot), func() number.Value {
				one := number.Int(arith.Abs(constant))
				above := f.sum(append([]int64{int64(constant.Sign())}, coefficients...), append([]number.Value{one}, valuesOf(terms)...))
				return f.div(above, number.Small(q, 1))
			}}
		})
}

// quotients returns candidates (a + bK)/(c + dK). They are counted with a as the pivot's
// coefficient. It moves x in steps of 1/|c + dK|, and the mean of |c + dK| is at most its root
// mean square. Negating all four coefficients gives the same value.
func (c *constants) quotients(ctx context.Context, w window) (found []candidate) {
	f := formula{ctx}
	whole, rest := w.split(ctx)
	for _, k := range c.inQuotients {
		first := []*big.Int{arith.Shift(arith.Mul(ctx, rest, k.scaled), -point), rest, scaledOne}
		found = append(found, searchSets(ctx, w, w.widthBits(), first, []term{k}, [][]int{{0}}, func(relation []int64, _ []term) candidate {
			d, c0, a, b := -relation[0], -relation[1], relation[2], relation[3]
			if math.Abs(float64(a)*float64(d)-float64(b)*float64(c0)) < 0.5 { // a fraction
				return none
			}
			height := max(math.Abs(float64(b)), math.Abs(float64(c0)), float64(d))
			step := math.Sqrt(height * (height + 1) / 3 * (1 + math.Exp2(2*k.logSize())))
			logDensity := 3*math.Log2(2*height+1) - 1 + math.Log2(step) + math.Log2(float64(len(c.inQuotients)))
			return candidate{Quotient, lengthIn(Quotient, logDensity), func() number.Value {
				terms := []number.Value{number.Small(1, 1), k.value}
				constant := f.add(number.Small(a, 1), f.times(c0, whole))
				slope := f.add(number.Small(b, 1), f.times(d, whole))
				above, below := f.add(f.mul(slope, k.value), constant), f.sum([]int64{c0, d}, terms)
				if float64(c0)+float64(d*int64(k.scaled.Sign()))*math.Exp2(k.logSize()) < 0 { // to print a positive denominator
					above, below = f.times(-1, above), f.times(-1, below)
				}
				return f.div(above, below)
			}}
		})...)
	}
	return found
}

// products returns candidates from one lattice for the common factors, and one for each other
// factor with the smaller primes and π. A unit length of x is 1/|x| of its logarithm.
func (c *constants) products(ctx context.Context, w window) []candidate {
	f := formula{ctx}
	const pi, e = primeFactors, primeFactors + 1
	all := [][]int{{0, 1, 2, pi, e}, {0, 1, 2, 3, pi, e}, upTo(len(commonFactors))}
	for i := len(commonFactors); i < len(c.factors); i++ {
		all = append(all, []int{0, 1, 2, 3, pi, i})
	}
	all = append(all, upTo(len(c.factors)))
	size := w.lo.Add(ctx, w.hi).Abs().Mul(ctx, arith.SmallFrac(1, 2))
	logSize := log2(size)
	bits := min(w.widthBits()+int(logSize), searchBits)
	calc := ball.Calc{Ctx: ctx, Prec: max(bits, 0) + 96}
	log := calc.Log(calc.Frac(size)).At(-point).Mid
	return searchSets(ctx, w, bits, []*big.Int{log}, c.factors, all, func(relation []int64, terms []term) candidate {
		q, exponents := -relation[0], relation[1:]
		logDensity, used := logCombinations(q, exponents, terms, false)
		if used == 0 {
			return none
		}
		return candidate{Product, lengthIn(Product, logDensity+logSets(used, len(c.factors))-logSize), func() number.Value {
			var above, below number.Value = number.Small(int64(w.lo.Sign()), 1), number.Small(1, 1)
			for i, p := range exponents {
				if p > 0 {
					above = f.mul(above, f.power(terms[i].value, p, q))
				} else if p < 0 {
					below = f.mul(below, f.power(terms[i].value, -p, q))
				}
			}
			return f.div(above, below)
		}}
	})
}
