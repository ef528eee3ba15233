package rational_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"math/big"
	"slices"
	"strings"
	"sync/atomic"

	"github.com/cfx/cfx/rational"
)

var ctx = context.Background()

// must keeps the examples short.
func must[T any](v T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return v
}

func Example() {
	for c, err := range rational.Pi().Convergents(context.Background()) {
		if err != nil || c.Den().BitLen() > 16 {
			break
		}
		fmt.Print(c, " ")
	}
	// Output: 3/1 22/7 333/106 355/113 103993/33102 104348/33215
}

// Wiener's check: if the private exponent d of an RSA key is below about the
// fourth root of n, it is the denominator of a convergent of e/n.
func Example_wiener() {
	one := big.NewInt(1)
	p, q := big.NewInt(1<<61-1), big.NewInt(1<<62-57) // a toy key
	n := new(big.Int).Mul(p, q)
	phi := new(big.Int).Mul(p.Sub(p, one), q.Sub(q, one))
	for _, d := range []int64{100_000_007, 1_000_000_000_039} {
		e := new(big.Int).ModInverse(big.NewInt(d), phi)
		message := big.NewInt(42)
		sealed, verdict := new(big.Int).Exp(message, e, n), "not found"
		for c, err := range rational.FromRat(new(big.Rat).SetFrac(e, n)).Convergents(ctx) {
			if err == nil && new(big.Int).Exp(sealed, c.Den(), n).Cmp(message) == 0 {
				verdict = "too small: " + c.Den().String()
			}
		}
		fmt.Println(verdict)
	}
	// Output:
	// too small: 100000007
	// not found
}

func ExampleParse() {
	for _, text := range []string{"0.1(6)", "√8/2", "[1; (2)]", "asin(1/2)", "1/0"} {
		fmt.Println(rational.Parse(text))
	}
	// Output:
	// 1/6 <nil>
	// sqrt(2) <nil>
	// sqrt(2) <nil>
	// pi/6 <nil>
	// error: column 2: division by zero column 2: division by zero
}

func ExampleParser_Parse() {
	fmt.Println(must(rational.Parser{Inexact: true}.Parse(ctx, "3.14159")).Interval())
	// Output: 157079/50000 3927/1250 true
}

func ExampleParser_Read() {
	fmt.Println(rational.Parser{Whole: true}.Read(ctx, strings.NewReader("3\r\n7\r\n16\r\n")))
	// Output: 355/113 <nil>
}

func ExampleNumber() {
	two := rational.FromInt64(2)
	fmt.Println(two.Sqrt().Mul(rational.FromInt64(8).Sqrt()), rational.Pi().Div(two).Sin(), two.Log().Add(rational.E()))
	fmt.Println(errors.Is(two.Neg().Log().Exp().Err(), rational.ErrInvalid))
	// Output:
	// 4 1 log(2)+e
	// true
}

func ExampleSqrt() {
	fmt.Println(rational.Sqrt(big.NewInt(13)).ExpandAll(ctx))
	// Output: [3; (1, 1, 1, 1, 6)] <nil>
}

func ExampleFromFloat64() {
	fmt.Println(rational.FromFloat64(0.1), rational.FromRat(big.NewRat(1, 10)), rational.FromInt(big.NewInt(3)))
	// Output: 3602879701896397/36028797018963968 1/10 3
}

func ExampleFromTerms() {
	x := rational.FromTerms(nil, []*big.Int{big.NewInt(1)})
	p, _ := x.MinimalPolynomial()
	fmt.Println(x, "solves", p)
	// Output: (1+sqrt(5))/2 solves x^2 - x - 1
}

func ExampleFromFunc() {
	// The sum of 2^(−k²) over k ≥ 0. What is left out is below one unit.
	theta := rational.FromFunc(func(_ context.Context, bits int) (*big.Int, error) {
		sum := new(big.Int)
		for k := 0; k*k <= bits; k++ {
			sum.SetBit(sum, bits-k*k, 1)
		}
		return sum, nil
	})
	fmt.Println(theta.Digits(ctx, 10))
	// Output: 1.564468413... <nil>
}

func ExampleRoot() {
	x := rational.Root([]*big.Int{big.NewInt(-10), big.NewInt(-8), big.NewInt(0), big.NewInt(1)}, 0)
	fmt.Println(must(x.Expand(ctx, 18)).Term(17))
	// Output: 22986
}

func ExampleGeneralised() {
	n := big.NewInt
	x := rational.Generalised(rational.FromInt64(1), []*big.Int{n(0), n(0), n(1)}, []*big.Int{n(1), n(2)})
	fmt.Println(rational.FromInt64(4).Div(x).Digits(ctx, 12))
	// Output: 3.14159265358... <nil>
}

func ExampleNumber_GeneralisedSteps() {
	for s, err := range must(rational.Parse("gcf(1, (2n-1)^2, 2)")).GeneralisedSteps(ctx, 0) {
		if err != nil || s.Index > 3 {
			break
		}
		fmt.Print(s.Fraction, " ")
	}
	// Output: 1/1 3/2 15/13 105/76
}

