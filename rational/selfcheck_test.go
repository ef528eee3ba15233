package rational

import (
	"context"
	"errors"
	"math/big"
	"math/bits"
	"math/rand/v2"
	"runtime"
	"strings"
	"testing"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/scratch"
)

// A faultyMachine flips one bit in one long result of the arithmetic.
type faultyMachine struct {
	r         *rand.Rand
	leastBits int
	results   int        // the long ones so far
	picked    int        // the number of the result that is damaged
	due       int        // the number of the result at which that happens, no less than picked
	victim    []big.Word // the picked result
}

func (m *faultyMachine) tamper(z *big.Int) {
	if z.BitLen() < m.leastBits {
		return
	}
	m.results++
	if m.results == m.picked {
		m.victim = z.Bits()
	}
	if m.results == m.due {
		m.victim[m.r.IntN(len(m.victim)-1)] ^= 1 << m.r.IntN(bits.UintSize)
	}
}

// A textRun returns a text, of which a failure leaves the start.
type textRun func(context.Context) (string, error)

// numberFor returns a function that gives the number that text spells. A formula is read anew each
// time, as it remembers its enclosure. A fraction is built once: no context checks Parse.
func numberFor(text string) func() Number {
	x, _ := Parse(text) // x holds any error
	_, isFraction := x.Fraction()
	return func() Number {
		if !isFraction {
			x, _ = Parse(text)
		}
		return x
	}
}

func termsRun(text string, count int) textRun {
	number := numberFor(text)
	return func(ctx context.Context) (string, error) {
		var terms []byte
		var failure error
		for batch, err := range number().Batches(ctx, count) {
			for i := range batch.Terms.Len() {
				terms = append(batch.Terms.AppendTerms(terms, i, i+1, ""), ' ')
			}
			failure = err
		}
		return string(terms), failure
	}
}

func digitsRun(text string, count int) textRun {
	number := numberFor(text)
	return func(ctx context.Context) (string, error) { return number().Digits(ctx, count) }
}

// flipBits makes the run again and again, each time with a bit flipped in a result of at least
// leastBits: in every other trial at once, and else while it waits. It returns how many trials
// warned of a repeated step and then gave the whole text.
func flipBits(ctx context.Context, t *testing.T, run textRun, leastBits, trials int) (mended int) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1)) // so that the results come in one order
	defer func() { arith.Tamper = nil }()
	r := rand.New(rand.NewPCG(26, uint64(leastBits)))
	sound := &faultyMachine{leastBits: leastBits}
	arith.Tamper = sound.tamper
	want, err := run(WithWarnings(ctx, func(message string) { t.Error("a false alarm:", message) }))
	if err != nil {
		t.Fatal(err)
	}
	for trial := range trials {
		m := &faultyMachine{r: r, leastBits: leastBits, picked: 1 + r.IntN(sound.results)}
		m.due = m.picked + trial%2*r.IntN(1<<r.IntN(8))
		arith.Tamper = m.tamper
		warned := false
		got, err := run(WithWarnings(ctx, func(string) { warned = true }))
		if err == nil && got != want || err != nil && (!errors.Is(err, ErrMismatch) || !strings.HasPrefix(want, got)) {
			t.Errorf("a flip in result %d, at result %d of %d, gave a wrong answer: %v", m.picked, m.due, sound.results, err)
		}
		if warned && err == nil {
			mended++
		}
	}
	return mended
}

// Short runs are made to check themselves here, so that there can be many.
func TestNoFlippedBitGivesAWrongTermOrDigit(t *testing.T) {
	for name, run := range map[string]textRun{
		"terms of pi":         termsRun("pi", 30_000),
		"terms of a rational": termsRun("3^50000/2^79000", 30_000),
		"terms of zeta(3)":    termsRun("zeta(3)", 15_000),
		"terms of a formula":  termsRun("exp(sqrt(2))/log(3)", 15_000),
		"digits of pi":        digitsRun("pi", 30_000),
		"digits of a formula": digitsRun("2^(1/3)+catalan", 15_000),
	} {
		t.Run(name, func(t *testing.T) {
			const trials = 30
			mended := flipBits(arith.WithChecks(t.Context()), t, run, 1<<14, trials)
			if mended < trials/10 {
				t.Errorf("only %d of %d trials repeated a step", mended, trials)
			}
		})
	}
}

// Each of these has arithmetic of its own. The repeated steps show that its check sees faults.
func TestEachKindOfNumberChecksItself(t *testing.T) {
	for _, text := range []string{
		"tan(1/3)", "5^(1/7)", "euler", "gamma(2/7)", "zeta(5)", "zeta(7)",
		"gcf(1, n^2, 2*n+1)", "root(x^3-x-1)", "sqrt(2)", "3^9000/7^5000",
	} {
		t.Run(text, func(t *testing.T) {
			if flipBits(arith.WithChecks(t.Context()), t, digitsRun(text, 3_000), arith.SealedBits+256, 20) == 0 {
				t.Error("no trial repeated a step")
			}
		})
	}
}

func TestALongRunChecksItselfUnasked(t *testing.T) {
	for _, run := range []textRun{termsRun("pi", 800_000), digitsRun("pi", 800_000), termsRun("3^900000/2^1426000", 800_000)} {
		if flipBits(t.Context(), t, run, 1<<19, 4) == 0 {
			t.Error("no trial repeated a step")
		}
	}
}

func TestNoFlippedBitGivesAWrongTermOnDisk(t *testing.T) {
	for _, text := range []string{"4/pi", "log(2)", "exp(1/3)", "gcf(1, n^2, 2n+1)"} {
		t.Run(text, func(t *testing.T) {
			inMemory := termsRun(text, 12_000)
			onDisk := func(ctx context.Context) (string, error) {
				dir, err := scratch.Open(t.TempDir())
				if err != nil {
					t.Fatal(err)
				}
				defer dir.Close() //nolint:errcheck // nothing goes on from it
				return inMemory(scratch.With(ctx, dir))
			}
			const trials = 20
			mended := flipBits(arith.WithChecks(t.Context()), t, onDisk, 1<<14, trials)
			if mended < trials/10 {
				t.Errorf("only %d of %d trials repeated a step", mended, trials)
			}
		})
	}
}
