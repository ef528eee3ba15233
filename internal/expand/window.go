package expand

import (
	"context"
	"math/big"

	"github.com/cfx/cfx/internal/arith"
)

// Window appends to dst about want terms of U/V, and returns their matrix. It takes only terms
// that hold for every U and V that are less than 2^noise from u and v, and v must be positive.
// If started is set, U/V is the tail after some terms, and so above 1.
func Window(ctx context.Context, dst *arith.Terms, u, v *big.Int, noise int, started bool, want int) arith.Matrix {
	p := &pair{u: u, v: v, noise: noise, started: started}
	var runs []arith.Matrix
	p.advance(ctx, dst, want, func(m arith.Matrix) { runs = append(runs, m) })
	return product(ctx, arith.Identity(), runs)
}