func ExampleNumber_Terms() {
	for a, err := range rational.Pi().Terms(ctx) {
		if err != nil || a.Int64() > 20000 {
			fmt.Println(a, err)
			break
		}
	}
	// Output: 20776 <nil>
}

func ExampleNumber_Steps() {
	for s := range must(rational.Parse("-16/7")).Steps(ctx) {
		fmt.Print(s, " ")
	}
	// Output: {0 -3 -3/1} {1 1 -2/1} {2 2 -7/3} {3 2 -16/7}
}

func ExampleNumber_Expand() {
	e := must(rational.Catalan().Expand(ctx, 7))
	fmt.Println(e, e.Len(), e.Term(6), must(e.Convergent(ctx, 2)))
	// Output: [0; 1, 10, 1, 8, 1, 88, ...] 7 88 10/11
}

func ExampleNumber_ExpandAll() {
	e := must(must(rational.Parse("89/55")).ExpandAll(ctx))
	fmt.Println(e, e.Long())
	// Output: [1; 1, 1, 1, 1, 1, 1, 1, 2] [1; 1, 1, 1, 1, 1, 1, 1, 1, 1]
}

func ExampleNumber_Convergent() {
	c := must(rational.E().Convergent(ctx, 11))
	fmt.Println(c, c.Num(), c.Rat().FloatString(7))
	// Output: 23225/8544 23225 2.7182818
}

func ExampleNumber_WithKind() {
	fmt.Println(must(rational.Parse("7/3")).WithKind(rational.Negative).ExpandAll(ctx))
	// Output: negative[3; 2, 2] <nil>
}

func ExampleNumber_Verify() {
	e := must(rational.Zeta3().Expand(ctx, 1000))
	fmt.Println(rational.Zeta3().Verify(ctx, e), errors.Is(rational.Euler().Verify(ctx, e), rational.ErrMismatch))
	// Output: <nil> true
}

func ExampleNumber_Digits() {
	x := rational.Phi()
	fmt.Println(must(x.Digits(ctx, 7)), must(x.Round(ctx, 7)), must(x.Floor(ctx)), must(x.Cmp(ctx, rational.E())))
	// Output: 1.618033... 1.618034 1 -1
}

func ExampleNumber_Approximate() {
	best := must(rational.Pi().Approximate(ctx, rational.Bounds{MaxDen: big.NewInt(100)}))
	fmt.Println(best.Fraction)
	// Output: 311/99
}

func ExampleApproximateInt64() {
	fmt.Println(rational.ApproximateInt64(12701, 25500, 255, 256))
	// Output: 127 255 <nil>
}

func ExampleSimplest() {
	tenth := must(rational.Parse("0.1"))
	fmt.Println(rational.Simplest(ctx, rational.Pi().Sub(tenth), rational.Pi().Add(tenth)))
	// Output: 16/5 <nil>
}

func ExampleNumber_BestSteps() {
	for s, err := range rational.Pi().BestSteps(ctx) {
		if err != nil || s.Index > 1 {
			break
		}
		fmt.Print(s.Fraction, " ")
	}
	// Output: 3/1 13/4 16/5 19/6 22/7
}

func ExampleBezout() {
	fmt.Println(rational.Bezout(ctx, big.NewInt(240), big.NewInt(46)))
	// Output: 2 -9 47 <nil>
}

func ExampleFarey() {
	for f := range rational.Farey(ctx, big.NewInt(4)) {
		fmt.Print(f, " ")
	}
	// Output: 0/1 1/4 1/3 1/2 2/3 3/4 1/1
}

func ExampleFareyGaps() {
	for gap := range rational.FareyGaps(ctx, big.NewInt(256)) {
		fmt.Println(gap, gap.Width())
		break
	}
	// Output: {0/1 1/256} 1/256
}

func ExampleFareyCount() {
	fmt.Println(rational.FareyCount(ctx, big.NewInt(256)))
	// Output: 19949 <nil>
}

func ExampleNumber_FareyNeighbours() {
	fmt.Println(rational.Pi().FareyNeighbours(ctx, big.NewInt(100)))
	// Output: {311/99 22/7} <nil>
}

func ExampleNumber_Path() {
	fmt.Println(rational.Pi().Path(ctx, 3))
	// Output: R3 L7 R15 ... <nil>
}

func ExampleNumber_Gears() {
	box := rational.Gearbox{Teeth: []int{16, 19, 20, 43, 49, 60}, Once: true, Stages: 2}
	fmt.Println(must(rational.Parse("1/6.931")).Gears(ctx, box, 1))
	// Output: [{304/2107 [{16 43} {19 49}]}] <nil>
}

func ExampleIdentify() {
	best := must(rational.Identify(ctx, "0.785398163"))[0]
	fmt.Println(best.Value, best.Convincing)
	// Output: pi/4 true
}

