package identify

import (
	"context"
	"math"
	"math/big"
	"slices"
	"sync"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball"
	"github.com/cfx/cfx/internal/eval"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/work/fault"
)

// defaultConstants go into combinations and quotients, and defaultFactors into products.
var (
	defaultConstants = []string{
		"pi", "pi^2", "pi^3", "pi^4", "1/pi", "sqrt(pi)", "e", "euler", "log(2)", "log(3)", "log(2)^2",
		"zeta(3)", "catalan", "sqrt(2)", "sqrt(3)", "sqrt(5)", "pi*sqrt(3)", "pi*log(2)",
	}
	defaultFactors = []string{"euler", "zeta(3)", "catalan", "log(2)"}
	// commonFactors may occur in every product. The first primeFactors of them are primes.
	commonFactors = []string{"2", "3", "5", "7", "11", "13", "pi", "e"}
)

const (
	primeFactors = 6
	// point is the number of fractional bits of a constant, and searchBits is the most that a
	// lattice uses. A match is still checked against every digit.
	point      = searchBits + 64
	searchBits = 600
)

// A term is a constant, with its fixed-point value for a lattice.
type term struct {
	value  number.Value
	scaled *big.Int // it or its logarithm, times 2^point
}

func (t term) logSize() float64 { return ball.Int(arith.Abs(t.scaled)).Log2Float() - point }

// constants holds the terms from which closed forms are built.
type constants struct {
	terms       []term
	inQuotients []term // the terms that are neither surds nor the inverse of another
	factors     []term // with their logarithms; those of commonFactors come first
}

var usual = sync.OnceValue(func() *constants {
	ctx := context.Background()
	c, _ := newConstants(ctx, parsed(defaultConstants), parsed(defaultFactors)) // these are all valid
	return c
})

func parsed(texts []string) (values []number.Value) {
	for _, text := range texts {
		v, _, _ := eval.Evaluator{}.Parse(context.Background(), text) // they are constants
		values = append(values, v)
	}
	return values
}

// constants returns the terms for s.Constants, or the default ones.
func (s Search) constants(ctx context.Context) (*constants, error) {
	if s.Constants == nil {
		return usual(), nil
	}
	return newConstants(ctx, s.Constants, s.Constants)
}

func newConstants(ctx context.Context, terms, factors []number.Value) (*constants, error) {
	const mostBits = 64
	calc := ball.Calc{Ctx: ctx, Prec: point + 2*mostBits}
	c := new(constants)
	for _, v := range terms {
		b, err := number.Within(ctx, v, calc.Prec)
		if err != nil {
			return nil, err
		}
		if b.Sign() == 0 || math.Abs(float64(b.Mag())) > mostBits {
			return nil, fault.New(fault.ErrInvalid, "a constant must lie between 2^-%d and 2^%[1]d in size, and %s does not", mostBits, fault.Brief(v.Text(ctx)))
		}
		c.terms = append(c.terms, term{v, b.At(-point).Mid})
	}
	for _, t := range c.terms {
		_, isSurd := t.value.(number.Quadratic)
		inverse, plainer := formula{ctx}.inverse(t.value)
		if !isSurd && (!plainer || !slices.ContainsFunc(terms, func(v number.Value) bool { return v.Text(ctx) == inverse.Text(ctx) })) {
			c.inQuotients = append(c.inQuotients, t)
		}
	}
	for _, v := range slices.Concat(parsed(commonFactors), factors) {
		b, err := number.Within(ctx, v, calc.Prec)
		if err != nil {
			return nil, err
		}
		log := calc.Log(b)
		if log.Sign() != 0 {
			c.factors = append(c.factors, term{v, log.At(-point).Mid})
		}
	}
	return c, nil
}

// scaled returns ⌊x·2^point⌋.
func scaled(ctx context.Context, x arith.Frac, point int) *big.Int {
	return arith.Div(ctx, arith.Shift(x.Num, point), x.Den)
}
