package arith

import (
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/cfx/cfx/internal/arith/rows"
	"github.com/cfx/cfx/internal/work"
)

var sameInt = cmp.Comparer(func(x, y *big.Int) bool { return x.Cmp(y) == 0 })

// randomInt returns an integer of n words that leans to long runs of ones and zeros.
func randomInt(r *rand.Rand, n int) *big.Int {
	words := make([]uint64, n)
	style := r.IntN(5)
	for i := range words {
		words[i] = [...]uint64{r.Uint64(), r.Uint64(), ^uint64(0), -uint64(r.IntN(2)), 0}[style]
	}
	if n > 0 {
		words[n-1] = words[n-1]>>r.IntN(64) | 1
	}
	return fromWords(words, false)
}

func signed(r *rand.Rand, x *big.Int) *big.Int { return withSign(x.Bits(), r.IntN(2) == 0) }

// withCrossovers runs test with the real crossovers, and with low ones that send
// small numbers down every fast path. It passes sizes on both sides of each.
func withCrossovers(t *testing.T, test func(t *testing.T, r *rand.Rand, sizes []int)) {
	measured := *thresholds()
	defer func() { *thresholds() = measured }()
	for name, c := range map[string]crossovers{"measured": measured, "low": {school: 4, product: 8, shared: 6, division: 5, decimal: 4, lehmer: 4, gcd: 16}} {
		if name == "measured" && testing.Short() {
			continue
		}
		*thresholds() = c
		sizes := []int{0, 1, 2, 3, 100, parallelWords + 9}
		for _, n := range []int{min(c.school, 20), c.gcd, c.product, c.shared, c.division, 2 * c.division, c.decimal, 3 * c.decimal, 2 * c.lehmer, 4 * c.lehmer} {
			sizes = append(sizes, n-1, n, n+1)
		}
		t.Run(name, func(t *testing.T) { test(t, rand.New(rand.NewPCG(7, 8)), sizes) })
	}
}

func TestProducts(t *testing.T) {
	withCrossovers(t, func(t *testing.T, r *rand.Rand, sizes []int) {
		for _, n := range sizes {
			for range 4 {
				a := signed(r, randomInt(r, n))
				b := signed(r, randomInt(r, n+r.IntN(n+1)))
				c := signed(r, randomInt(r, r.IntN(n+1)))
				ab, bc := new(big.Int).Mul(a, b), new(big.Int).Mul(b, c)
				got := Dots(t.Context(), Dot{a, b, b, c}, Dot{c, b, Neg(b), a}, Dot{a, b, Neg(a), b})
				got = append(got, Mul(t.Context(), a, b), Mul(t.Context(), a, a))
				if !cmp.Equal(got, []*big.Int{Add(ab, bc), Sub(bc, ab), Zero, ab, new(big.Int).Mul(a, a)}, sameInt) {
					t.Fatalf("wrong product at %d words", n)
				}
			}
		}
	})
}

func TestDivMod(t *testing.T) {
	withCrossovers(t, func(t *testing.T, r *rand.Rand, sizes []int) {
		for _, n := range sizes {
			for _, m := range []int{0, n / 2, n, n + 1, 3*n + 5} {
				y, q := signed(r, randomInt(r, n+1)), signed(r, randomInt(r, m))
				rest := withSign([]*big.Int{Zero, Sub(Abs(y), One), randomInt(r, n)}[r.IntN(3)].Bits(), y.Sign() < 0)
				gotQ, gotR := DivMod(t.Context(), Add(new(big.Int).Mul(q, y), rest), y)
				if gotQ.Cmp(q) != 0 || gotR.Cmp(rest) != 0 {
					t.Fatalf("wrong division by %d words, with a quotient of %d", n+1, m)
				}
			}
		}
	})
}

// The bound on a wrapped remainder rests on this.
func TestReciprocalIsTight(t *testing.T) {
	withCrossovers(t, func(t *testing.T, r *rand.Rand, sizes []int) {
		for _, n := range sizes {
			y := randomInt(r, n+1)
			k := 64*n + r.IntN(200)
			want := new(big.Int).Quo(Shift(One, y.BitLen()+k), y)
			miss := Sub(reciprocal(t.Context(), y, k), want)
			if miss.BitLen() > 1 {
				t.Fatalf("the reciprocal to %d bits is off by %v", k, miss)
			}
		}
	})
}

