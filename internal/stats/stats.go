// Package stats describes terms as they come, without holding them. Its figures are
// rounded and decide nothing; the counts and records are exact.
package stats

import (
	"math"
	"math/big"

	"github.com/ALTree/bigfloat"

	"github.com/cfx/cfx/internal/arith"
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
	// Len is n + 1.
	Len int
	// LogMeans holds the logarithm of the geometric mean of a₁ … aₖ at each k
	// of Samples, which are spaced evenly in log k and end with n.
	Samples  []int
	LogMeans []float64
	// LogLevy is log(qₙ)/n.
	LogLevy float64
	// Counts[v] is how many of a₁ … aₙ equal v; Counts[0], how many are larger.
	Counts [Tallied + 1]int
	// Records holds the index of each term that exceeds all before it, and RecordTerms
	// the term.
	Records     []int
	RecordTerms []*big.Int
}

// Tallied is the largest term with a count of its own.
const Tallied = 10

// A Tally takes in the terms of a regular expansion.
type Tally struct {
	summary       Summary
	greatestSmall uint32 // no small term up to this can be a record
	nextSample    int
	product       product
	denominator   denominator
}

// NewTally returns a tally of no terms.
func NewTally() *Tally {
	return &Tally{
		nextSample:  1,
		product:     product{word: 1, mantissa: big.NewFloat(1).SetPrec(precision)},
		denominator: denominator{q: 1},
	}
}

// Add takes in the next terms.
func (t *Tally) Add(terms arith.Terms) {
	s := &t.summary
	for i := range terms.Len() {
		index := s.Len
		s.Len++
		a, small := terms.Small(i)
		if !small || a > t.greatestSmall || index == 0 {
			t.noteRecord(index, terms.At(i))
		}
		switch {
		case index == 0:
			continue
		case small:
			t.greatestSmall = max(t.greatestSmall, a)
			t.product.timesWord(a)
			t.denominator.push(float64(a))
		default:
			large := new(big.Float).SetPrec(precision).SetInt(terms.At(i))
			t.product.times(large)
			t.denominator.pushLarge(large)
		}
		if a > Tallied {
			a = 0
		}
		s.Counts[a]++
		if index == t.nextSample {
			t.sample(s)
			t.nextSample += 1 + t.nextSample/32
		}
	}
}

func (t *Tally) noteRecord(index int, a *big.Int) {
	s := &t.summary
	if index == 0 || a.Cmp(s.RecordTerms[len(s.RecordTerms)-1]) > 0 {
		s.Records = append(s.Records, index)
		s.RecordTerms = append(s.RecordTerms, a)
	}
}

// sample adds the mean of the terms so far to s.
func (t *Tally) sample(s *Summary) {
	s.Samples = append(s.Samples, s.Len-1)
	s.LogMeans = append(s.LogMeans, t.product.log()/float64(s.Len-1))
}

// Len returns how many terms were taken in.
func (t *Tally) Len() int { return t.summary.Len }

// Summary describes the terms, of which there must be two or more. It ends the tally.
func (t *Tally) Summary() Summary {
	s := t.summary
	if s.Samples[len(s.Samples)-1] != s.Len-1 {
		t.sample(&s)
	}
	s.LogLevy = t.denominator.log() / float64(s.Len-1)
	return s
}

// A product is word·mantissa·2^exp. The word stays below 2³², so that a small
// term can be multiplied into it.
type product struct {
	word     uint64
	mantissa *big.Float
	exp      int64
	factor   big.Float // room for the word
}

func (p *product) timesWord(a uint32) {
	p.word *= uint64(a)
	if p.word >= 1<<32 {
		p.flush()
	}
}

func (p *product) flush() {
	p.times(p.factor.SetUint64(p.word))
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

// A denominator holds qₙ and qₙ₋₁ as q·2^exp and before·2^exp. All is positive, so each
// term adds at most three roundings to the relative error of qₙ, and the n-th root of qₙ
// is off by no more than three in all.
type denominator struct {
	q, before float64
	exp       int64
}

func (d *denominator) push(a float64) {
	const high = 256
	d.q, d.before = a*d.q+d.before, d.q
	if d.q > 1<<high {
		d.q, d.before = d.q/(1<<high), d.before/(1<<high)
		d.exp += high
	}
}

func (d *denominator) pushLarge(a *big.Float) {
	mantissa := new(big.Float)
	exp := a.MantExp(mantissa)
	m, _ := mantissa.Float64()
	q, shift := math.Frexp(m*d.q + math.Ldexp(d.before, -exp))
	d.q, d.before = q, math.Ldexp(d.q, -exp-shift)
	d.exp += int64(exp + shift)
}

func (d *denominator) log() float64 { return math.Log(d.q) + float64(d.exp)*math.Ln2 }

// GaussKuzmin returns the share of the terms of almost every number that equal
// v, or for v = 0 that exceed Tallied.
func GaussKuzmin(v int) float64 {
	if v == 0 {
		return math.Log2(1 + 1.0/(Tallied+1))
	}
	return math.Log2(1 + 1/float64(v*(v+2)))
}
