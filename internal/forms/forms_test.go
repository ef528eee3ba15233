package forms

import (
	"math/big"
	"strconv"
	"strings"
	"testing"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/pell/factor"
)

// longDivision returns the digits of p/q before its period, and those in it.
func longDivision(p, q, base int64) (leading, period string) {
	var places strings.Builder
	seen := map[int64]int{}
	r := p % q
	for _, known := seen[r]; r != 0 && !known; _, known = seen[r] {
		seen[r] = places.Len()
		places.WriteString(strconv.FormatInt(r*base/q, int(base)))
		r = r * base % q
	}
	start := places.Len()
	if r != 0 {
		start = seen[r]
	}
	return strconv.FormatInt(p/q, int(base)) + "." + places.String()[:start], places.String()[start:]
}

func TestRepeatAndOrderAgainstLongDivision(t *testing.T) {
	denominators := []int64{1024, 2187, 487 * 487, 10007, 12 * 10007}
	for q := range int64(130) {
		denominators = append(denominators, q+1)
	}
	for _, base := range []int64{2, 3, 7, 10, 12, 17, 36} {
		for _, q := range denominators {
			if q == 487*487 && base != 10 { // only there is its period short, and that of 487
				continue
			}
			x := arith.SmallFrac(q+1, q)
			leading, period := longDivision(q+1, q, base)
			got, err := Repeat(t.Context(), x, int(base))
			start := strings.TrimSuffix(leading, ".")
			if period != "" {
				start = leading + "(" + period
			}
			if err != nil || !strings.HasPrefix(got.Text, start) || got.Period.Int64() != int64(len(period)) {
				t.Fatalf("%d/%d in base %d: got %+v, %v; want %s(%s)", q+1, q, base, got, err, leading, period)
			}
			if got.Preperiod > 0 || q == 1 {
				continue
			}
			order, _, err := factor.Order(t.Context(), big.NewInt(base), x.Den)
			if err != nil || order.Cmp(got.Period) != 0 {
				t.Fatalf("the order of %d modulo %d is %v, not %v (%v)", base, q, got.Period, order, err)
			}
		}
	}
}

func TestUnitFractionsAddUp(t *testing.T) {
	ctx := t.Context()
	for p := int64(1); p < 61; p++ {
		x := arith.SmallFrac(p, 61)
		denominators, err := Egyptian(ctx, x.Num, x.Den)
		rest := x.Rat()
		for _, d := range denominators {
			if rest.Cmp(new(big.Rat).SetFrac(arith.One, arith.Sub(d, arith.One))) >= 0 {
				t.Errorf("%d/61: 1/%v is not greedy", p, d)
			}
			rest = new(big.Rat).Sub(rest, new(big.Rat).SetFrac(arith.One, d))
		}
		if err != nil || rest.Sign() != 0 {
			t.Errorf("%d/61: %v leave %v, %v", p, denominators, rest, err)
		}
	}
	terms, complete, err := Engel(ctx, number.E(), 300) // which is 1 + 1/1! + 1/2! + …
	for i, a := range terms {
		if a.Int64() != int64(max(i, 1)) {
			t.Fatalf("term %d of e is %v", i, a)
		}
	}
	if len(terms) != 300 || complete || err != nil {
		t.Errorf("e has %d terms, complete: %t, %v", len(terms), complete, err)
	}
}
