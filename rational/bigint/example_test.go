package bigint_test

import (
	"fmt"
	"math/big"

	"github.com/cfx/cfx/rational/bigint"
)

// A million decimal places of √2 take some milliseconds.
func Example() {
	twice := bigint.Mul(big.NewInt(2), bigint.Pow(big.NewInt(10), 2_000_000))
	digits := bigint.Text(bigint.Sqrt(twice))
	fmt.Println(len(digits), digits[:10], digits[len(digits)-10:])
	// Output: 1000001 1414213562 9048412043
}

func ExampleMul() {
	fmt.Println(bigint.Mul(big.NewInt(-6), big.NewInt(7)))
	// Output: -42
}

func ExampleDivMod() {
	fmt.Println(bigint.DivMod(big.NewInt(-7), big.NewInt(2)))
	// Output: -4 1
}

func ExampleSqrt() {
	fmt.Println(bigint.Sqrt(big.NewInt(99)))
	// Output: 9
}

func ExampleGCD() {
	fmt.Println(bigint.GCD(big.NewInt(-12), big.NewInt(18)))
	// Output: 6
}

func ExamplePow() {
	fmt.Println(bigint.Pow(big.NewInt(3), 50))
	// Output: 717897987691852588770249
}

func ExampleText() {
	fmt.Println(bigint.Text(new(big.Int).Lsh(big.NewInt(-1), 70)))
	// Output: -1180591620717411303424
}

func ExampleParse() {
	fmt.Println(bigint.Parse("-12345678901234567890"))
	fmt.Println(bigint.Parse("1,000"))
	// Output:
	// -12345678901234567890 <nil>
	// <nil> bigint: ',' at offset 1 is not a decimal digit
}
