package question

import (
	"math"
	"strings"
	"testing"

	"github.com/cfx/cfx/internal/question/ask"
)

func TestConvergentsStopAtEachBound(t *testing.T) {
	for words, want := range map[string]string{
		"--max-den=105":             "3/1 22/7",
		"--terms=3":                 "3/1 22/7 333/106",
		"--index=3":                 "355/113",
		"--max-den=6 --semi":        "3/1 13/4 16/5 19/6",
		"--terms=2 --kind=negative": "4/1 7/2",
	} {
		got := answer(t, new(convergents), "lines", strings.Fields("pi "+words)...).Output
		check(t, words, strings.Fields(want), strings.Fields(got))
	}
}

// The error of a convergent of φ is 1/(√5·q²), ever more nearly.
func TestPlotOfErrors(t *testing.T) {
	points := answer(t, new(convergents), "lines", "phi", "--index=2000", "--plot").Panels[0].Series[0]
	if len(points.X) != 1 || math.Abs(points.Y[0]+2*points.X[0]+math.Log10(5)/2) > 3e-5 { // as five digits allow
		t.Errorf("got %v, %v", points.X, points.Y)
	}
}

func TestNearbyTermsGiveTheFiguresOfASubtraction(t *testing.T) {
	const last = 130
	for _, text := range []string{"pi", "-e", "phi", "sqrt(1e40+1)", "3^400/2^630", "sqrt(1e220+2)", "tan(1e-9)"} {
		r := new(ask.Request)
		index := 0
		for _, q := range []*convergents{{terms: last}, {index: new(last)}} {
			list := convergentList{convergents: q, x: parse(t, text)}
			for row, err := range list.rows(t.Context(), r) {
				miss, alpha := list.measure(r.Rounder(t.Context()), placedStep{Step: row.Step})
				if err != nil || row.Index != index || row.miss.Decimal != miss.Decimal || row.alpha.Decimal != alpha.Decimal {
					t.Fatalf("%s, row %d: got %v and %v, want %v and %v: %v", text, index, row.miss, row.alpha, miss, alpha, err)
				}
				index++
			}
		}
	}
}

func TestFigureNearAnEdgeIsNotGiven(t *testing.T) {
	for x, want := range map[float64]string{
		0.1234549: "0.12345", 0.1234551: "0.12346", 0.12345500001: "", 0.12345499999: "", 0.25: "", 0.999997: "", 0.1000000000001: "",
	} {
		got, ok := figureNear(x, 1e-9, 0, false)
		if ok != (want != "") || got.String() != want {
			t.Errorf("%v: got %q", x, got)
		}
	}
}
