package rational_test

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"math"
	"math/big"
	"reflect"
	"runtime"
	"strings"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/cfx/cfx/rational"
)

func drain[T any](seq iter.Seq2[T, error]) error {
	for _, err := range seq {
		if err != nil {
			return err
		}
	}
	return nil
}

func failure[T any](_ T, err error) error { return err }

// longCalls each ask their context a hundred times or more.
func longCalls(t *testing.T) map[string]func(context.Context) error {
	pi, huge, teeth := rational.Pi(), integer(t, "2^(10^8)"), make([]int, 250)
	for i := range teeth {
		teeth[i] = 9000 + i
	}
	var several []rational.Number
	for n := range int64(12) {
		several = append(several, rational.FromInt64(n+2).Atan())
	}
	series, _ := rational.Series(t.Context(), "erf", 201)
	solve := func(ctx context.Context, d, n string) error {
		return failure(rational.PellEquation{D: integer(t, d), N: integer(t, n)}.Solve(ctx))
	}
	return map[string]func(context.Context) error{
		"Expand":      func(ctx context.Context) error { return failure(pi.Expand(ctx, 2e7)) },
		"Terms":       func(ctx context.Context) error { return drain(pi.Terms(ctx)) },
		"surd terms":  func(ctx context.Context) error { return drain(rational.Phi().Terms(ctx)) },
		"Convergents": func(ctx context.Context) error { return drain(rational.E().Convergents(ctx)) },
		"Convergent":  func(ctx context.Context) error { return failure(rational.E().Convergent(ctx, 2e7)) },
		"ExpandAll":   func(ctx context.Context) error { return failure(parse(t, "sqrt(10^30+57)").ExpandAll(ctx)) },
		"Digits":      func(ctx context.Context) error { return failure(rational.Euler().Digits(ctx, 1e6)) },
		"Parse":       func(ctx context.Context) error { return failure(rational.Parser{}.Parse(ctx, "3^(4e7)/7^(2e7)")) },
		"Read": func(ctx context.Context) error {
			return failure(rational.Parser{}.Read(ctx, strings.NewReader(strings.Repeat("7", 3e7))))
		},
		"Approximate": func(ctx context.Context) error {
			return failure(pi.Approximate(ctx, rational.Bounds{MaxDen: new(big.Int).Rsh(huge, 7e7)}))
		},
		"BestSteps":  func(ctx context.Context) error { return drain(parse(t, "1+exp(-100)").BestSteps(ctx)) },
		"Farey":      func(ctx context.Context) error { return drain(rational.Farey(ctx, big.NewInt(1e9))) },
		"FareyGaps":  func(ctx context.Context) error { return drain(rational.FareyGaps(ctx, big.NewInt(1e9))) },
		"FareyCount": func(ctx context.Context) error { return failure(rational.FareyCount(ctx, big.NewInt(1e12))) },
		"Gears": func(ctx context.Context) error {
			return failure(pi.Gears(ctx, rational.Gearbox{Teeth: teeth, Stages: 3}, 1))
		},
		"Regulator": func(ctx context.Context) error { return failure(rational.PellRegulator(ctx, integer(t, "10^30-11"))) },
		"Pell":      func(ctx context.Context) error { return solve(ctx, "10^15+37", "1") },
		"PellRange": func(ctx context.Context) error {
			return drain(rational.PellRange(ctx, big.NewInt(-1e12), big.NewInt(1e12)))
		},
		"factoring": func(ctx context.Context) error { return solve(ctx, "2", "(10^24+7)*(10^25+13)") },
		"Pade":      func(ctx context.Context) error { return failure(rational.Pade(ctx, series, 100, 100)) },
		"Steps":     func(ctx context.Context) error { return drain(rational.Brun.Steps(ctx, several)) },
		"Simultaneous": func(ctx context.Context) error {
			return failure(rational.Simultaneous(ctx, several, integer(t, "10^300")))
		},
		"GeneralisedSteps": func(ctx context.Context) error { return drain(parse(t, "gcf(1, n^2, 2)").GeneralisedSteps(ctx, 1e6)) },
	}
}

