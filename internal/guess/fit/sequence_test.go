package fit

import (
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/work/fault"
)

func TestReadTakesEveryFormOfSequence(t *testing.T) {
	for _, text := range []string{
		"2000,-4,9/2,16", "2000 -4 9/2 16 ...", "2000; -4; 4,5; 16", "{2000, -4, 9/2, 16, …}", "%1 = [2000, -4, 9/2, 16]~",
		"Out[7]= {20\\\n00, -4,\n>   9/2, 16}", "[2000,\n -4,\n Fraction(9, 2),\n np.int64(16)]", "array([2000 -4\n 4.5 16])",
		"2000, -4, 9/2,\n16...", "%S A000001 2000,-4,9/2,\n%T A000001 16", "A000001 A name, a(1) = 5.\n2000, -4, 9/2, 16\n(list; graph)",
		"[1] 2000 -4 4.5 16", " [1] 2000   -4  4.5\n [4]   16\n", "[1] 2000 -4\n[3] 4.5 16\n",
		"2000\n-4\n9/2\n16\n", "N = 4\n2024-01-05\n\"\"\n\na(n)\n\"2000\"\n# a remark\n-4\n\"4,5\"\n16\n...", "2000,\n-4,\n9/2,\n16,\n",
	} {
		rows, isBare, err := Read(t.Context(), text, big.NewInt(-1))
		var got []string
		for _, r := range rows {
			got = append(got, r.N.Text(t.Context())+":"+r.Value.Text(t.Context()))
		}
		if err != nil || !isBare || strings.Join(got, " ") != "-1:2000 0:-4 1:9/2 2:16" {
			t.Errorf("%q: got %v, %v", text, got, err)
		}
	}
}

func TestATableIsNeverASequence(t *testing.T) {
	for _, text := range []string{"1, 2,\n4, 8,\n16, 31", "[1, 2]\n[4, 8]\n[5, 9]", "id,n,f,\n7,1,2,\n8,2,4,\n9,3,8,"} {
		rows, isBare, err := Read(t.Context(), text, nil)
		if err != nil || isBare || len(rows) != 3 {
			t.Errorf("%q: got %d rows, %v", text, len(rows), err)
		}
	}
}

func TestADamagedSequenceIsRefused(t *testing.T) {
	for _, text := range []string{
		"7", "1,4,,16", "1, 4, ..., 25", "1, 1,000, 2,000", "NaN\n4\n9", "l\n4\n9", "1\n4\nTotal: 5", "x, 4, 9,\n16, 25, 36",
		"1 1 1\n2 4 8", "1,2,\n2,\n3,4,", "0,5\n0,25", "{{1, 1}, {2, 4}}", "[1, 4, 9", "a(0) = 1\na(1) = 4",
		"value\nabout 1\n4\n9", "value\n\"\"\n4\n9", "n,f\n1,\n2,\n3,", "1\n\"\"\n9\n16",
	} {
		rows, _, err := Read(t.Context(), text, nil)
		if !errors.Is(err, fault.ErrInvalid) {
			t.Errorf("%q: got %d rows, %v", text, len(rows), err)
		}
	}
}

// berlekampMassey returns the coefficients of a shortest recurrence of terms.
func berlekampMassey(terms []*big.Rat) []*big.Rat {
	unit := func() []*big.Rat {
		p := slices.Repeat([]*big.Rat{new(big.Rat)}, 2*len(terms)+1)
		p[0] = big.NewRat(-1, 1)
		return p
	}
	current, previous := unit(), unit()
	order, changed, previousMiss := 0, -1, big.NewRat(-1, 1)
	for n := range terms {
		miss := new(big.Rat)
		for i := range order + 1 {
			miss.Add(miss, new(big.Rat).Mul(current[i], terms[n-i]))
		}
		before := slices.Clone(current)
		ratio := new(big.Rat).Quo(miss, previousMiss)
		for i := range terms {
			current[i+n-changed] = new(big.Rat).Sub(before[i+n-changed], new(big.Rat).Mul(ratio, previous[i]))
		}
		if miss.Sign() != 0 && 2*order <= n {
			order, changed, previous, previousMiss = n+1-order, n, before, miss
		}
	}
	return current[1 : order+1]
}

func TestTheRecurrenceIsThatOfBerlekampAndMassey(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 1000 {
		var rows []Row
		var terms []*big.Rat
		for n := range 2 + random.Int64N(9) {
			value := arith.SmallFrac(random.Int64N(3)-1, 1+random.Int64N(2))
			rows = append(rows, Row{N: arith.SmallFrac(n, 1), Value: value})
			terms = append(terms, value.Rat())
		}
		want := berlekampMassey(terms)
		if 2*len(want) >= len(terms) {
			want = nil
		}
		slices.Reverse(rows)
		var got []arith.Frac
		if r := findRecurrence(t.Context(), rows); r != nil {
			got = r.Coefficients
		}
		if !slices.EqualFunc(got, want, func(a arith.Frac, b *big.Rat) bool { return a.Rat().Cmp(b) == 0 }) {
			t.Fatalf("%v: got %v, want %v", terms, got, want)
		}
	}
}

func TestExplainChoosesAReading(t *testing.T) {
	var thirds strings.Builder
	for n := range 24 {
		fmt.Fprintln(&thirds, n, (7*n*n+1)/3)
	}
	for _, c := range []struct {
		text, function string
		order          int
	}{
		{"1, 1/2, 1/3, 1/4", "1/n", 0},
		{"1 1\n2 2\n3 4\n4 8\n5 16\n6 32", "", 1},
		{"1 1\n2 2\n4 4\n5 5\n6 6\n7 7", "n", 0},
		{thirds.String(), "7*n^2/3", 5},
		{strings.Repeat("1,"+strings.Repeat("2,", MaxOrder-1), 3), "", MaxOrder},
	} {
		rows, isBare, _ := Read(t.Context(), c.text, nil)
		found, err := Explain(t.Context(), rows, isBare, 0)
		function, order := "", 0
		if found.Bounds != nil {
			function = found.Function.Text(t.Context(), "n")
		}
		if found.Recurrence != nil {
			order = len(found.Recurrence.Coefficients)
		}
		if err != nil || function != c.function || order != c.order {
			t.Errorf("%q: got %q and order %d, %v", c.text, function, order, err)
		}
	}
}