func TestSqrt(t *testing.T) {
	withCrossovers(t, func(t *testing.T, r *rand.Rand, sizes []int) {
		for _, n := range append(sizes, 4, 5, 7, 8, 9, 16, 17) {
			s := randomInt(r, n)
			for _, rest := range []*big.Int{Zero, s, Shift(s, 1)} {
				gotS, gotR := Sqrt(t.Context(), Add(new(big.Int).Mul(s, s), rest))
				if FloorSqrt(t.Context(), Add(Mul(t.Context(), s, s), rest)).Cmp(s) != 0 || gotS.Cmp(s) != 0 || gotR.Cmp(rest) != 0 {
					t.Fatalf("wrong root of %d words", n)
				}
			}
		}
	})
}

func TestDecimal(t *testing.T) {
	withCrossovers(t, func(t *testing.T, r *rand.Rand, sizes []int) {
		for _, n := range sizes {
			power := new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(19*n+r.IntN(19))), nil)
			for _, x := range []*big.Int{signed(r, randomInt(r, n)), power, Sub(One, power), Add(power, randomInt(r, n/3))} {
				want := x.String()
				if Decimal(t.Context(), x) != want {
					t.Fatalf("wrong digits at %d words", n)
				}
				if ParseDecimal(t.Context(), "00"+strings.TrimPrefix(want, "-")).CmpAbs(x) != 0 {
					t.Fatalf("wrong value at %d words", n)
				}
			}
		}
	})
}

// Remainders at both ends are the ones that need a correction.
func TestDivTens(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	for i := range 1 << 20 {
		q := []uint64{r.Uint64(), r.Uint64N(9), ^r.Uint64N(9)}[i%3]
		rest := []uint64{r.Uint64N(1e19), r.Uint64N(3), 1e19 - 1 - r.Uint64N(3), r.Uint64N(1e17)}[i%4]
		gotQ, gotRest := divTens(rows.MulAdd(0, rest, q, 1e19))
		if gotQ != q || gotRest != rest {
			t.Fatalf("%d·10¹⁹ + %d: got %d and %d", q, rest, gotQ, gotRest)
		}
	}
}

// randomTerms returns terms whose matrix has about n words, some of them huge.
func randomTerms(r *rand.Rand, n int) (terms Terms) {
	rarity := 1 << r.IntN(12)
	for bits := 0; bits <= 64*n; {
		a := big.NewInt(int64(1 / (r.Float64() + 1e-9)))
		if r.IntN(rarity) == 0 {
			a = randomInt(r, 1+r.IntN(1+n>>r.IntN(8)))
		}
		terms.Append(Add(a, big.NewInt(int64(1-a.Sign()))))
		bits += a.BitLen()
	}
	return terms
}

func plainMatrix(terms Terms) Matrix {
	m := Identity()
	for i := range terms.Len() {
		a := terms.At(i)
		m = Matrix{Add(new(big.Int).Mul(a, m.A), m.B), m.A, Add(new(big.Int).Mul(a, m.C), m.D), m.C}
	}
	return m
}

func TestMatrixTree(t *testing.T) {
	withCrossovers(t, func(t *testing.T, r *rand.Rand, sizes []int) {
		for _, n := range sizes {
			var terms Terms
			terms.Append(big.NewInt(int64(r.IntN(5) - 2)))
			terms.Extend(randomTerms(r, min(n, 600)))
			m := terms.Matrix(t.Context())
			if !cmp.Equal(m, plainMatrix(terms), sameInt) {
				t.Fatalf("wrong matrix of %d terms", terms.Len())
			}
			det := Sub(new(big.Int).Mul(m.A, m.D), new(big.Int).Mul(m.B, m.C))
			want := 1 - terms.Len()%2*2
			if det.Cmp(big.NewInt(int64(want))) != 0 || m.Det() != want {
				t.Fatalf("the determinant of %d terms is %v, and Det says %d", terms.Len(), det, m.Det())
			}
		}
	})
}

