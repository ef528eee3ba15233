// Package stats describes a list of terms. Its figures are rounded and decide
// nothing; the counts and records are exact.
package stats

import (
	"context"
	"math"
	"math/big"

	"github.com/ALTree/bigfloat"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/work"
)

// precision is that of the running product. It is far below the size at which
// bigfloat's cache of π stops being safe for concurrent use.
const precision = 128

// Log returns the natural logarithm of x > 0, which may be far outside the
// range of a float64. This is the only call into bigfloat.
func Log(x *big.Float) float64 {
	mantissa := new(big.Float)
	exp := x.MantExp(mantissa)
	log, _ := bigfloat.Log(mantissa.SetPrec(precision)).Float64()
	return log + float64(exp)*math.Ln2
}

// A Summary describes the terms a₀ … aₙ.
type Summary struct {
	// LogMeans holds the logarithm of the geometric mean of a₁ … aₖ at each k
	// of Samples, which are spaced evenly in log k and end with n.
	Samples  []int
	LogMeans []float64
	// Counts[v] is how many of a₁ … aₙ equal v; Counts[0], how many are larger.
	Counts [Tallied + 1]int
	// Records holds the index of each term that exceeds all before it.
	Records []int
}

// Tallied is the largest term with a count of its own.
const Tallied = 10

// Summarise describes the terms of a regular expansion, at least one.
func Summarise(ctx context.Context, terms arith.Terms) Summary {
	s := Summary{Records: []int{0}}
	record := terms.At(0)
	greatestSmall := int64(-1) // no small term up to this can be a record
	product := newProduct()
	nextSample := 1
	for i := 1; i < terms.Len(); i++ {
		a, small := terms.Small(i)
		if !small || int64(a) > greatestSmall {
			term := terms.At(i)
			if term.Cmp(record) > 0 {
				record = term
				s.Records = append(s.Records, i)
			}
		}
		if small {
			greatestSmall = max(greatestSmall, int64(a))
			product.timesWord(a)
		} else {
			product.times(new(big.Float).SetPrec(precision).SetInt(terms.At(i)))
		}
		if small && a <= Tallied {
			s.Counts[a]++
		} else {
			s.Counts[0]++
		}
		if i == nextSample || i == terms.Len()-1 {
			work.Check(ctx)
			s.Samples = append(s.Samples, i)
			s.LogMeans = append(s.LogMeans, product.log()/float64(i))
			nextSample += 1 + nextSample/32
		}
	}
	return s
}

// A product is word·mantissa·2^exp. The word stays below 2³², so that a small
// term can be multiplied into it.
type product struct {
	word     uint64
	mantissa *big.Float
	exp      int64
}

func newProduct() *product { return &product{word: 1, mantissa: big.NewFloat(1).SetPrec(precision)} }

func (p *product) timesWord(a uint32) {
	p.word *= uint64(a)
	if p.word >= 1<<32 {
		p.flush()
	}
}

func (p *product) flush() {
	p.times(new(big.Float).SetUint64(p.word))
	p.word = 1
}

func (p *product) times(x *big.Float) {
	p.mantissa.Mul(p.mantissa, x)
	exp := p.mantissa.MantExp(p.mantissa)
	p.exp += int64(exp)
}

func (p *product) log() float64 {
	p.flush()
	return Log(p.mantissa) + float64(p.exp)*math.Ln2
}

// LogLevy returns log(qₙ)/n for the terms a₀ … aₙ, where n ≥ 1.
func LogLevy(ctx context.Context, terms arith.Terms) float64 {
	q := terms.Slice(1, terms.Len()).Matrix(ctx).A
	drop := max(q.BitLen()-precision, 0)
	log := Log(new(big.Float).SetInt(arith.Shift(q, -drop))) + float64(drop)*math.Ln2
	return log / float64(terms.Len()-1)
}

// GaussKuzmin returns the share of the terms of almost every number that equal
// v, or for v = 0 that exceed Tallied.
func GaussKuzmin(v int) float64 {
	if v == 0 {
		return math.Log2(1 + 1.0/(Tallied+1))
	}
	return math.Log2(1 + 1/float64(v*(v+2)))
}
