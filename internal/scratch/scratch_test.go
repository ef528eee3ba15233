package scratch

import (
	"context"
	"errors"
	"maps"
	"math/big"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/eval"
	"github.com/cfx/cfx/internal/expand"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/internal/work/fault"
)

func openDir(t *testing.T, name string) *Dir {
	d, err := Open(name)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = d.Close() })
	return d
}

func TestMultiplyAgainstMathBig(t *testing.T) {
	r := rand.New(rand.NewPCG(26, 3))
	random := func(most int) *big.Int {
		words := make([]uint64, r.IntN(most))
		for i := range words {
			words[i] = [...]uint64{0, 1<<64 - 1, r.Uint64()}[r.IntN(3)]
		}
		return arith.FromTwosComplement(words, r.IntN(2) == 0)
	}
	d := openDir(t, t.TempDir())
	for range 200 {
		size := 1 << r.IntN(11)
		m := arith.Matrix{A: random(size), B: random(size), C: random(size), D: random(size)}
		u, v, drop := random(4*size), random(4*size), r.IntN(size+1)
		pair := [2]long{d.store(0, u), d.store(1, v)}
		d.state.Pass++
		pair = d.multiply(t.Context(), m, pair, int64(drop), 1+size/2+r.IntN(size))
		d.state.Pass++
		u, v = new(big.Int).Rsh(u, uint(64*drop)), new(big.Int).Rsh(v, uint(64*drop))
		for i, row := range [2][2]*big.Int{{m.A, m.B}, {m.C, m.D}} {
			want := new(big.Int).Add(new(big.Int).Mul(row[0], u), new(big.Int).Mul(row[1], v))
			d.checkLong(t.Context(), pair[i])
			bitsOff := pair[i].Bits - int64(want.BitLen())
			if d.upper(pair[i], 0).Cmp(want) != 0 || bitsOff < 0 || bitsOff > 1 {
				t.Fatalf("row %d is wrong for a matrix of %d words, and a drop of %d", i, size, drop)
			}
		}
	}
}

// onDisk returns the first count terms of v with the shortest matrices, in a run that is planned
// for the given number.
func onDisk(ctx context.Context, d *Dir, v number.Value, planned, count int) (string, error) {
	return onDiskWithin(ctx, work.Limits{Memory: 1 << 20}, d, v, planned, count)
}

func onDiskWithin(ctx context.Context, limits work.Limits, d *Dir, v number.Value, planned, count int) (string, error) {
	ctx = work.WithLimits(ctx, limits)
	return work.Try(ctx, func() (string, error) {
		source, err := d.Terms(ctx, v, planned)
		if err != nil {
			return "", err
		}
		terms, _, err := expand.TryTake(ctx, source, count)
		return string(terms.AppendText(context.Background(), nil, " ")), err
	})
}

func inMemory(t *testing.T, v number.Value, count int) string {
	terms, _, err := expand.Take(t.Context(), v.Terms(t.Context()), count)
	if err != nil {
		t.Fatal(err)
	}
	return string(terms.AppendText(t.Context(), nil, " "))
}

func value(t *testing.T, text string) number.Value {
	v, _, err := eval.Evaluator{}.Parse(t.Context(), text)
	if err != nil {
		t.Fatal(err)
	}
	return v
}

func TestTermsEqualThoseInMemory(t *testing.T) {
	for _, text := range []string{
		"pi", "3-pi/7", "pi*10^300", "pi/10^300", "zeta(3)", "-catalan", "e", "sqrt(7)",
		"4/pi", "pi^-1", "(2pi+1/3)/(5-7pi/2)", "1/(log(2)+1)", "1/(1+1/zeta(3))", "e+1", "2e", "1/e",
		"log(2)", "log(10)", "log(2/3)", "log(8191/8190)", "atanh(-4/5)", "atanh(1/16384)", "atan(1/239)", "atan(-2)", "atan(16384/16383)",
		"exp(1/3)", "exp(-700)", "exp(22/7)", "sin(1)", "sin(-1000)", "cos(1/2)", "sinh(3/4)", "cosh(-5)", "cos(9223372036854775807/2^62)",
		"gcf(0, 1, n)", "gcf(1, n, n)", "gcf(1, n^2, 2n+1)", "6/gcf(5, -n^6, 34n^3+51n^2+27n+5)", "gcf(1/3, -1/5, 1/2-n)",
		"gcf(0, n^2-1000n-1, 7n)", "gcf(1, n^2/(4n^2-1), 1)", "gcf(0, (-1)^n*floor(n/2+1), n-4)",
	} {
		t.Run(text, func(t *testing.T) {
			t.Parallel()
			for _, count := range []int{1, 2, 12_000} {
				v := value(t, text)
				d := openDir(t, t.TempDir())
				got, err := onDisk(t.Context(), d, v, count, count)
				if err != nil || got != inMemory(t, v, count) {
					t.Fatalf("%d terms differ: %v", count, err)
				}
				first, _ := forecast(t.Context(), v, count)
				if d.state.Precision > first {
					t.Errorf("%d terms took the precision %d, and %d was forecast", count, d.state.Precision, first)
				}
			}
		})
	}
}

