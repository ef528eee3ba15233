package ball

import (
	"errors"
	"testing"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/work"
)

func TestAFactorWithResidueZeroHidesNoFault(t *testing.T) {
	c := Calc{arith.WithChecks(t.Context()), 512}
	blind := Int(arith.Sub(arith.Shift(arith.One, 192), arith.One))
	damaged := SealedInt(arith.Word(5), arith.Residue(7).Seal())
	_, err := work.Try(c.Ctx, func() (Ball, error) { return c.Mul(blind, damaged), nil })
	if !errors.Is(err, arith.ErrResidue) {
		t.Errorf("got %v, want a failed check", err)
	}
}

func TestNoSealedBurstHasResidueZero(t *testing.T) {
	c := Calc{arith.WithChecks(t.Context()), 1 << 16}
	for den := int64(3); den < 40; den += 2 {
		for piece := range bursts(c.Frac(arith.SmallFrac(1, den)).Midpoint()) {
			if arith.ResidueOf(piece.Mid) == 0 {
				t.Errorf("a piece of 1/%d, of %d bits, has residue 0", den, piece.Mid.BitLen())
			}
		}
	}
}
