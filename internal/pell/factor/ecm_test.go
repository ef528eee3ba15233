package factor

import (
	"context"
	"errors"
	"math/big"
	"math/rand/v2"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/internal/work/fault"
)

func never() bool { return false }

func mersenne(k int) *big.Int { return arith.Sub(arith.Shift(arith.One, k), arith.One) }

// The orders of the first curve's point are from PARI's ellorder.
func TestACurveFindsThePrimesWhereItsOrderIsSmooth(t *testing.T) {
	for _, c := range []struct {
		prime int64
		order string
		found bool
	}{
		{100019, "2²·3·5·11·19", true},
		{1000039, "2·11²·13·53, with 11 left for the second stage", true},
		{100003, "2·3²·7·199", true},
		{100043, "2³·2089", true},
		{1000033, "3³·4621", true},
		{1000037, "2·3³·3089", true},
		{1000003, "2·3·5·16691", false},
	} {
		for _, k := range []int{89, 127, 521, 1279} {
			p := big.NewInt(c.prime)
			m := newModulus(new(big.Int).Mul(p, mersenne(k)))
			got := levels[0].plan().try(m, firstSigma, never)
			found := new(big.Int).Rem(got, p).Sign() == 0
			if found != c.found || got.Cmp(p) > 0 {
				t.Errorf("%d, with the order %s, times 2^%d − 1: got %v", p, c.order, k, got)
			}
		}
	}
}

func TestAParameterThatSharesAFactor(t *testing.T) {
	const u = firstSigma*firstSigma - 5
	got := levels[0].plan().try(newModulus(big.NewInt(u*1000003)), firstSigma, never)
	if got.Int64() != u {
		t.Errorf("got %v, want %d", got, u)
	}
}

func TestThePairsCoverEveryPrime(t *testing.T) {
	for _, l := range levels {
		p := l.plan()
		covered := make([]bool, stageTwoRatio*l.bound+2*p.stride)
		for i, places := range p.pairs {
			for _, place := range places {
				covered[(p.firstGiant+i)*p.stride-p.babies[place]] = true
				covered[(p.firstGiant+i)*p.stride+p.babies[place]] = true
			}
		}
		for _, q := range Primes(stageTwoRatio * l.bound) {
			if !covered[q] && new(big.Int).Rem(p.k, new(big.Int).SetUint64(q)).Sign() != 0 {
				t.Fatalf("the bound %d leaves out %d", l.bound, q)
			}
		}
	}
}

func TestTheFermatNumberOf256Bits(t *testing.T) {
	n := arith.Add(arith.Shift(arith.One, 256), arith.One)
	p := big.NewInt(1238926361552897)
	want := []Power{{p, 1, false}, {new(big.Int).Div(n, p), 1, false}}
	got, err := Factor(t.Context(), n, nil)
	if err != nil || !cmp.Equal(got, want, byValue) {
		t.Errorf("got %v, %v", got, err)
	}
}

func TestSeveralFactorsOfALongNumber(t *testing.T) {
	ctx := t.Context()
	r := rand.New(rand.NewPCG(9, 10))
	want := []Power{{randomPrime(r, 30), 2, false}, {randomPrime(r, 33), 1, false}, {randomPrime(r, 36), 1, false}, {mersenne(1279), 1, true}}
	n := arith.One
	for _, p := range want {
		n = arith.Mul(ctx, n, arith.Pow(ctx, p.Prime, p.Exponent))
	}
	got, err := Factor(ctx, n, nil)
	if err != nil || !cmp.Equal(got, want, byValue) {
		t.Errorf("got %v, %v", got, err)
	}
}

func TestTheFirstCurveWinsOnAnyCores(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(8))
	r := rand.New(rand.NewPCG(11, 12))
	from := levels[0].curves
	to := from + levels[1].curves
	for range 20 {
		n := productOf(randomPrime(r, 35).Int64(), randomPrime(r, 35).Int64(), randomPrime(r, 35).Int64())
		got, number := ecm(t.Context(), n, from, to)
		var want *big.Int
		first := from
		for ; first < to; first++ {
			d := levels[1].plan().try(newModulus(n), firstSigma+int64(first), never)
			if proper(d, n) {
				want = d
				break
			}
		}
		if number != first || got.String() != want.String() {
			t.Errorf("%v: curve %d gave %v, want %v from curve %d", n, number, got, want, first)
		}
	}
}

func TestFailedCurvesAreNotTriedAgain(t *testing.T) {
	var numbers []int64
	ctx := work.WithReporter(t.Context(), func(_ string, done, _ int64) { numbers = append(numbers, done) })
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	hard := arith.Mul(ctx, mersenne(89), mersenne(107))
	n := arith.Mul(ctx, hard, big.NewInt(1e12+39))
	powers, rest := partial(ctx, n, nil, quick)
	if len(powers) != 1 || rest.Cmp(hard) != 0 {
		t.Errorf("got %v, and %v is left", powers, rest)
	}
	// Only the curve that succeeds comes twice.
	if len(numbers) != quick.curves(n.BitLen())+1 || !slices.IsSorted(numbers) {
		t.Errorf("the curves were %v", numbers)
	}
}

func TestCurvesStopWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	ctx = work.WithReporter(ctx, func(string, int64, int64) { cancel() })
	n := arith.Mul(ctx, mersenne(521), mersenne(607))
	_, err := work.Try(ctx, func() ([]Power, error) { return Factor(ctx, n, nil) })
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

// The manual quotes these counts.
func TestTheRefusalSaysWhatWasTried(t *testing.T) {
	for length, want := range map[int]string{
		MaxHardBits + 1: "748 elliptic curves, which find nearly all",
		fullBudgetBits:  "748 elliptic curves, which find nearly all",
		2048:            "263 elliptic curves, which find at this size only some",
		MaxBits:         "97 elliptic curves, which find at this size only some",
	} {
		err := unfactoredError(t.Context(), mersenne(length))
		if !errors.Is(err, fault.ErrUnfactored) || !strings.Contains(err.Error(), want) {
			t.Errorf("%d bits: %v", length, err)
		}
	}
}