// In the first two, levels lose what they seem to gain. The others have one term that is longer
// than the usual top of the pair, or that the first round leaves open.
func TestPolesAndLongTermsAreResolved(t *testing.T) {
	for text, count := range map[string]int{
		"gcf(0, 1, n-300)": 1, "gcf(0, 1, n-3000)": 5000, "pi/10^30000": 100, "3^5000/2^8000+exp(-60000)": 5000,
	} {
		v := value(t, text)
		got, err := onDiskWithin(t.Context(), work.Limits{Memory: 1 << 26}, openDir(t, t.TempDir()), v, count, count)
		if err != nil || got != inMemory(t, v, count) {
			t.Errorf("%d terms of %s differ: %v", count, text, err)
		}
	}
}

// The gcf is −6001·4/3, but settles too late for that to be seen. The sum has more terms than a forecast reads.
func TestAFractionInDisguiseEndsInAnError(t *testing.T) {
	v := value(t, "gcf(0, (n+2)*(2n-6001)*(2n-6003), n*(2n-6001))+3^5000/2^8000")
	for memory, want := range map[int64]error{1 << 20: fault.ErrMemory, 1 << 30: fault.ErrUndecided} {
		limits := work.Limits{Memory: memory, Precision: 100_000}
		_, err := onDiskWithin(t.Context(), limits, openDir(t, t.TempDir()), v, 6000, 6000)
		if !errors.Is(err, want) || !strings.Contains(err.Error(), "a fraction that ends there") {
			t.Errorf("within %d bytes: %v", memory, err)
		}
	}
}

func TestANumberWithNoChainIsRefused(t *testing.T) {
	for _, text := range []string{
		"log(11)", "atan(3)", "atan(1/16385)", "sin(10^6)", "exp(1/2^63)", "exp(sqrt(2))", "pi/(e+1)", "pi/(1+1/pi)", "sqrt(2)/pi",
		"gcf(0, n^2, 1)", "gcf(0, n, 1)", "gcf(0, 10^6*n^2, n)",
	} {
		_, err := onDisk(t.Context(), openDir(t, t.TempDir()), value(t, text), 10, 10)
		if !errors.Is(err, fault.ErrInvalid) {
			t.Errorf("%s: %v", text, err)
		}
	}
}

func TestAnotherRoundFollowsWhenThePairRunsOut(t *testing.T) {
	d := openDir(t, t.TempDir())
	got, err := onDisk(t.Context(), d, number.Pi(), 10_000, 25_000)
	if err != nil || got != inMemory(t, number.Pi(), 25_000) || d.state.Precision < 80_000 {
		t.Errorf("got %v at the precision %d", err, d.state.Precision)
	}
}

const testTerms = 50_000

// interrupted runs in the named directory until it has made the given number of further passes.
func interrupted(t *testing.T, name string, passes int) (string, error) {
	d := openDir(t, name)
	defer d.Close() //nolint:errcheck // the next run shows a failure
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	ctx = work.WithReporter(ctx, func(stage string, _, _ int64) {
		if strings.HasPrefix(stage, "pass") {
			passes--
		}
		if passes < 0 {
			cancel()
		}
	})
	return onDisk(ctx, d, number.Pi(), testTerms, testTerms)
}

func TestARunGoesOnAfterEveryPass(t *testing.T) {
	name := t.TempDir()
	runs := 1
	got, err := interrupted(t, name, 1)
	for ; errors.Is(err, context.Canceled) && runs < 100; runs++ {
		got, err = interrupted(t, name, 1)
	}
	if err != nil || got != inMemory(t, number.Pi(), testTerms) || runs < 15 {
		t.Errorf("after %d runs: %v", runs, err)
	}
}

