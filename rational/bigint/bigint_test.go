package bigint

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"runtime"
	"sync"
	"testing"
	"time"

	"github.com/cfx/cfx/internal/work/memory"
)

// random returns an integer of either sign and up to the given bits, which leans to long runs
// of ones and zeros.
func random(r *rand.Rand, bits int) *big.Int {
	bytes := make([]byte, (bits+7)/8)
	style := r.IntN(4)
	for i := range bytes {
		bytes[i] = [...]byte{byte(r.Uint32()), byte(r.Uint32()), 0xFF, -byte(i / 64 % 2)}[style]
	}
	z := new(big.Int).SetBytes(bytes)
	if r.IntN(2) == 0 {
		z.Neg(z)
	}
	return z
}

// outcome returns the results of f as text, or else its panic. It then overwrites them, which
// would show in anything that shares their memory.
func outcome(f func() []*big.Int) (text string) {
	defer func() {
		if r := recover(); r != nil {
			text = fmt.Sprint(r)
		}
	}()
	results := f()
	text = fmt.Sprintf("%x", results)
	for _, z := range results {
		words := z.Bits()
		clear(words[:cap(words)])
		z.SetInt64(99)
	}
	return text
}

func list(results ...*big.Int) []*big.Int { return results }

func checkAgainstMathBig(t *testing.T, x, y *big.Int, n int) {
	before := fmt.Sprintf("%x %x", x, y)
	for name, pair := range map[string][2]func() []*big.Int{
		"Mul":    {func() []*big.Int { return list(Mul(x, y)) }, func() []*big.Int { return list(new(big.Int).Mul(x, y)) }},
		"DivMod": {func() []*big.Int { return list(DivMod(x, y)) }, func() []*big.Int { return list(new(big.Int).DivMod(x, y, new(big.Int))) }},
		"Sqrt":   {func() []*big.Int { return list(Sqrt(x)) }, func() []*big.Int { return list(new(big.Int).Sqrt(x)) }},
		"GCD":    {func() []*big.Int { return list(GCD(x, y)) }, func() []*big.Int { return list(new(big.Int).GCD(nil, nil, x, y)) }},
		"Pow":    {func() []*big.Int { return list(Pow(y, n)) }, func() []*big.Int { return list(new(big.Int).Exp(y, big.NewInt(int64(n)), nil)) }},
	} {
		if outcome(pair[0]) != outcome(pair[1]) || fmt.Sprintf("%x %x", x, y) != before {
			t.Errorf("%s is wrong for %d and %d bits", name, x.BitLen(), y.BitLen())
		}
	}
	text := x.String()
	back, err := Parse(text)
	if Text(x) != text || err != nil || back.Cmp(x) != 0 {
		t.Errorf("the text of %d bits is wrong: %v", x.BitLen(), err)
	}
}

// The lengths rise by a fifth at a time, through every threshold. All run at once.
func TestAgainstMathBig(t *testing.T) {
	var all sync.WaitGroup
	for bits := 0; bits < 150_000; bits += 13 + bits/5 {
		all.Go(func() {
			r := rand.New(rand.NewPCG(27, uint64(bits)))
			x, y, short := random(r, bits), random(r, bits), random(r, r.IntN(1+bits>>r.IntN(6)))
			square, product := new(big.Int).Mul(y, y), new(big.Int).Mul(y, short)
			for _, pair := range [][2]*big.Int{
				{x, x}, {x, short}, {short, x}, {x, new(big.Int)}, {new(big.Int), x}, {x, big.NewInt(-1)}, {big.NewInt(1), x},
				{random(r, 2*bits), y}, {square, product}, {new(big.Int).Sub(square, big.NewInt(1)), y},
			} {
				checkAgainstMathBig(t, pair[0], pair[1], r.IntN(5)-1)
			}
			checkAgainstMathBig(t, short, big.NewInt(r.Int64N(25)-12), bits)
		})
	}
	all.Wait()
}

func TestAPowerWhoseLengthOverflowsIsRefused(t *testing.T) {
	for _, x := range []int64{2, 8, 255, math.MinInt64} {
		got := outcome(func() []*big.Int { return list(Pow(big.NewInt(x), math.MaxInt/2+1)) })
		if got != "bigint: the power is too large to hold" {
			t.Errorf("a power of %d: got %s", x, got)
		}
	}
}

func TestParseAcceptsWhatMathBigDoes(t *testing.T) {
	for _, s := range []string{"", "+", "-", "-0", "+007", "--1", "+-1", "1_000", "0x1F", " 1", "1 ", "1.0", "1e3", "١", "12345678:", "1234567/9", "123456789012345678\xff"} {
		want, ok := new(big.Int).SetString(s, 10)
		got, err := Parse(s)
		if ok != (err == nil) || Text(got) != want.String() {
			t.Errorf("%q: got %v, %v", s, got, err)
		}
	}
}

func TestAnIdleProgramKeepsNoScratchMemoryOrGoroutine(t *testing.T) {
	before := runtime.NumGoroutine()
	Sqrt(Pow(big.NewInt(3), 4_000_000))
	if memory.Pooled.Load() == 0 {
		t.Fatal("the root took no scratch memory")
	}
	for waited := 0; memory.Pooled.Load() > 0 || runtime.NumGoroutine() > before; waited++ {
		if waited == 600 {
			t.Fatalf("%d bytes and %d goroutines are left after a minute", memory.Pooled.Load(), runtime.NumGoroutine()-before)
		}
		time.Sleep(100 * time.Millisecond)
	}
}
