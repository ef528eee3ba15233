package rational_test

import (
	"context"
	"fmt"
	"math/big"

	"github.com/cfx/cfx/rational"
)

func ExampleParseEquation() {
	eq, _ := rational.ParseEquation(context.Background(), "n(n+1)/2 = m²")
	fmt.Println(eq)
	_, err := rational.ParseEquation(context.Background(), "x^3 = y")
	fmt.Println(err)
	// Output:
	// 2*m^2 - n^2 - n = 0
	// column 1: the equation has degree 3, and only those of degree up to 2 can be solved
}

func ExampleEquation_Solve() {
	ctx := context.Background()
	found, _ := rational.Equation{A: big.NewInt(2), C: big.NewInt(1), F: big.NewInt(-16)}.Solve(ctx)
	fmt.Println(found.Shape(), found.Finite())
	for s := range found.All(ctx) {
		fmt.Println(s.X, s.Y)
	}
	found, err := rational.Equation{A: big.NewInt(1), C: big.NewInt(1), F: big.NewInt(-3)}.Solve(ctx)
	fmt.Println(found.Modulus(), err)
	// Output:
	// ellipse true
	// 0 -4
	// 0 4
	// 4 no solution in integers: there is none modulo 4
}

func ExampleEquationSolutions_Within() {
	ctx := context.Background()
	eq, _ := rational.ParseEquation(ctx, "n(n+1)/2 = m^2")
	eq.Positive = true
	found, _ := eq.Solve(ctx)
	for s := range found.Within(ctx, big.NewInt(100)) {
		fmt.Println(s.X, s.Y)
	}
	// Output:
	// 1 1
	// 6 8
	// 35 49
}

func ExampleEquationSolutions_Families() {
	ctx := context.Background()
	eq, _ := rational.ParseEquation(ctx, "x^2 - 5y^2 = 4")
	found, _ := eq.Solve(ctx)
	families, _ := found.Families(ctx, 1000)
	for _, f := range families {
		fmt.Println(f.Start.X, f.Start.Y, "then", f.X.Text("x", "y"), "and", f.Y.Text("x", "y"))
	}
	// Output:
	// 2 0 then (3*x + 5*y)/2 and (x + 3*y)/2
	// -2 0 then (3*x + 5*y)/2 and (x + 3*y)/2
}

func ExampleEquation_Search() {
	ctx := context.Background()
	eq, _ := rational.ParseEquation(ctx, "x^2 - (2^127-1)y^2 = 9")
	for s, err := range eq.Search(ctx, big.NewInt(10)) {
		fmt.Println(s.X, s.Y, err)
	}
	// Output:
	// -3 0 <nil>
	// 3 0 <nil>
}
