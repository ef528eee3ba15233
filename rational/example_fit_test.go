package rational_test

import (
	"fmt"
	"strings"

	"github.com/cfx/cfx/rational"
)

func ExampleFitTable() {
	const table = "10 0.046\n11 0.042\n12 0.039\n13 0.036\n14 0.034\n15 0.031\n"
	t := must(rational.FitTable(ctx, strings.NewReader(table), 999))
	fmt.Println(t.Function.Text("n"), t.Convincing, t.Bounds)
	// Output: 4/(8*n + 7) false 999
}

func ExampleFitter_Fit() {
	t := must(rational.Fitter{}.Fit(ctx, strings.NewReader("1, 2, 5, 12, 29, 70, ...")))
	fmt.Println(t.HasFunction(), t.Recurrence.Coefficients, t.Recurrence.Spare)
	// Output: false [2/1 1/1] 2
}
