package answer

import (
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/cfx/cfx/rational"
)

var everyKind = []rational.Kind{rational.Regular, rational.Negative, rational.Nearest}

func workingOf(t *testing.T, text string, kind rational.Kind, terms int) (*ExpandWorking, error) {
	x, _ := rational.Parse(text) // x holds the error
	return ExpandRequest{X: x, Kind: kind, Terms: terms}.Working(t.Context())
}

func TestDivisionsShrinkToZeroAndMatchTheTails(t *testing.T) {
	r := rand.New(rand.NewPCG(15, 4))
	for range 40 {
		text := fmt.Sprint(r.IntN(2000)-1000, "/", 1+r.IntN(500))
		for _, kind := range everyKind {
			w, err := workingOf(t, text, kind, 0)
			if err != nil {
				t.Fatal(text, err)
			}
			for i, s := range w.Steps {
				d := s.Division
				tail, _ := s.Tail.Fraction()
				right := tail.Rat().Cmp(new(big.Rat).SetFrac(d.Dividend, d.Divisor)) == 0
				last := i == len(w.Steps)-1
				if !right || d.Remainder.CmpAbs(d.Divisor) >= 0 || (d.Remainder.Sign() == 0) != last {
					t.Fatalf("%s, %v, step %d: %v at the tail %v", text, kind, i, *d, tail)
				}
			}
		}
	}
}

func TestEachTailOfASurdHasTheTermsFromThereOn(t *testing.T) {
	for _, kind := range everyKind {
		w, err := workingOf(t, "(3-sqrt(61))/5", kind, 12)
		if err != nil {
			t.Fatal(err)
		}
		for i, s := range w.Steps[:11] {
			e, _ := s.Tail.WithKind(kind).Expand(t.Context(), 2)
			if e.Term(0).Cmp(s.Term) != 0 || e.Term(1).Cmp(w.Steps[i+1].Term) != 0 {
				t.Errorf("%v tail %d is %v = %v", kind, i, s.Tail, e)
			}
		}
	}
}

func TestLimitsOfTheWorking(t *testing.T) {
	for _, c := range []struct {
		text         string
		terms, steps int
		err          error
	}{
		{"e", maxWorking, maxWorking, nil},
		{"e", maxWorking + 1, 0, rational.ErrTooLarge},
		{"22/7", 1 << 30, 2, nil},
		{"3^3000/2^4000", 0, 0, rational.ErrTooLarge},
		{"2^40000/3", 1, 0, rational.ErrTooLarge},
		{"3.14159265...", 9, 4, rational.ErrInexact},
		{"1/0", 0, 0, rational.ErrInvalid},
	} {
		w, err := workingOf(t, c.text, rational.Regular, c.terms)
		steps := 0
		if w != nil {
			steps = len(w.Steps)
		}
		if steps != c.steps || !errors.Is(err, c.err) {
			t.Errorf("%s to %d terms has %d steps: %v", c.text, c.terms, steps, err)
		}
	}
}
