package answer

import (
	"testing"

	"github.com/cfx/cfx/rational"
)

func TestNearbyTermsGiveTheFiguresOfASubtraction(t *testing.T) {
	for _, text := range []string{"pi", "-e", "phi", "sqrt(1e40+1)", "3^400/2^630", "sqrt(1e220+2)", "tan(1e-9)"} {
		x, err := rational.Parse(text)
		if err != nil {
			t.Fatal(err)
		}
		last := 130
		var rows []Convergent
		for _, q := range []ConvergentsRequest{{X: x, Terms: last}, {X: x, Index: &last}} {
			r, _ := q.Ask(t.Context())
			for row, err := range r.Rows {
				if err != nil {
					t.Fatal(err)
				}
				rows = append(rows, row)
			}
		}
		for i, row := range rows {
			want := Convergent{Step: row.Step}
			err = new(Convergents).measure(t.Context(), x, &want, nil)
			if err != nil || row.Index != i || row.Error.Decimal != want.Error.Decimal || row.Alpha.Decimal != want.Alpha.Decimal {
				t.Errorf("%s, row %d: got %v and %v, want %v and %v: %v", text, i, row.Error, row.Alpha, want.Error, want.Alpha, err)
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
