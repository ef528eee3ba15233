package rational_test

import (
	"bytes"
	"context"
	"encoding"
	"encoding/gob"
	"encoding/json"
	"errors"
	"fmt"
	"iter"
	"math/big"
	"reflect"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/cfx/cfx/rational"
)

// sameValue compares the library's opaque types by all that they show.
var sameValue = cmp.Options{
	cmp.Transformer("text", (*big.Int).String),
	cmp.Transformer("text", rational.Fraction.String),
	cmp.Transformer("text", rational.Number.String),
	cmp.Transformer("text", func(e rational.Expansion) string { return fmt.Sprint(e, e.Kind(), e.Len(), e.Period(), e.Complete()) }),
	cmp.Transformer("text", func(p rational.Polynomial) string { return fmt.Sprint(p.Coefficients()) }),
	cmp.Transformer("text", func(f rational.Function) string { return fmt.Sprint(f.Num().Coefficients(), f.Den().Coefficients()) }),
	cmp.Transformer("text", func(s rational.PellSolutions) string { return fmt.Sprint(s.Classes(), s.Finite(), s.Unproven()) }),
	cmp.Transformer("text", func(s rational.EquationSolutions) string {
		return fmt.Sprint(firstOf(s.All(context.Background()), 5), s.Shape(), s.Finite(), s.Modulus(), s.Unproven())
	}),
}

// throughGob encodes from with gob, and decodes the result into to.
func throughGob(from, to any) error {
	var stream bytes.Buffer
	if err := gob.NewEncoder(&stream).Encode(from); err != nil {
		return err
	}
	return gob.NewDecoder(&stream).Decode(to)
}

// roundTrip checks that result comes back from gob and from JSON as it was.
func roundTrip[T any](t *testing.T, result T) (back T) {
	t.Helper()
	var decoded T
	err := throughGob(result, &decoded)
	if diff := cmp.Diff(result, decoded, sameValue, cmpopts.EquateEmpty()); err != nil || diff != "" {
		t.Errorf("a %T through gob: %v\n%s", result, err, diff)
	}
	data, err := json.Marshal(result)
	if err == nil {
		err = json.Unmarshal(data, &back)
	}
	if diff := cmp.Diff(result, back, sameValue); err != nil || diff != "" {
		t.Errorf("%.200s: %v\n%s", data, err, diff)
	}
	return back
}

// valueOf drops the error of a call that has tests of its own.
func valueOf[T any](result T, _ error) T { return result }

func firstOf[T any](seq iter.Seq2[T, error], n int) (items []T) {
	for item := range seq {
		items = append(items, item)
		if len(items) == n {
			break
		}
	}
	return items
}

func TestGobKeepsTheKindOfANumber(t *testing.T) {
	var x rational.Number
	err := throughGob(parse(t, "7/3").WithKind(rational.Negative), &x)
	if got := valueOf(x.ExpandAll(t.Context())).String(); err != nil || got != "negative[3; 2, 2]" {
		t.Errorf("7/3 comes back as %s, %v", got, err)
	}
	for _, data := range []string{"", "\x03pi", "\x001/0"} {
		if err := x.GobDecode([]byte(data)); !errors.Is(err, rational.ErrInvalid) || x.String() != "7/3" {
			t.Errorf("%q decodes as %v, %v", data, x, err)
		}
	}
}

