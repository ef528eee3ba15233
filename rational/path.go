package rational

import (
	"context"
	"strings"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/number"
)

// Path returns the first n runs of the path from 1 down to x > 0 in the
// Stern–Brocot tree: R3 L7 R15 for 355/113, and I for 1 itself. A path that goes
// on ends in "...". [Parse] reads a path back. With [ErrUndecided] the runs
// proven so far are returned.
func (x Number) Path(ctx context.Context, n int) (string, error) {
	return compute(ctx, x, func(v number.Value) (string, error) {
		if sign, err := number.Sign(ctx, v); err != nil {
			return "", err
		} else if sign <= 0 || n < 1 {
			return "", invalid("a path needs a positive number, and at least one run")
		}
		// A first term of 0 is no run, and nor is the last step to a rational.
		e, err := x.WithKind(Regular).Expand(ctx, max(n, n+1))
		var path strings.Builder
		runs := 0
		for i := range e.Len() {
			a := e.terms.At(i)
			if e.complete && i == e.Len()-1 {
				a = arith.Sub(a, arith.One)
			}
			if a.Sign() > 0 {
				runs++
			}
			if a.Sign() > 0 && runs <= n {
				path.WriteByte("RL"[i%2])
				path.WriteString(arith.Decimal(ctx, a))
				path.WriteByte(' ')
			}
		}
		switch {
		case runs == 0 && err != nil:
			return "", err
		case runs == 0:
			return "I", nil
		case runs >= n:
			err = nil
		}
		if !e.complete || runs > n {
			path.WriteString("...")
		}
		return strings.TrimSpace(path.String()), err
	})
}