func TestReduce(t *testing.T) {
	withCrossovers(t, func(t *testing.T, r *rand.Rand, sizes []int) {
		ctx := t.Context()
		for _, n := range sizes {
			for range 6 {
				terms := randomTerms(r, n)
				terms.AppendWord(2)
				whole := terms.Matrix(ctx)
				s := r.IntN(whole.A.BitLen())
				var got Terms
				m, u, v := Reduce(ctx, whole.A, whole.C, s, &got)
				if got.CommonPrefix(terms) != got.Len() {
					t.Fatalf("wrong quotient %d at %d words", got.CommonPrefix(terms), n)
				}
				rest := terms.Slice(got.Len(), terms.Len()).Matrix(ctx)
				if !cmp.Equal(m, got.Matrix(ctx), sameInt) || u.Cmp(rest.A) != 0 || v.Cmp(rest.C) != 0 {
					t.Fatalf("wrong matrix or pair at %d words", n)
				}
				if got.Len() > 0 && (v.BitLen() <= s || Sub(u, v).BitLen() <= s) {
					t.Fatalf("went past 2^%d at %d words", s, n)
				}
			}
		}
	})
}

func TestReduceUsesItsRoom(t *testing.T) {
	r := rand.New(rand.NewPCG(9, 10))
	words := make([]uint64, 8000)
	for i := range words {
		words[i] = r.Uint64()
	}
	u, v := fromWords(words[:4001], false), fromWords(words[4001:], false)
	const s = 64 * 2000
	_, left, _ := Reduce(t.Context(), Shift(u, -120), v, s, new(Terms))
	if left.BitLen() > s+128 {
		t.Errorf("stopped %d bits early", left.BitLen()-s)
	}
}

func TestGCD(t *testing.T) {
	withCrossovers(t, func(t *testing.T, r *rand.Rand, sizes []int) {
		for _, n := range sizes {
			m := randomTerms(r, n).Matrix(t.Context())
			g := randomInt(r, 1+r.IntN(n+1))
			got := GCD(t.Context(), signed(r, new(big.Int).Mul(m.C, g)), new(big.Int).Mul(m.A, g))
			if got.Cmp(g) != 0 {
				t.Fatalf("wrong divisor at %d words", n)
			}
		}
	})
}

func TestFracAgainstRat(t *testing.T) {
	r := rand.New(rand.NewPCG(11, 12))
	ctx := t.Context()
	for range 2000 {
		x, y := SmallFrac(r.Int64N(61)-30, r.Int64N(30)+1), SmallFrac(r.Int64N(30)+1, -r.Int64N(30)-1)
		for op, pair := range map[string]struct {
			got  func(Frac, context.Context, Frac) Frac
			want func(z, x, y *big.Rat) *big.Rat
		}{"+": {Frac.Add, (*big.Rat).Add}, "-": {Frac.Sub, (*big.Rat).Sub}, "*": {Frac.Mul, (*big.Rat).Mul}, "/": {Frac.Div, (*big.Rat).Quo}} {
			got := pair.got(x, ctx, y).Text(ctx)
			want := pair.want(new(big.Rat), x.Rat(), y.Rat()).RatString()
			if got != want {
				t.Fatalf("%v %s %v = %s, want %s", x, op, y, got, want)
			}
		}
		n, exp := r.Int64N(4000)*125-2000, r.IntN(13)-9
		want, _ := new(big.Rat).SetString(big.NewInt(n).String() + "e" + big.NewInt(int64(exp)).String())
		got := Scaled(ctx, big.NewInt(n), exp, exp).Text(ctx)
		if got != want.RatString() {
			t.Fatalf("%de%d = %s, want %s", n, exp, got, want.RatString())
		}
	}
}

func TestALongProductIsCheckedByEveryMethod(t *testing.T) {
	defer func() { Tamper = nil }()
	ctx := WithChecks(t.Context())
	r := rand.New(rand.NewPCG(13, 14))
	for _, words := range []int{1, smallWords, 30, 200, 1000} {
		long, other := signed(r, randomInt(r, 1000)), randomInt(r, words)
		for _, product := range []func(){
			func() { Mul(ctx, long, other) },
			func() { Dots(ctx, Dot{Two, Two, long, other}) },
			func() { Dots(ctx, Dot{long, other, randomInt(r, 50), signed(r, randomInt(r, 3))}) },
		} {
			fails := func(tamper func(*big.Int)) (err error) {
				defer work.Catch(&err)
				Tamper = tamper
				product()
				return nil
			}
			if fails(nil) != nil || fails(func(z *big.Int) { z.Bits()[r.IntN(900)] ^= 1 }) == nil {
				t.Errorf("with a factor of %d words, the check does not tell a right product from a wrong one", words)
			}
		}
	}
}

