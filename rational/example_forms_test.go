package rational_test

import (
	"context"
	"fmt"
	"math/big"

	"github.com/cfx/cfx/rational"
)

func ExampleFraction_Repeating() {
	f := must(rational.NewFraction(big.NewInt(25), big.NewInt(12)))
	fmt.Println(must(f.Repeating(context.Background(), 10)).Text, "=", f.Mixed())
	// Output: 2.08(3333) = 2 1/12
}

func ExampleFraction_Egyptian() {
	f := must(rational.NewFraction(big.NewInt(4), big.NewInt(13)))
	fmt.Println(f.Egyptian(context.Background()))
	// Output: 0 [4 18 468] <nil>
}

func ExampleNumber_Engel() {
	fmt.Println(rational.Pi().Engel(context.Background(), 9))
	// Output: [1 1 1 8 8 17 19 300 1991] false <nil>
}

func ExampleNumber_DigitsIn() {
	fmt.Println(must(rational.Pi().DigitsIn(context.Background(), 9, 16)))
	// Output: 3.243f6a88...
}

func ExampleReconstruct() {
	ctx, m := context.Background(), big.NewInt(998244353)
	f := must(rational.Reconstruct(ctx, big.NewInt(748683265), m, nil, nil))
	fmt.Println(f, must(f.Residue(ctx, m)))
	// Output: 1/4 748683265
}
