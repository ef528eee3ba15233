package question

import (
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/cfx/cfx/internal/question/ask"
	"github.com/cfx/cfx/rational"
)

var everyKind = []rational.Kind{rational.Regular, rational.Negative, rational.Nearest}

func workingOf(t *testing.T, text string, kind rational.Kind, terms int) (*working, error) {
	x, _ := rational.Parse(text) // x holds the error
	q := expand{kind: kind, terms: terms}
	d, err := q.working(t.Context(), new(ask.Request), x)
	w, _ := d.(*working)
	return w, err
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
			for i, s := range w.steps {
				tail, _ := s.tail.Fraction()
				right := tail.Rat().Cmp(new(big.Rat).SetFrac(s.dividend, s.divisor)) == 0
				last := i == len(w.steps)-1
				if !right || s.remainder.CmpAbs(s.divisor) >= 0 || (s.remainder.Sign() == 0) != last {
					t.Fatalf("%s, %v, step %d: %v at the tail %v", text, kind, i, s, tail)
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
		for i, s := range w.steps[:11] {
			e, _ := s.tail.WithKind(kind).Expand(t.Context(), 2)
			if e.Term(0).Cmp(s.term) != 0 || e.Term(1).Cmp(w.steps[i+1].term) != 0 {
				t.Errorf("%v tail %d is %v = %v", kind, i, s.tail, e)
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
		{"e", maxSteps, maxSteps, nil},
		{"e", maxSteps + 1, 0, rational.ErrTooLarge},
		{"22/7", 1 << 30, 2, nil},
		{"3^3000/2^4000", 0, 0, rational.ErrTooLarge},
		{"2^40000/3", 1, 0, rational.ErrTooLarge},
		{"3.14159265...", 9, 4, rational.ErrInexact},
		{"1/0", 0, 0, rational.ErrInvalid},
	} {
		w, err := workingOf(t, c.text, rational.Regular, c.terms)
		steps := 0
		if w != nil {
			steps = len(w.steps)
		}
		if steps != c.steps || !errors.Is(err, c.err) {
			t.Errorf("%s to %d terms has %d steps: %v", c.text, c.terms, steps, err)
		}
	}
}
