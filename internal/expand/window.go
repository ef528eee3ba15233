package expand

import (
	"context"
	"math/big"

	"github.com/cfx/cfx/internal/arith"
)

// Window appends to dst about want terms of U/v, or as many as hold for every U that is less than
// 2^noise from u, and returns their matrix. v is positive. If started is set, U/v is the tail
// after some terms, and so above 1.
func Window(ctx context.Context, dst *arith.Terms, u, v *big.Int, noise int, started bool, want int) arith.Matrix {
	p := &pair{u: u, v: v, noise: noise, started: started}
	var runs []arith.Matrix
	p.advance(ctx, dst, want, func(m arith.Matrix) { runs = append(runs, m) })
	return product(ctx, arith.Identity(), runs)
}
