package main

import (
	"context"
	"fmt"
	"math/big"
	"time"

	"github.com/cfx/cfx/rational"
	"github.com/cfx/cfx/rational/bigint"
)

func init() { libraryJobs["reconstruct"] = reconstruct }

func (t tools) modularRace() race {
	const digits = 1_000_000
	return race{name: "rational reconstruction, a modulus of 10⁶ digits", cfx: t.library("reconstruct", digits, 1),
		peerName: "FLINT", peer: t.flint.selfTimed("reconstruct", fmt.Sprint(digits))}
}

// reconstruct times the way back from the residue of 3^n/7^(0.59·n) modulo 10^n, as peers/terms.c does.
func reconstruct(n, _ int) (result, error) {
	ctx, m := context.Background(), bigint.Pow(big.NewInt(10), n)
	x, err := rational.NewFraction(bigint.Pow(big.NewInt(3), n), bigint.Pow(big.NewInt(7), n/100*59))
	if err != nil {
		return result{}, err
	}
	r, err := x.Residue(ctx, m)
	if err != nil {
		return result{}, err
	}
	start := time.Now()
	back, err := rational.Reconstruct(ctx, r, m, nil, nil)
	return result{time: time.Since(start), output: fmt.Sprint(back.Cmp(x) == 0)}, err
}
