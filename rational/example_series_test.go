package rational_test

import (
	"fmt"

	"github.com/cfx/cfx/rational"
)

func ExampleSeries() {
	fmt.Println(rational.Series(ctx, "x/(exp(x)-1)", 5))
	fmt.Println(rational.Series(ctx, "cos(x)/x", 5))
	// Output:
	// [1/1 -1/2 1/12 0/1 -1/720] <nil>
	// [] there is a pole of order 1 at x = 0: multiply by x
}
