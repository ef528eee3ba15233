package fit

import (
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/cfx/cfx/internal/algebra/poly"
	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/work/fault"
)

func TestFindRecoversRandomFunctions(t *testing.T) {
	ctx := t.Context()
	random := rand.New(rand.NewPCG(1, 2))
	draw := func() poly.Poly {
		coefficients := make([]*big.Int, 1+random.IntN(3))
		for i := range coefficients {
			coefficients[i] = big.NewInt(1 + random.Int64N(9))
		}
		return poly.FromInts(coefficients...)
	}
	for trial := range 30 {
		want := poly.NewRatio(ctx, draw().Sub(ctx, poly.FromInts(big.NewInt(10))), draw())
		count := []int{8, spreadRows + 5}[trial%2]
		var table strings.Builder
		for i := range count {
			n := arith.SmallFrac(int64(i), 1)
			value := new(big.Rat).Quo(want.Num.Eval(ctx, n).Rat(), want.Den.Eval(ctx, n).Rat())
			cell := value.FloatString(12)
			if trial%3 == 0 {
				cell = value.String()
			}
			fmt.Fprintln(&table, i, cell)
		}
		rows, err := ReadTable(ctx, table.String())
		if err != nil {
			t.Fatal(err)
		}
		found, err := Find(ctx, rows, 0)
		got := found.Function
		spare := found.Spare
		if err != nil || got.Text(ctx, "n") != want.Text(ctx, "n") || spare != count-want.Num.Degree()-want.Den.Degree()-1 {
			t.Fatalf("got %v with %d to spare, %v, want %s", got, spare, err, want.Text(ctx, "n"))
		}
	}
}

func TestARowAllowsHalfAUnit(t *testing.T) {
	n := []*big.Int{arith.Zero, arith.One}
	for thousandths, want := range map[int64]bool{449: false, 450: true, 550: true, 551: false} {
		row := Row{N: arith.SmallFrac(thousandths, 1000), Value: arith.SmallFrac(1, 2), Unit: arith.SmallFrac(1, 10)}
		if newChecker(t.Context(), []Row{row}).reproduces(n, n[1:]) != want {
			t.Errorf("0.%d as 0.5: want %v", thousandths, want)
		}
	}
	zero := arith.SmallFrac(0, 1)
	if newChecker(t.Context(), []Row{{zero, zero, zero}}).reproduces(n, n) {
		t.Error("0/0 matches")
	}
}

func TestFindRefuses(t *testing.T) {
	for text, want := range map[string]error{"1 0.5": fault.ErrInvalid, "1 2.000\n2 3.000": fault.ErrNoSolution} {
		rows, _ := ReadTable(t.Context(), text)
		_, err := Find(t.Context(), rows, 0)
		if !errors.Is(err, want) {
			t.Errorf("%q: got %v, want %v", text, err, want)
		}
	}
}

func TestReadTable(t *testing.T) {
	for text, want := range map[string][]string{
		"A title\nn,f\n1,0.50\n2,1/3": {"1 1/2 1/100", "2 1/3 0"},
		"value,k\n0.5,7":              {"7 1/2 1/10"},
		"id,Y,X\n9,0.5,7":             {"7 1/2 1/10"},
		"1,4/1\n2,-4/1\n3,4":          {"1 4 0", "2 -4 0", "3 4 1"},
		"1,2.39:1":                    {"1 239/100 1/100"},
		"Table 1\n1 0.5":              {"1 1/2 1/10"},
		"2024-01-05\nn,1/f(n)\n1,0.5": {"1 1/2 1/10"},
		",f\n1,0.5":                   {"1 1/2 1/10"},
		",0\n0,0.5":                   {"0 1/2 1/10"},
		"# n,f\n1,0.5":                {"1 1/2 1/10"},
		"f,n\nm,s\n0.5,1":             {"1 1/2 1/10"},
		"2024\n1 0.5":                 {"1 1/2 1/10"},
		"| 1 | 0.5 |":                 {"1 1/2 1/10"},
		"1;0,94\n2;1,400\n3;1.000,5":  {"1 47/50 1/100", "2 7/5 1/1000", "3 2001/2 1/10"},
	} {
		rows, err := ReadTable(t.Context(), text)
		var got []string
		for _, r := range rows {
			got = append(got, r.N.Text(t.Context())+" "+r.Value.Text(t.Context())+" "+r.Unit.Text(t.Context()))
		}
		diff := cmp.Diff(want, got)
		if err != nil || diff != "" {
			t.Errorf("%q: %v\n%s", text, err, diff)
		}
	}
}

func TestABadRowIsLocated(t *testing.T) {
	for line, want := range map[string]string{
		"1.0,0.7": "has a row already",
		"2,3,4":   "expected two cells",
		"2":       "expected two cells",
		"2,#N/A":  "correct it",
		"2,2*pi":  "in digits",
		"2,1/0":   "is not a number",
		"2,1e400": "past the limit",
	} {
		_, err := ReadTable(t.Context(), "1,0.5\n"+line+"\n3,0.1")
		at, ok := errors.AsType[*fault.Located](err)
		if !ok || at.Offset != 6 || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q at offset 6", line, err, want)
		}
	}
	_, err := ReadTable(t.Context(), "n,f\n")
	if !errors.Is(err, fault.ErrInvalid) {
		t.Errorf("a header alone: got %v", err)
	}
}

func TestADamagedRowIsNeverSkipped(t *testing.T) {
	for _, before := range []string{"", "A title\n", "n,f\n", "k,g\n", "n,f\n1,0.5\n"} {
		for _, row := range []string{"NaN,0.7", ",0.7", ",7", "#DIV/0!,0.7", "#N/A,#N/A", "-inf,1/3", "?,0.7", "~2,0.7", "2,", "2,NaN"} {
			for _, separator := range []string{",", ";", "\t", " "} {
				text := strings.ReplaceAll(before+row+"\n3,0.1\n4,0.2", ",", separator)
				_, err := ReadTable(t.Context(), text)
				at, ok := errors.AsType[*fault.Located](err)
				if !ok || at.Offset != len(before) {
					t.Errorf("%q: got %v", text, err)
				}
			}
		}
	}
}

func TestTheLimitOnRows(t *testing.T) {
	full := strings.Repeat("1,2\n", MaxRows)
	_, atLimit := dataRows(full)
	_, past := dataRows(full + "1,2")
	if atLimit != nil || !errors.Is(past, fault.ErrTooLarge) {
		t.Errorf("got %v at the limit, and %v past it", atLimit, past)
	}
}

func TestACellTooNarrowForItsNumberIsNoComment(t *testing.T) {
	const rows = "\n3,0.1\n4,0.2"
	_, err := ReadTable(t.Context(), "####,0.7"+rows)
	if !errors.Is(err, fault.ErrInvalid) {
		t.Errorf("the row is skipped: %v", err)
	}
	_, err = ReadTable(t.Context(), "### run 2\n####,"+rows)
	if err != nil {
		t.Errorf("the comments are read: %v", err)
	}
}
