package rational_test

import (
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/cfx/cfx/rational"
)

// Each equation equates two quotients of products of linear forms, which often share factors.
func TestDenominatorsAgainstSearch(t *testing.T) {
	const box = 9
	r := rand.New(rand.NewPCG(3, 4))
	solvable := 0
	for range 250 {
		var forms [4][3]int64
		for i := range forms {
			forms[i] = [3]int64{r.Int64N(3) - 1, r.Int64N(3), r.Int64N(7) - 3}
		}
		var picks [6][3]int64
		var texts []string
		for i := range picks {
			picks[i] = forms[r.IntN(len(forms))]
			texts = append(texts, fmt.Sprintf("(%dx+%dy+%d)", picks[i][0], picks[i][1], picks[i][2]))
		}
		text := texts[0] + "*" + texts[1] + "/(" + texts[2] + texts[3] + ")=2*" + texts[4] + "/" + texts[5]
		eq, err := rational.ParseEquation(t.Context(), text)
		if err != nil {
			if !strings.Contains(err.Error(), "degree 3") && !strings.Contains(err.Error(), "zero") {
				t.Error(text, err)
			}
			continue
		}
		var want, got []string
		for i := range int64((2*box + 1) * (2*box + 1)) {
			x, y := i/(2*box+1)-box, i%(2*box+1)-box
			at := func(k int) int64 { return picks[k][0]*x + picks[k][1]*y + picks[k][2] }
			if at(2)*at(3)*at(5) != 0 && at(0)*at(1)*at(5) == 2*at(4)*at(2)*at(3) {
				want = append(want, fmt.Sprint(x, y))
			}
		}
		found, err := eq.Solve(t.Context())
		if err != nil && !errors.Is(err, rational.ErrNoSolution) {
			t.Fatal(text, err)
		}
		for s, err := range found.Within(t.Context(), big.NewInt(box)) {
			if err != nil {
				t.Fatal(text, err)
			}
			got = append(got, fmt.Sprint(s.X, s.Y))
		}
		slices.Sort(want)
		slices.Sort(got)
		if !slices.Equal(want, got) {
			t.Errorf("%s: got %q, want %q", text, got, want)
		}
		solvable += min(len(want), 1)
	}
	if solvable < 60 {
		t.Errorf("only %d equations had a solution", solvable)
	}
}

func TestOnlyExactFamiliesKeepToPositiveSolutions(t *testing.T) {
	ctx := t.Context()
	eq := valueOf(rational.ParseEquation(ctx, "3x-5y=47"))
	eq.Positive = true
	found := valueOf(eq.Solve(ctx))
	whole := valueOf(found.Families(ctx, 100))
	if len(whole) != 1 || whole[0].From != nil || whole[0].To != nil || whole[0].Start.Y.Int64() != -7 {
		t.Errorf("Families gives %v, not the whole line through (4, -7)", whole)
	}
	exact := valueOf(found.ExactFamilies(ctx, 100))
	if len(exact) != 1 || exact[0].From == nil {
		t.Errorf("ExactFamilies gives %v, not one ray", exact)
	}
}
