package factor

import (
	"context"
	"math/big"
	"slices"
	"sync"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/work"
)

// Lenstra's elliptic-curve method.
//
// Modulo a prime p of n, the points of a curve form a group, whose order is within 2√p
// of p + 1 and changes with the curve. Compute kP modulo n. If the order of P modulo p
// divides k, then kP is the zero there, and its Z shares p with n. So the number of
// curves that it takes depends on p alone, and n only sets the cost of a product.
//
// The first stage takes for k the product of the greatest prime powers below a bound. The
// second allows the order of Q = kP to be one more prime q, up to stageTwoRatio times that
// bound. Write q = iD ± j, with j below D/2. Then qQ is the zero if and only if iDQ = ∓jQ, and
// so if the giant step iDQ and the baby step jQ have the same x. One gcd serves the product of
// all such differences of x, and one difference both iD − j and iD + j.
//
// Modulo 100003, the first curve has 100296 points, and its P has the order 2·3²·7·199.
// With the bound 120, Q has the order 199 = 210 − 11. So 210Q and 11Q have the same x.
//
// The answer is a gcd with n, so it is always a divisor.

const (
	// stageTwoRatio is B₂/B₁, the ratio of the bounds of the two stages.
	stageTwoRatio = 100
	// firstSigma is Suyama's parameter for the curve with the number 0.
	firstSigma = 6
	// parallelBound is the least bound whose curves are worth sharing among the cores.
	parallelBound = 500
)

// A plan holds what the curves with one bound have in common.
type plan struct {
	k          *big.Int
	stride     int        // D
	babies     []int      // the j, which are prime to D
	firstGiant int        // the least i
	pairs      [][]uint16 // for each i from firstGiant on, the indexes in babies that pair with it
}

// newPlan returns the plan for the first-stage bound. The stride must be even and at most
// 2·bound, and its primes must be below bound.
func newPlan(bound, stride int) *plan {
	p := &plan{k: big.NewInt(1), stride: stride, firstGiant: (bound + stride/2) / stride}
	primes := Primes(stageTwoRatio * bound)
	small, _ := slices.BinarySearch(primes, uint64(bound))
	for _, prime := range primes[:small] {
		power := prime
		for power*prime < uint64(bound) {
			power *= prime
		}
		p.k.Mul(p.k, new(big.Int).SetUint64(power))
	}
	places := make([]uint16, stride/2) // of each j
	for j := 1; j < stride/2; j += 2 {
		coprime := !slices.ContainsFunc(primes[:small], func(q uint64) bool { return j%int(q) == 0 && stride%int(q) == 0 })
		if coprime {
			places[j] = uint16(len(p.babies))
			p.babies = append(p.babies, j)
		}
	}
	p.pairs = make([][]uint16, (stageTwoRatio*bound+stride/2)/stride+1-p.firstGiant)
	lastGiant := make([]int, stride/2) // the last i that each j went with
	for _, prime := range primes[small:] {
		i := (int(prime) + stride/2) / stride
		offset := int(prime) - i*stride
		j := max(offset, -offset)
		if lastGiant[j] != i {
			lastGiant[j] = i
			p.pairs[i-p.firstGiant] = append(p.pairs[i-p.firstGiant], places[j])
		}
	}
	return p
}

// try returns the divisor of n that the curve sigma finds, which may be 1 or n. If stop returns
// true, it returns 1 early.
func (p *plan) try(m *modulus, sigma int64, stop func() bool) *big.Int {
	c, start, shared := suyama(m, sigma)
	if c == nil {
		return shared
	}
	q, _ := c.multiple(start, p.k, stop)
	if stop() {
		return arith.One
	}
	shared = m.shared(q.z)
	if !arith.IsOne(shared) {
		return shared
	}
	return p.secondStage(c, q, stop)
}

func (p *plan) secondStage(c *curve, q point, stop func() bool) *big.Int {
	twice, thrice := c.multiple(q, big.NewInt(2), stop)
	odd := c.progression(q, thrice, twice, p.stride/4+1)
	var steps []point
	for _, j := range p.babies {
		steps = append(steps, odd[j/2])
	}
	stride, _ := c.multiple(q, big.NewInt(int64(p.stride)), stop)
	first, second := c.multiple(stride, big.NewInt(int64(p.firstGiant)), stop)
	steps = append(steps, c.progression(first, second, stride, len(p.pairs))...)
	xs := c.numerators(steps)
	babies, giants := xs[:len(p.babies)], xs[len(p.babies):]

	product := c.residueOf(arith.One)
	difference := c.zero()
	for i, places := range p.pairs {
		if stop() {
			return arith.One
		}
		for _, place := range places {
			c.sub(difference, giants[i], babies[place])
			c.mul(product, product, difference)
		}
	}
	return c.shared(product)
}

// ecm tries the curves numbered from from to to − 1 on the odd n. It returns the first proper
// divisor found and the number of its curve, or else nil and to.
func ecm(ctx context.Context, n *big.Int, from, to int) (*big.Int, int) {
	if from >= to {
		return nil, to
	}
	s := &search{modulus: newModulus(n), total: to, winner: to}
	levelEnd := 0
	for _, l := range levels {
		first := max(from, levelEnd)
		levelEnd += l.curves
		count := min(s.winner, levelEnd) - first
		if count <= 0 {
			continue
		}
		p := l.plan()
		work.For(ctx, l.bound >= parallelBound, count, func(i int) { s.run(ctx, p, first+i) })
	}
	return s.divisor, s.winner
}

// A search runs curves in parallel. A curve is abandoned only when a lower-numbered one
// succeeds, so the result is the same as on one core.
type search struct {
	modulus *modulus
	total   int

	mu      sync.Mutex
	winner  int // the least curve that has split n, or total
	divisor *big.Int
}

func (s *search) run(ctx context.Context, p *plan, number int) {
	stop := func() bool {
		work.Check(ctx)
		s.mu.Lock()
		defer s.mu.Unlock()
		return s.winner < number
	}
	if stop() {
		return
	}
	work.Report(ctx, "factoring", int64(number), int64(s.total))
	d := p.try(s.modulus, firstSigma+int64(number), stop)
	s.mu.Lock()
	defer s.mu.Unlock()
	if proper(d, s.modulus.n) && number < s.winner {
		s.winner = number
		s.divisor = d
	}
}