// A fuse is a context that ends once it has been asked so many times whether it has.
type fuse struct {
	context.Context
	cancel context.CancelFunc
	left   atomic.Int64 // below zero, it counts the questions after the end
}

func newFuse(t *testing.T, questions int64) *fuse {
	f := new(fuse)
	f.Context, f.cancel = context.WithCancel(t.Context())
	f.left.Store(questions)
	return f
}

func (f *fuse) Err() error {
	if f.left.Add(-1) <= 0 {
		f.cancel()
	}
	return f.Context.Err()
}

// Each call is cancelled at its start, and in the middle of its work. Every goroutine may
// then ask a few more times as it unwinds, but none may carry on. One that never asks, or
// is left over, runs into the timeout of the tests.
func TestCancellingStopsEveryLongCall(t *testing.T) {
	before := runtime.NumGoroutine()
	for name, call := range longCalls(t) {
		for _, questions := range []int64{0, 50} {
			ctx := newFuse(t, questions)
			err := call(ctx)
			if late := -ctx.left.Load(); !errors.Is(err, context.Canceled) || late > 32*int64(runtime.GOMAXPROCS(0)) {
				t.Errorf("%s returned %v, %d questions after the end", name, err, late)
			}
		}
	}
	for runtime.NumGoroutine() > before {
		runtime.Gosched()
	}
}

func TestOneNumberFromManyGoroutines(t *testing.T) {
	const text = "exp(sqrt(2))+pi*gcf(1, n, n)"
	want, _ := parse(t, text).Expand(t.Context(), 30_000)
	var group sync.WaitGroup
	for i, x := 0, parse(t, text); i < 8; i++ {
		group.Go(func() {
			n := 30_000 >> (i % 4)
			if e, err := x.Expand(t.Context(), n); err != nil || e.Term(n-1).Cmp(want.Term(n-1)) != 0 {
				t.Errorf("term %d differs: %v", n-1, err)
			}
		})
	}
	group.Wait()
}

