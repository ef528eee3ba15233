package normal

import (
	"context"
	"errors"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball"
	"github.com/cfx/cfx/internal/work"
)

const plenty = 1 << 13

func whole(n int64) Form { return Fraction(arith.SmallFrac(n, 1)) }

// rational returns the text of what f gives, or says why that is no rational.
func rational(t *testing.T, f func(*Calc) Form) string {
	x, ok := Try(t.Context(), plenty, func(c *Calc) Form { return c.Coprime(f(c)) })
	switch {
	case !ok:
		return "no form"
	case !x.IsRational():
		return "not rational"
	}
	return x.Scale.Text(t.Context())
}

// fixed is a real of which one enclosure is known.
type fixed struct{ ball.Ball }

func (x fixed) Enclose(ball.Calc) ball.Ball { return x.Ball }
func (x fixed) Effort() ball.Effort         { return ball.Effort{} }

func TestSignsAndDomains(t *testing.T) {
	two := arith.SmallFrac(2, 1)
	negative := func(c *Calc) Form { return c.Leaf(fixed{ball.Small(-3)}, Key{1}, false) }
	doubtful := func(c *Calc) Form { return c.Leaf(fixed{ball.Small(1).PlusMinus()}, Key{2}, false) }
	for _, test := range []struct {
		name, want string
		f          func(*Calc) Form
	}{
		{"the example of the package", "20", func(c *Calc) Form {
			ten := c.Log(whole(10))
			return c.Exp(c.Mul(ten, c.Coprime(c.Add(c.Div(c.Log(whole(2)), ten), one))))
		}},
		{"the root of a square", "-1", func(c *Calc) Form { return c.Div(c.Pow(c.Pow(negative(c), two), half), negative(c)) }},
		{"the root of a negative number", "no form", func(c *Calc) Form { return c.Pow(negative(c), half) }},
		{"the logarithm of a negative number", "no form", func(c *Calc) Form { return c.Log(negative(c)) }},
		{"the root of a square of unknown sign", "no form", func(c *Calc) Form { return c.Pow(c.Pow(doubtful(c), two), half) }},
		{"a difference of unknown sign", "0", func(c *Calc) Form { return c.Add(doubtful(c), one, doubtful(c).Neg(), one.Neg()) }},
		{"division by zero", "no form", func(c *Calc) Form { return c.Div(one, zero) }},
		{"a huge power", "no form", func(c *Calc) Form { return c.Pow(whole(3), arith.SmallFrac(1<<40, 1)) }},
		{"a perfect power", "8", func(c *Calc) Form { return c.Pow(whole(64), half) }},
		{"roots that meet", "12", func(c *Calc) Form { return c.Mul(c.Pow(whole(18), half), c.Pow(whole(8), half)) }},
		{"unlike logarithms", "not rational", func(c *Calc) Form { return c.Div(c.Log(whole(12)), c.Log(whole(18))) }},
	} {
		diff := cmp.Diff(test.want, rational(t, test.f))
		if diff != "" {
			t.Errorf("%s: %s", test.name, diff)
		}
	}
}

// The quotient √(x²)/x is the sign of x. Each kind of base must show its true sign, or none.
func TestNoBaseIsTakenForPositiveUnproven(t *testing.T) {
	near := func(c *Calc, n int64) Form { // within 2⁻²⁰ of n, on either side
		return c.Leaf(fixed{c.balls.Add(ball.Small(n), ball.Small(1).Scale(-20).PlusMinus())}, Key{byte(n)}, false)
	}
	for _, test := range []struct {
		name, want string
		x          func(*Calc) Form
	}{
		{"a leaf near 0", "no form", func(c *Calc) Form { return near(c, 0) }},
		{"a sum near 0", "no form", func(c *Calc) Form { return c.Add(near(c, 2), whole(-2)) }},
		{"a sum below 0", "-1", func(c *Calc) Form { return c.Add(near(c, 2), whole(-3)) }},
		{"a product with a factor near 0", "no form", func(c *Calc) Form { return c.Mul(near(c, 0), near(c, 2)) }},
		{"the logarithm of a leaf near 1", "no form", func(c *Calc) Form { return c.Log(near(c, 1)) }},
		{"the logarithm of a sum near 1", "no form", func(c *Calc) Form { return c.Log(c.Add(near(c, 2), whole(-1))) }},
		{"the logarithm of a quotient near 1", "no form", func(c *Calc) Form { return c.Log(c.Div(near(c, 2), whole(2))) }},
		{"a sum with a logarithm near 0", "no form", func(c *Calc) Form { return c.Add(c.Log(near(c, 1)), Fraction(arith.SmallFrac(1, 1<<30))) }},
		{"the logarithm of a leaf above 1", "1", func(c *Calc) Form { return c.Log(near(c, 2)) }},
		{"the logarithm of a leaf below 1", "-1", func(c *Calc) Form { return c.Log(c.Leaf(fixed{ball.Small(1).Scale(-1)}, Key{9}, false)) }},
	} {
		got := rational(t, func(c *Calc) Form {
			x := test.x(c)
			return c.Div(c.Pow(c.Pow(x, arith.SmallFrac(2, 1)), half), x)
		})
		if got != test.want {
			t.Errorf("%s has the sign %s, want %s", test.name, got, test.want)
		}
	}
}

