package pell

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/cfx/cfx/internal/surd"
)

// For these D no ideal is marked until a distance above 6000.
func TestSearchWhenTheFirstMarkComesLate(t *testing.T) {
	for _, text := range []string{"400000000000000000000000017079", "400000000000000000000000047933"} {
		d, _ := new(big.Int).SetString(text, 10)
		bound, found, err := newSearch(circleOf(t, d)).regulatorBelow(1e6)
		if err != nil || found || bound < 9e5 {
			t.Errorf("D = %v: got %v, %v, %v, want a bound near 10⁶ or above", d, bound, found, err)
		}
	}
}

// circumference walks the whole cycle.
func circumference(c *cycle) float64 {
	return c.walk(c.identity(), func(_, at surd.WordWalker) bool { return at.Q == 1 }).distance
}

// The regulators range from those that the baby steps find to a few doublings of W.
func TestSearchAgainstTheWholeCircle(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	ds := []int64{2, 3, 13, 211}
	for i := range 150 {
		ds = append(ds, 4*r.Int64N(1e6<<(i%22))+3) // never a square
	}
	bounded := 0
	for _, d := range ds {
		c := circleOf(t, big.NewInt(d))
		want := circumference(c)
		tolerance := 1e-6
		if want < 4*firstWidth { // the middle is found to within a step
			tolerance = plainLog(c.d) + 2
		}
		got, found, err := newSearch(c).regulatorBelow(math.Inf(1))
		if err != nil || !found || math.Abs(got-want) > tolerance {
			t.Fatalf("D = %d: got %v, %v, %v, want %v", d, got, found, err, want)
		}
		bound, found, err := newSearch(c).regulatorBelow(1) // one round
		if err != nil || bound > want+tolerance {
			t.Fatalf("D = %d: got the bound %v, %v, for %v", d, bound, err, want)
		}
		if !found {
			bounded++
		}
	}
	if bounded == 0 {
		t.Error("no search gave up")
	}
}

// The table must hold just the marked ideals up to W, and each one's conjugate.
func TestTheTableCoversItsWindow(t *testing.T) {
	s := newSearch(circleOf(t, big.NewInt(100000000000031)))
	s.babySteps(firstWidth)
	if s.baby.distance < firstWidth || s.halfStride.distance < slack || s.halfStride.distance > s.baby.distance-slack {
		t.Fatalf("the half stride is at %v, and W is %v", s.halfStride.distance, s.baby.distance)
	}
	marks := 1
	at := s.identity()
	for at.WordWalker != s.baby.WordWalker {
		at = s.nextMarked(at)
		marks++
		for w, want := range map[surd.WordWalker]float64{at.WordWalker: at.distance, conjugate(at.WordWalker): -at.distance} {
			k, side := keyOf(w)
			if math.Abs(side*s.table[k]-want) > 1e-6 {
				t.Fatalf("%v is stored at %v, want %v", w, side*s.table[k], want)
			}
		}
	}
	same(t, "the size of the table", marks, len(s.table))
	same(t, "whether (1) is marked", true, s.marked(s.identity().WordWalker))
}

// The proof needs each jump to be above 0 and at most 2W, with a margin of 1.
func TestAJumpOutOfBoundsIsRefused(t *testing.T) {
	s := newSearch(circleOf(t, big.NewInt(100000000000031)))
	s.babySteps(firstWidth)
	giant := s.nextMarked(s.baby)
	halfStride := s.halfStride
	stride := s.product(halfStride, halfStride, nil)
	trueJump := s.product(ideal{WordWalker: giant.WordWalker}, stride, nil).distance
	widest := 2 * s.baby.distance
	for jump, refused := range map[float64]bool{0.5: true, 1.5: false, widest - 1.5: false, widest - 0.5: true} {
		s.halfStride.distance = halfStride.distance + (jump-trueJump)/2
		_, _, err := s.giantSteps(new(giant), 1)
		same(t, fmt.Sprint("refused a jump of ", jump), refused, errors.Is(err, errLost))
	}
}