func TestEightDigits(t *testing.T) {
	for half := range uint64(1e4) {
		n := half*1e4 + (9999 - half)
		got := string(binary.LittleEndian.AppendUint64(nil, eightDigits(n)))
		if got != fmt.Sprintf("%08d", n) {
			t.Fatalf("%d is written %q", n, got)
		}
	}
}

// The root of a word comes from a float, so it is tried beside squares of every size.
func TestSqrtBesideSquares(t *testing.T) {
	for bits := range 30 {
		for _, root := range []int64{1<<bits - 1, 1 << bits, 1<<bits + 1} {
			for _, x := range []*big.Int{big.NewInt(root * root), big.NewInt(root*root + 2*root)} {
				if s, r := Sqrt(t.Context(), x); s.Int64() != root || r.Int64() != x.Int64()-root*root {
					t.Errorf("the root of %v is %v, and %v is left", x, s, r)
				}
			}
		}
	}
}

func TestPushOfAWordIsTheRecurrence(t *testing.T) {
	m := Identity()
	for i := range 300 {
		a := []*big.Int{Zero, Word(63), Word(64), big.NewInt(-7), Word(1<<64 - 1), Shift(One, 64)}[i*i%11%6]
		got, want := m.Push(t.Context(), a), m.PushRatio(t.Context(), big.NewInt(1), a)
		if got.A.Cmp(want.A) != 0 || got.C.Cmp(want.C) != 0 || got.B != m.A || got.D != m.C {
			t.Fatalf("step %d: got %v, want %v", i, got, want)
		}
		m = got
	}
}

// The lengths lie on both sides of each power of two.
func TestWrappedRemainder(t *testing.T) {
	withCrossovers(t, func(t *testing.T, r *rand.Rand, _ []int) {
		for n := 50; n < 2200; n += 1 + n/23 {
			a, b := randomInt(r, n/2+r.IntN(2*n)), randomInt(r, n)
			for _, want := range []*big.Int{Zero, signed(r, randomInt(r, n-1)), Neg(One)} {
				x := Add(new(big.Int).Mul(a, b), want)
				if new(transformCache).remainder(t.Context(), x, a, b, 64*(n-1)).Cmp(want) != 0 {
					t.Fatalf("wrong remainder of %d words", n)
				}
			}
		}
	})
}

// A fault in a reciprocal breaks the bound on which a wrapped remainder rests.
func TestCheckCatchesAWrongReciprocal(t *testing.T) {
	ctx := WithChecks(t.Context())
	r := rand.New(rand.NewPCG(9, 10))
	for _, n := range []int{10, 1000, 1100} {
		x, y := randomInt(r, 2*n), randomInt(r, n)
		d := newDivisor(ctx, y, 64*(n+1))
		d.inverse = Add(d.inverse, Shift(One, 32*n))
		_, err := work.Try(ctx, func() (*big.Int, error) {
			q, _ := d.divMod(ctx, new(transformCache), x)
			return q, nil
		})
		if !errors.Is(err, ErrResidue) {
			t.Errorf("%d words: got %v", n, err)
		}
	}
}

func TestARepeatedConversionDoesNotTrustCachedLevels(t *testing.T) {
	defer shortLevels.Clear()
	ctx := WithChecks(t.Context())
	x := randomInt(rand.New(rand.NewPCG(11, 12)), 500)
	want := x.String()
	shortLevels.Clear()
	cached := levelsFor(ctx, len(want))[0]
	cached.five = Add(cached.five, Two)
	got, err := work.Try(ctx, func() (string, error) { return Decimal(ctx, x), nil })
	if got != want || err != nil {
		t.Errorf("the digits are wrong: %v", err)
	}
}

func TestExactQuotients(t *testing.T) {
	withCrossovers(t, func(t *testing.T, r *rand.Rand, sizes []int) {
		for _, n := range sizes {
			y := ShiftAdd(randomInt(r, n/2), 1, One)
			want := []*big.Int{signed(r, randomInt(r, n)), signed(r, randomInt(r, n/2)), randomInt(r, n+9), Zero}
			var multiples []*big.Int
			for _, q := range want {
				multiples = append(multiples, new(big.Int).Mul(q, y))
			}
			got := NewExactDivisor(t.Context(), y, multiples[0].BitLen()).Quotients(t.Context(), multiples...)
			if !cmp.Equal(got, want, sameInt) {
				t.Fatalf("wrong quotients of %d words", n)
			}
		}
	})
}
