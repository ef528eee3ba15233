package rational_test

import (
	"context"
	"fmt"
	"math/big"
	"testing"

	"github.com/cfx/cfx/rational"
)

func ExamplePellField() {
	ctx := context.Background()
	for _, d := range []int64{5, 45, 12, 21, 37, 61} {
		field, _ := rational.PellField(ctx, big.NewInt(d))
		unit, _ := field.Unit(ctx)
		fmt.Println(unit, field.Norm, field.Regulator)
	}
	// Output:
	// (1+sqrt(5))/2 -1 regulator(5)/3
	// (1+sqrt(5))/2 -1 regulator(5)/3
	// 2+sqrt(3) 1 regulator(3)
	// (5+sqrt(21))/2 1 regulator(21)/3
	// 6+sqrt(37) -1 regulator(37)
	// (39+5*sqrt(61))/2 -1 regulator(61)/3
}

func TestADecodedFieldGivesItsUnit(t *testing.T) {
	var decoded rational.Field
	err := throughJSON(valueOf(rational.PellField(t.Context(), big.NewInt(45))), &decoded)
	if err != nil {
		t.Fatal(err)
	}
	unit, err := decoded.Unit(t.Context())
	if err != nil || unit.String() != "(1+sqrt(5))/2" {
		t.Errorf("the unit is %v, with the error %v", unit, err)
	}
}
