package factor

import (
	"math/big"
	"slices"
)

// Montgomery's curves, By² = x³ + Ax² + x.
//
// Only x is kept, as a fraction X/Z, so nothing is divided. That does not tell P from
// −P, and the zero of the group has Z = 0. With a = (A + 2)/4, s = (X + Z)² and
// d = (X − Z)², the double of a point is
//
//	sd / ((s − d)(d + a(s − d))).
//
// A sum P + Q needs the difference P − Q = X₋/Z₋ too. With u = (Xp − Zp)(Xq + Zq) and
// v = (Xp + Zp)(Xq − Zq), it is
//
//	Z₋(u + v)² / (X₋(u − v)²).
//
// So kP comes from a ladder. It holds jP and (j + 1)P, whose difference is P, while j
// takes in the bits of k from the top: 5P is reached by (1, 2), (2, 3), (5, 6).

// A point has coordinates below 2n. A nil z stands for 1.
type point struct{ x, z residue }

// A curve is one A, with the scratch space of one goroutine.
type curve struct {
	*ring
	a                     residue // (A + 2)/4
	plus, minus, up, down residue
}

// suyama returns Suyama's curve with the parameter sigma > 5, and a point on it. Its order
// modulo any prime is a multiple of 12. If a denominator is not prime to n, the curve is nil
// and shared is their gcd.
//
// With u = σ² − 5 and v = 4σ, the point has x = u³/v³, and a = (v − u)³(3u + v)/(16u³v).
func suyama(m *modulus, sigma int64) (c *curve, start point, shared *big.Int) {
	u := sigma*sigma - 5
	v := 4 * sigma
	denominator := productOf(16, u, u, u, v, v, v)
	inverse := new(big.Int)
	shared = new(big.Int).GCD(inverse, nil, denominator, m.n)
	if shared.BitLen() > 1 {
		return nil, point{}, shared
	}
	x := productOf(16, u, u, u, u, u, u)
	a := productOf(v-u, v-u, v-u, 3*u+v, v, v)
	c = &curve{ring: newRing(m), plus: m.zero(), minus: m.zero(), up: m.zero(), down: m.zero()}
	c.a = m.residueOf(a.Mul(a, inverse))
	return c, point{x: m.residueOf(x.Mul(x, inverse))}, shared
}

func productOf(factors ...int64) *big.Int {
	product := big.NewInt(1)
	for _, f := range factors {
		product.Mul(product, big.NewInt(f))
	}
	return product
}

func (c *curve) newPoint() point { return point{c.zero(), c.zero()} }

// double sets result to 2p. The result may alias p.
func (c *curve) double(result, p point) {
	c.add(c.plus, p.x, p.z)
	c.sub(c.minus, p.x, p.z)
	s, d, gap := c.up, c.down, c.minus
	c.mul(s, c.plus, c.plus)
	c.mul(d, c.minus, c.minus)
	c.mul(result.x, s, d)
	c.sub(gap, s, d)
	c.mul(result.z, c.a, gap)
	c.add(result.z, result.z, d)
	c.mul(result.z, result.z, gap)
}

// addPoints sets result to p + q, given difference = p − q. The result may alias p or q, but
// not difference.
func (c *curve) addPoints(result, p, q, difference point) {
	u, v := c.up, c.down
	c.sub(c.minus, p.x, p.z)
	c.add(c.plus, q.x, q.z)
	c.mul(u, c.minus, c.plus)
	c.add(c.plus, p.x, p.z)
	c.sub(c.minus, q.x, q.z)
	c.mul(v, c.plus, c.minus)
	c.add(c.plus, u, v)
	c.sub(c.minus, u, v)
	c.mul(result.x, c.plus, c.plus)
	c.mul(result.z, c.minus, c.minus)
	c.mul(result.z, result.z, difference.x)
	if difference.z != nil {
		c.mul(result.x, result.x, difference.z)
	}
}

// multiple returns kp and (k + 1)p, for k ≥ 1. If stop returns true, it returns early with
// undefined points.
func (c *curve) multiple(p point, k *big.Int, stop func() bool) (low, high point) {
	low, high = c.newPoint(), c.newPoint()
	copy(low.x, p.x)
	copy(low.z, p.z)
	if p.z == nil {
		low.z = c.residueOf(big.NewInt(1))
	}
	c.double(high, low)
	for i := k.BitLen() - 2; i >= 0; i-- {
		if i%stopInterval == 0 && stop() {
			break
		}
		if k.Bit(i) == 1 {
			c.addPoints(low, low, high, p)
			c.double(high, high)
		} else {
			c.addPoints(high, low, high, p)
			c.double(low, low)
		}
	}
	return low, high
}

// stopInterval is the number of ladder steps between calls of stop.
const stopInterval = 256

// progression returns count points that start with first and second, and differ by step.
func (c *curve) progression(first, second, step point, count int) []point {
	points := append(make([]point, 0, count), first, second)
	for i := 2; i < count; i++ {
		next := c.newPoint()
		c.addPoints(next, points[i-1], step, points[i-2])
		points = append(points, next)
	}
	return points[:count]
}

// numerators puts points over a common denominator, the product of all their z. It returns the
// numerators: each x times all the other z.
func (c *curve) numerators(points []point) []residue {
	xs := make([]residue, len(points))
	before := c.residueOf(big.NewInt(1))
	after := c.residueOf(big.NewInt(1))
	for i, p := range points {
		xs[i] = c.zero()
		c.mul(xs[i], p.x, before)
		c.mul(before, before, p.z)
	}
	for i, p := range slices.Backward(points) {
		c.mul(xs[i], xs[i], after)
		c.mul(after, after, p.z)
	}
	return xs
}