func TestBasisIsCoprimeAndMakesUpItsIntegers(t *testing.T) {
	random := rand.New(rand.NewPCG(15, 2))
	for range 300 {
		integers := make([]*big.Int, 1+random.IntN(5))
		for i := range integers {
			integers[i] = big.NewInt(1)
			for range 1 + random.IntN(12) {
				integers[i].Mul(integers[i], big.NewInt([]int64{2, 6, 15, 101, 10403, 1000003}[random.IntN(6)]))
			}
		}
		basis, ok := Try(t.Context(), plenty, func(c *Calc) []*big.Int { return c.coprimeBasis(integers) })
		if !ok {
			t.Fatalf("%v has no basis", integers)
		}
		for i, a := range basis {
			for _, b := range basis[:i] {
				if !arith.IsOne(new(big.Int).GCD(nil, nil, a, b)) {
					t.Fatalf("%v has the basis %v", integers, basis)
				}
			}
		}
		for _, n := range integers {
			rest := new(big.Int).Set(n)
			for _, b := range basis {
				for new(big.Int).Rem(rest, b).Sign() == 0 {
					rest.Quo(rest, b)
				}
			}
			if !arith.IsOne(rest) {
				t.Fatalf("%v is not made of %v", n, basis)
			}
		}
	}
}

// The powers of a + b√d are multiplied out in plain integers.
func TestLogarithmsOfPowersOfSurds(t *testing.T) {
	for _, s := range [][3]int64{{1, 1, 2}, {3, -2, 2}, {-1, 1, 5}, {1, 2, 2}, {2, 1, 3}, {5, 1, 7}, {7, 3, 12}} {
		a, b, d := s[0], s[1], s[2]
		p, q := a, b
		for k := int64(2); k <= 12; k++ {
			p, q = p*a+q*b*d, p*b+q*a
			got := rational(t, func(c *Calc) Form {
				power := c.Surd(big.NewInt(p), big.NewInt(q), arith.One, big.NewInt(d))
				base := c.Surd(big.NewInt(a), big.NewInt(b), arith.One, big.NewInt(d))
				return c.Div(c.Log(power), c.Log(base))
			})
			if got != big.NewInt(k).String() {
				t.Errorf("%v to the power %d: %s", s, k, got)
			}
		}
	}
}

func TestTurnsAgreeWithBalls(t *testing.T) {
	for n := int64(-25); n <= 25; n++ {
		r := arith.SmallFrac(n, 12)
		agree, _ := Try(t.Context(), plenty, func(c *Calc) bool {
			a, ok := c.Turn(r)
			sin, cos := c.balls.SinCos(c.balls.Mul(c.balls.Pi(), c.balls.Frac(r)))
			return ok && c.balls.Sub(sin, c.encloseSum(a.Sin)).Mag() < -40 && c.balls.Sub(cos, c.encloseSum(a.Cos)).Mag() < -40
		})
		if !agree {
			t.Errorf("%d/12 of pi is wrong", n)
		}
	}
}

func TestCancellationIsNotTakenForNoForm(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := work.Try(t.Context(), func() (bool, error) {
		_, ok := Try(ctx, plenty, func(*Calc) Form { return one })
		return ok, nil
	})
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
