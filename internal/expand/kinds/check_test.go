package kinds

import (
	"context"
	"testing"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/expand"
)

// A checkCounter gives twos, and counts the calls that are not checked.
type checkCounter struct{ unchecked int }

func (c *checkCounter) Next(ctx context.Context, dst *arith.Terms, d expand.Demand) error {
	if !arith.Checked(ctx) {
		c.unchecked++
	}
	for range d.Terms {
		dst.AppendWord(2)
	}
	return nil
}

func TestALongRunIsCheckedFromItsFirstTermToItsLast(t *testing.T) {
	var regular checkCounter
	_, _, err := expand.Take(t.Context(), Nearest.From(&regular), 800_000)
	if err != nil || regular.unchecked > 0 {
		t.Errorf("%d calls were not checked, with the error %v", regular.unchecked, err)
	}
}