func ExampleFit() {
	f, spare, err := rational.Fit(ctx, strings.NewReader("1 0.5000\n2 0.6667\n3 0.7500\n4 0.8000\n5 0.8333\n"))
	fmt.Println(f.Text("n"), spare, err)
	// Output: n/(n + 1) 2 <nil>
}

func ExamplePade() {
	p := must(rational.Pade(ctx, must(rational.Series(ctx, "exp", 5)), 2, 2))
	fmt.Println(p.Function, p.Function.Den().Coefficients())
	// Output: (x^2 + 6*x + 12)/(x^2 - 6*x + 12) [12 -6 1]
}

func ExampleSimultaneous() {
	xs := []rational.Number{must(rational.Parse("log2(3/2)")), must(rational.Parse("log2(5/4)"))}
	fmt.Println(rational.Simultaneous(ctx, xs, big.NewInt(100)))
	// Output: {53 [31 17]} <nil>
}

func ExampleMethod_Steps() {
	root := rational.FromInt64(2).Cbrt()
	for s, err := range rational.JacobiPerron.Steps(ctx, []rational.Number{root, root.Mul(root)}) {
		if err != nil || s.Den.Int64() > 100 {
			break
		}
		fmt.Print(s.SharedDenominator, " ")
	}
	// Output: {1 [1 1]} {3 [4 5]} {12 [15 19]} {46 [58 73]}
}

func ExampleExpansion_Stats() {
	s := must(must(rational.Pi().Expand(ctx, 10_000)).Stats(ctx))
	fmt.Printf("%.9f %v\n", s.GeometricMean, s.Records)
	// Output: 2.663028278 [0 1 2 4 307 431]
}

func ExamplePell() {
	s := must(rational.Pell(ctx, big.NewInt(61)))
	fmt.Println(rational.FormatInt(s.X), rational.FormatInt(s.Y))
	// Output: 1766319049 226153980
}

func ExamplePellEquation_Solve() {
	solutions := must(rational.PellEquation{D: big.NewInt(5), N: big.NewInt(4)}.Solve(ctx))
	for s, err := range solutions.All(ctx) {
		if err != nil || s.X.Int64() > 100 {
			break
		}
		fmt.Print(s, " ")
	}
	fmt.Println(solutions.Unit(ctx))
	// Output: {3 1} {7 3} {18 8} {47 21} {9 4} true <nil>
}

func ExamplePellRange() {
	for s := range rational.PellRange(ctx, big.NewInt(1), big.NewInt(5)) {
		fmt.Print(s, " ")
	}
	// Output: {2 3 2} {3 2 1} {5 9 4}
}

func ExamplePellRegulator() {
	r := must(rational.PellRegulator(ctx, big.NewInt(100_000_000_000_031)))
	fmt.Println(r.Norm, r.Digits)
	// Output: 1 3246579
}

func ExamplePellSteps() {
	for s := range rational.PellSteps(ctx, big.NewInt(7)) {
		fmt.Print(s.Fraction, ":", s.Norm, " ")
	}
	// Output: 2/1:-3 3/1:2 5/2:-3 8/3:1
}

func ExampleWithLimits() {
	_, err := rational.Pi().Expand(rational.WithLimits(ctx, rational.Limits{Memory: 1 << 20}), 1e9)
	fmt.Println(errors.Is(err, rational.ErrMemory))
	// Output: true
}

func ExampleNumber_WithContext() {
	limited := rational.WithLimits(ctx, rational.Limits{Memory: 1 << 20})
	fmt.Println(rational.FromInt64(10).WithContext(limited).Factorial())
	huge := rational.FromInt64(3e6).WithContext(limited).Factorial()
	fmt.Println(errors.Is(huge.Err(), rational.ErrMemory))
	// Output:
	// 3628800
	// true
}

func ExampleWithProgress() {
	var reached atomic.Int64
	must(rational.Pi().Expand(rational.WithProgress(ctx, func(_ string, done, _ int64) { reached.Store(done) }), 200_000))
	fmt.Println(reached.Load() > 100_000)
	// Output: true
}

func ExampleKernels() {
	active, available := rational.Kernels()
	fmt.Println(slices.Contains(available, active), available[len(available)-1])
	// Output: true portable
}

func ExamplePellEquation_Digits() {
	d, _ := new(big.Int).SetString("100000000000000000039", 10)
	fmt.Println(rational.PellEquation{D: d, N: big.NewInt(2)}.Digits(context.Background()))
	// Output: 4267592660 <nil>
}

func ExampleIdentifier() {
	search := rational.Identifier{Constants: []rational.Number{must(rational.Parse("exp(pi)"))}}
	best := must(search.Identify(ctx, "7.380230877593089669"))[0]
	fmt.Println(best.Value, best.Family, best.Convincing)
	best = must(rational.Identifier{}.IdentifyNumber(ctx, must(rational.Parse("gcf(3,-n,n+3)"))))[0]
	fmt.Println(best.Value, best.Reading, best.Digits)
	// Output:
	// exp(pi)/3-1/3 combination true
	// e conjecture 60
}
