package rational

import (
	"context"
	"strings"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/number"
)

// Path returns the first n runs of the path from 1 to x in the Stern–Brocot
// tree, for x > 0. The path to 355/113 is "R3 L7 R15", and the path to 1 is
// "I". A path with more than n runs ends in "...". [Parse] reads the result
// back. If the error is [ErrUndecided], Path also returns the runs proven so
// far.
func (x Number) Path(ctx context.Context, n int) (string, error) {
	return compute(ctx, x, func(v number.Value) (string, error) {
		if sign, err := number.Sign(ctx, v); err != nil {
			return "", err
		} else if sign <= 0 || n < 1 {
			return "", invalid("a path needs a positive number, and at least one run")
		}
		// Run i has the length of term i, but a first term of 0 gives no run, and
		// the last run of a rational is one shorter.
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