func contents(t *testing.T, name string) map[string]string {
	files := map[string]string{}
	entries, _ := os.ReadDir(name)
	for _, e := range entries {
		text, err := os.ReadFile(filepath.Join(name, e.Name()))
		if err != nil {
			t.Fatal(err)
		}
		files[e.Name()] = string(text)
	}
	return files
}

// restore returns a new directory with the files.
func restore(t *testing.T, files map[string]string) string {
	name := t.TempDir()
	for file, text := range files {
		err := os.WriteFile(filepath.Join(name, file), []byte(text), 0o666)
		if err != nil {
			t.Fatal(err)
		}
	}
	return name
}

// The files are those of a run for testTerms of π, which has found some of them.
func TestACheckpointOfVersion1Resumes(t *testing.T) {
	name := restore(t, contents(t, "testdata/version1"))
	got, err := interrupted(t, name, 3)
	if err != nil || got != inMemory(t, number.Pi(), testTerms) {
		t.Error(err)
	}
}

func TestDamageIsNamedAndLeftAlone(t *testing.T) {
	sound := contents(t, "testdata/version1")
	for file, text := range sound {
		flipped := []byte(text)
		flipped[len(text)/2] ^= 1
		for _, damaged := range []string{string(flipped), text[:len(text)-8], "", "missing"} {
			files := maps.Clone(sound)
			files[file] = damaged
			named := file
			if damaged == "missing" {
				delete(files, file)
			}
			if damaged == "missing" && file == checkpointFile {
				named = "belongs to no checkpoint"
			}
			name := restore(t, files)
			got, err := interrupted(t, name, 99)
			if err == nil || got != "" || !strings.Contains(err.Error(), named) || !maps.Equal(files, contents(t, name)) {
				t.Errorf("%s of %d bytes: %v", file, len(damaged), err)
			}
		}
	}
}

func TestAnotherQuestionOrVersionIsRefused(t *testing.T) {
	files := contents(t, "testdata/version1")
	for text, count := range map[string]int{"pi": testTerms + 1, "zeta(3)": testTerms, "e": testTerms} {
		name := restore(t, files)
		d := openDir(t, name)
		_, err := onDisk(t.Context(), d, value(t, text), count, count)
		if !errors.Is(err, fault.ErrInvalid) || !strings.Contains(err.Error(), "50000 terms of pi") || d.Remove() != nil || !maps.Equal(files, contents(t, name)) {
			t.Errorf("%d terms of %s: %v", count, text, err)
		}
	}
	_, err := parseCheckpoint([]byte(strings.Replace(files[checkpointFile], "checkpoint 1", "checkpoint 2", 1)))
	if err == nil || !strings.Contains(err.Error(), `version "2"`) {
		t.Error(err)
	}
}

func TestARunHasItsDirectoryAloneAndRemovesOnlyItsFiles(t *testing.T) {
	others := map[string]string{"notes.txt": "mine", "cfx-notes.words": "mine too", "cfx-2024-notes-1.words": "and this"}
	name := restore(t, others)
	d := openDir(t, name)
	_, err := Open(name)
	if err == nil || !strings.Contains(err.Error(), "another run") {
		t.Error(err)
	}
	_, err = onDisk(t.Context(), d, number.Pi(), 100, 100)
	diff := cmp.Diff([]error{nil, nil}, []error{err, d.Remove()})
	diff += cmp.Diff(others, contents(t, name))
	if diff != "" {
		t.Error(diff)
	}
}

func TestTooLittleSpaceIsRefusedAtTheStart(t *testing.T) {
	d := openDir(t, t.TempDir())
	_, err := work.Try(t.Context(), func() (int, error) {
		d.affordSpace(1e18)
		return 0, nil
	})
	if !errors.Is(err, fault.ErrTooLarge) {
		t.Error(err)
	}
}

func TestToResumeTakesNoMoreSpaceThanToStart(t *testing.T) {
	r := run{Dir: new(Dir), planned: 1e8, memoryWords: leastWords}
	r.state = checkpoint{Precision: 343e6}
	atStart := r.space(r.state)
	r.state = checkpoint{Precision: 343e6, Stage: expanding, Found: 9e7, Stored: 9e7, LogBytes: 91e6}
	if got := r.space(r.state); got > atStart {
		t.Errorf("it takes %g bytes, and took %g", got, atStart)
	}
}
