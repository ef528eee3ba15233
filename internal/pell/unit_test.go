package pell

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball"
	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/internal/work/fault"
)

func findUnit(t *testing.T, d *big.Int) Unit {
	t.Helper()
	u, err := FindUnit(t.Context(), d, new(big.Int).Sqrt(d))
	if err != nil {
		t.Fatalf("D = %v: %v", d, err)
	}
	return u
}

func valueOf(t *testing.T, u Unit, m *big.Int, squared bool) Element {
	t.Helper()
	element := u.compact
	if squared {
		element = u.then(link{ratio{one, arith.One}, big.NewInt(int64(u.Norm))})
	}
	a, err := element.value(t.Context(), m)
	if err != nil {
		t.Fatalf("D = %v: %v", u.d, err)
	}
	return a
}

// The search must give the least unit, also where D has square factors.
func TestSearchAgainstWalk(t *testing.T) {
	ctx := t.Context()
	r := rand.New(rand.NewPCG(1, 2))
	left := map[int]int{1: 10, -1: 1} // by the norm
	for i := 0; left[1]+left[-1] > 0; i++ {
		f := []int64{1, 1, 2, 3, 6, 35, 64, 997}[i%8]
		d := big.NewInt((4*r.Int64N(2e10/(f*f)) + 1) * f * f)
		_, square := rootOf(ctx, d)
		if square {
			continue
		}
		got := findUnit(t, d)
		if got.links == nil || left[got.Norm] == 0 {
			continue
		}
		left[got.Norm]--
		want, _ := walked(ctx, d, math.MaxInt)
		if valueOf(t, got, nil, false).cmp(want.first) != 0 || got.Norm != want.Norm {
			t.Fatalf("D = %v: the search and the walk differ", d)
		}
		modulus := big.NewInt(1 + r.Int64N(1e6)*f)
		same(t, fmt.Sprint("the reduced square for ", d), valueOf(t, want, modulus, true), valueOf(t, got, modulus, true))
		gotDigits, _ := got.Digits(ctx)
		wantDigits, _ := want.Digits(ctx)
		same(t, fmt.Sprint("the digits for ", d), wantDigits, gotDigits)
	}
}

// For D = f²(n² + 1) the unit is the least power of n + √(n² + 1) whose y is a
// multiple of f. That gives a long period with a known answer at any size.
func TestLongPeriodsAroundTheWordSize(t *testing.T) {
	const f = 10007
	for _, c := range []struct {
		k        int   // the root is near 2ᵏ
		side     int64 // below it or above it
		searched bool
	}{{maxRootBits, -1, true}, {maxRootBits, 1, false}, {63, -1, false}, {63, 1, false}} {
		n := new(big.Int).Quo(arith.Shift(arith.One, c.k), big.NewInt(f))
		exponent := 0
		for exponent < f-1 {
			n.Add(n, big.NewInt(c.side))
			exponent = leastPower(new(big.Int).Mod(n, big.NewInt(f)).Int64(), f)
		}
		inner := arith.Add(times(n, n), arith.One)
		d := times(inner, big.NewInt(f*f))
		want := plainPower(inner, Element{n, arith.One}, exponent)
		want.Y.Quo(want.Y, big.NewInt(f))

		got := findUnit(t, d)
		if valueOf(t, got, nil, false).cmp(want) != 0 {
			t.Errorf("D = %v: the unit is not the power %d", d, exponent)
		}
		same(t, fmt.Sprint("searched for ", d), c.searched, got.links != nil)
	}
}

// leastPower returns the least e > 0 for which f divides the y of (n + √(n² + 1))ᵉ.
func leastPower(n, f int64) (e int) {
	before, y := int64(0), int64(1)
	for e = 1; y != 0; e++ {
		before, y = y, (2*n*y+before)%f
	}
	return e
}

func plainPower(d *big.Int, a Element, e int) Element {
	if e == 0 {
		return one
	}
	half := plainPower(d, a, e/2)
	power := plainMul(d, half, half)
	if e%2 == 1 {
		return plainMul(d, power, a)
	}
	return power
}

func TestKnownRegulators(t *testing.T) {
	for text, want := range map[string]int64{
		"61":                    10_992655,
		"100000000000000000039": 19652990481_114276,
	} {
		d, _ := new(big.Int).SetString(text, 10)
		c := ball.Calc{Ctx: t.Context(), Prec: 64}
		millionths, _ := c.Mul(findUnit(t, d).log(c), ball.Small(1e6)).Floor()
		same(t, "the regulator for "+text, big.NewInt(want), millionths)
	}
}

// A poor guide must give an error, and never another element.
func TestUnitNearAPoorDistance(t *testing.T) {
	c := circleOf(t, big.NewInt(100000000000031))
	r, _ := newSearch(c).regulator()
	modulus := big.NewInt(1e18)
	for miss, lost := range map[float64]bool{-5000: true, -300: false, 0: false, 300: false, 5000: true, -r: true} {
		a, norm, err := c.generatorNear(c.identity().WordWalker, r+miss, r)
		same(t, fmt.Sprint("lost with an error of ", miss), lost, errors.Is(err, errLost))
		if !lost {
			same(t, "the end of x", big.NewInt(547075327330420880), valueOf(t, Unit{a, norm}, modulus, norm < 0).X)
		}
	}
}

// The rounding in a regulator grows with it, and so must the margin.
func TestUnitNearALargeDistance(t *testing.T) {
	const r = 619232063034926109 // so large that a float64 cannot add one step to it
	d, _ := new(big.Int).SetString("1000000000000000000000000000000000067", 10)
	for _, miss := range []float64{-3e5, 3e5} {
		c := circleOf(t, d)
		u, _, err := c.generatorNear(c.identity().WordWalker, r+miss, r)
		if err != nil {
			t.Fatalf("with an error of %v: %v", miss, err)
		}
		floor, _ := u.log(ball.Calc{Ctx: t.Context(), Prec: 80}).Floor()
		same(t, "the regulator", big.NewInt(r), floor)
	}
}

func TestValueRefusesWhatIsTooLong(t *testing.T) {
	d, _ := new(big.Int).SetString("100000000000000000039", 10)
	_, err := findUnit(t, d).value(t.Context(), nil)
	same(t, "too many digits", true, errors.Is(err, fault.ErrUnwritable))

	u := findUnit(t, big.NewInt(100000000000031)) // 3246579 digits, at 25 bytes each
	ctx := work.WithLimits(t.Context(), work.Limits{Memory: 160e6})
	same(t, "too little memory for the unit", false, errors.Is(u.checkSize(ctx), fault.ErrMemory))
	same(t, "too little memory for its square", true, errors.Is(u.then(link{ratio{one, arith.One}, arith.One}).checkSize(ctx), fault.ErrMemory))
}