func TestEveryResultComesBackFromJSONAndGob(t *testing.T) {
	ctx, pi, d := t.Context(), rational.Pi(), big.NewInt(13)
	for _, text := range []string{"355/113", "-7", "-sqrt(13)/5", "3^300+1/7^200", "pi", "exp(99)+gcf(1,n,n)", "3.14...", "[3; 7, 15, 1, ...]", "nearest[3; -3, ...]"} {
		x := parse(t, text)
		back := roundTrip(t, x)
		for _, kind := range []rational.Kind{rational.Regular, rational.Nearest} {
			e := roundTrip(t, valueOf(x.WithKind(kind).Expand(ctx, 12)))
			if got := valueOf(back.WithKind(kind).Expand(ctx, 12)); got.String() != e.String() {
				t.Errorf("%s has the terms %v, and after JSON %v", text, e, got)
			}
			roundTrip(t, valueOf(x.WithKind(kind).ExpandAll(ctx)).Long())
		}
		if p, ok := x.MinimalPolynomial(); ok {
			roundTrip(t, p)
		}
	}
	roundTrip(t, valueOf(pi.WithKind(rational.Negative).Expand(ctx, 0)))
	roundTrip(t, valueOf(parse(t, "5/12").Approximate(ctx, rational.Bounds{MaxDen: big.NewInt(3)})))
	roundTrip(t, firstOf(pi.Steps(ctx), 4))
	roundTrip(t, firstOf(rational.FareyGaps(ctx, d), 3))
	roundTrip(t, firstOf(rational.PellSteps(ctx, d), 3))
	roundTrip(t, firstOf(rational.PellRange(ctx, d, big.NewInt(20)), 3))
	roundTrip(t, firstOf(rational.Brun.Steps(ctx, []rational.Number{pi, rational.E()}), 3))
	roundTrip(t, valueOf(pi.Gears(ctx, rational.Gearbox{Teeth: []int{7, 22, 9}, Stages: 1}, 2)))
	roundTrip(t, valueOf(rational.Identify(ctx, "1.6180339887")))
	for _, name := range []string{"tan", "log1p"} {
		roundTrip(t, valueOf(rational.Pade(ctx, valueOf(rational.Series(ctx, name, 121)), 119, 1)))
		roundTrip(t, valueOf(rational.Pade(ctx, valueOf(rational.Series(ctx, name, 5)), 1, 0)))
	}
	for _, text := range []string{"pi", "1+1e-400"} {
		roundTrip(t, valueOf(valueOf(parse(t, text).Expand(ctx, 50)).Stats(ctx)))
	}
	roundTrip(t, rational.PellEquation{D: d, N: new(big.Int)}) // a nil N would mean 1
	for _, n := range []int64{27, 2, -1} {
		roundTrip(t, valueOf(rational.PellEquation{D: d, N: big.NewInt(n)}.Solve(ctx)))
	}
	for _, text := range []string{"x^2-13y^2=27", "x^2+y^2=25", "x^2+y^2=3", "xy=-6", "3x=5y+1", "m=n^2", "x=x"} {
		eq := valueOf(rational.ParseEquation(ctx, text))
		roundTrip(t, valueOf(eq.Solve(ctx)))
		eq.Positive = true
		roundTrip(t, valueOf(eq.Solve(ctx)))
	}
	regulator := roundTrip(t, valueOf(rational.PellRegulator(ctx, big.NewInt(61))))
	if got := fmt.Sprintf("%.14f", regulator.Log); got != "10.99265538265931" {
		t.Errorf("the regulator comes back as %s", got)
	}
	roundTrip(t, struct {
		N rational.Number
		F rational.Fraction
		E rational.Expansion
		P rational.Polynomial
		R rational.Function
		S rational.PellSolutions
		T rational.Stats
		Q rational.EquationSolutions
	}{})
}

func TestMarshallingNeverLosesAValueSilently(t *testing.T) {
	opaque := rational.FromFunc(func(_ context.Context, bits int) (*big.Int, error) {
		return new(big.Int).Lsh(big.NewInt(3), uint(bits)), nil
	})
	for _, x := range []rational.Number{rational.FromInt(nil), opaque, opaque.Exp().Add(rational.Pi())} {
		if data, err := json.Marshal(x); !errors.Is(err, rational.ErrInvalid) {
			t.Errorf("%v gives %s, %v", x, data, err)
		}
		if err := throughGob(x, new(rational.Number)); !errors.Is(err, rational.ErrInvalid) {
			t.Errorf("%v through gob gives %v", x, err)
		}
	}
	for texts, into := range map[string]encoding.TextUnmarshaler{
		"pi 1/0 0.5... {}": new(rational.Fraction), "1/0 x": new(rational.Number), "22/7 [3;0] [3 x[...]": new(rational.Expansion),
		"x/2 1/x pi*x x^-1 x^99999999999999999999 y": new(rational.Polynomial), "x/0 x/x/x": new(rational.Function),
	} {
		for text := range strings.FieldsSeq(texts) {
			if err := into.UnmarshalText([]byte(text)); !errors.Is(err, rational.ErrInvalid) || !reflect.ValueOf(into).Elem().IsZero() {
				t.Errorf("%s reads as the %T %v, %v", text, into, into, err)
			}
		}
	}
	var s rational.PellSolutions
	if err := json.Unmarshal([]byte(`{"D":2,"Classes":[{"X":17,"Y":12}]}`), &s); !errors.Is(err, rational.ErrMismatch) {
		t.Errorf("a solution that is not the least gives %v", err)
	}
	for text, want := range map[string]error{
		`{}`: rational.ErrInvalid,
		`{"Equation":{"B":1,"F":-6},"Shape":"hyperbola","Solvable":false,"Finite":true}`: rational.ErrMismatch,
	} {
		err := json.Unmarshal([]byte(text), new(rational.EquationSolutions))
		if !errors.Is(err, want) {
			t.Errorf("%s gives %v", text, err)
		}
	}
}

func TestEnumerationsHaveNames(t *testing.T) {
	got := fmt.Sprint(rational.Below, rational.Either, rational.Above, rational.Side(2), rational.JacobiPerron, rational.Selmer, rational.Method(3), rational.TermList)
	if want := "below either above Side(2) jacobi-perron selmer Method(3) terms"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