func TestCallersCannotDoHarm(t *testing.T) {
	ctx, n := t.Context(), integer(t, "10^30")
	x, root := rational.FromInt(n), rational.Sqrt(n.Add(n, big.NewInt(1)))
	e, _ := root.ExpandAll(ctx)
	f, _ := e.Convergent(ctx, 0)
	floor, _ := x.Floor(ctx)
	s, _ := rational.PellEquation{D: big.NewInt(2)}.Solve(ctx)
	best, _ := x.Approximate(ctx, rational.Bounds{MaxDen: big.NewInt(1)})
	state := func() string { return fmt.Sprint(x, root, e, f, s.Classes(), best.Fraction, rational.Phi()) }
	want := state()
	for a := range x.Terms(ctx) {
		a.SetInt64(7)
	}
	for _, result := range []*big.Int{n, e.Term(0), f.Num(), f.Den(), f.Rat().Num(), f.Rat().Denom(), floor, s.Classes()[0].X, best.Num, best.Den} {
		result.SetInt64(7)
	}
	if got := state(); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

// Every method of every zero value is called with zero arguments, and must not panic.
func TestZeroValuesWork(t *testing.T) {
	values := []reflect.Value{
		reflect.ValueOf(rational.Number{}), reflect.ValueOf(rational.Fraction{}), reflect.ValueOf(rational.Expansion{}),
		reflect.ValueOf(rational.Polynomial{}), reflect.ValueOf(rational.Function{}), reflect.ValueOf(rational.Parser{}),
		reflect.ValueOf(rational.PellEquation{}), reflect.ValueOf(rational.PellSolutions{}), reflect.ValueOf(rational.Gap{}),
		reflect.ValueOf(rational.FromFloat64(math.NaN())), reflect.ValueOf(rational.Pi().WithKind(7)), reflect.ValueOf(rational.JacobiPerron),
	}
	calls := []reflect.Value{
		reflect.ValueOf(rational.Pell), reflect.ValueOf(rational.PellRange), reflect.ValueOf(rational.PellRegulator), reflect.ValueOf(rational.PellSteps), reflect.ValueOf(rational.Sqrt),
		reflect.ValueOf(rational.FromRat), reflect.ValueOf(rational.FromTerms), reflect.ValueOf(rational.FromFunc), reflect.ValueOf(rational.Root),
		reflect.ValueOf(rational.Generalised), reflect.ValueOf(rational.Farey), reflect.ValueOf(rational.FareyGaps), reflect.ValueOf(rational.FareyCount),
		reflect.ValueOf(rational.Bezout), reflect.ValueOf(rational.Simplest), reflect.ValueOf(rational.Simultaneous), reflect.ValueOf(rational.Fit), reflect.ValueOf(rational.FitTable),
		reflect.ValueOf(rational.Identify), reflect.ValueOf(rational.Pade), reflect.ValueOf(rational.Series), reflect.ValueOf(rational.FormatInt),
	}
	for _, v := range values {
		for i := range v.NumMethod() {
			calls = append(calls, v.Method(i))
		}
	}
	for _, call := range calls {
		var args []reflect.Value
		for in := range call.Type().Ins() {
			args = append(args, reflect.Zero(in))
			if in == reflect.TypeFor[context.Context]() {
				args[len(args)-1] = reflect.ValueOf(t.Context())
			}
		}
		for _, result := range call.Call(args) {
			if result.Kind() == reflect.Func {
				for range result.Seq2() {
					break
				}
			}
		}
	}
	if got := fmt.Sprint(rational.Number{}, rational.Fraction{}, rational.Function{}, rational.Number{}.Cos()); got != "0 0/1 0 1" {
		t.Errorf("got %s", got)
	}
}

func TestVerifyCatchesACorruptedTerm(t *testing.T) {
	ctx := t.Context()
	e, _ := rational.Pi().Expand(ctx, 20_000)
	for _, i := range []int{0, 1, 9999, 19_999} {
		terms := strings.Split(string(e.AppendTerms(nil, 0, e.Len(), ",")), ",")
		terms[i] = new(big.Int).Add(e.Term(i), big.NewInt(1)).String()
		corrupted, _ := parse(t, "["+strings.Join(terms, ",")+",...]").ExpandAll(ctx)
		if err := rational.Pi().Verify(ctx, corrupted); !errors.Is(err, rational.ErrMismatch) {
			t.Errorf("term %d: %v", i, err)
		}
	}
	for text, other := range map[string]string{"sqrt(13)": "sqrt(14)", "22/7": "23/7", "3.14159...": "3.17123..."} {
		e, _ := parse(t, text).ExpandAll(ctx)
		if parse(t, text).Verify(ctx, e) != nil || !errors.Is(parse(t, other).Verify(ctx, e), rational.ErrMismatch) {
			t.Errorf("%s is not told from %s", text, other)
		}
	}
}

func TestMemoryLimitRefusesBeforeStarting(t *testing.T) {
	ctx := rational.WithLimits(t.Context(), rational.Limits{Memory: 10e6})
	for name, err := range map[string]error{
		"terms":  failure(rational.Pi().Expand(ctx, 1e8)),
		"digits": failure(rational.Pi().Digits(ctx, 1e8)),
		"power":  failure(rational.Parser{}.Parse(ctx, "3^(10^8)")),
		"Pell":   failure(rational.Pell(ctx, big.NewInt(100000000000031))),
	} {
		if !errors.Is(err, rational.ErrMemory) {
			t.Errorf("%s: %v", name, err)
		}
	}
}
