package main

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"runtime"
	"time"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/rational"
)

// product times one product on one thread, as peers/product.c does.
func product(words, repeats int) contender {
	return func() (result, error) {
		defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
		all, state := make([]big.Word, 2*words), uint64(1)
		for i := range all {
			state = state*6364136223846793005 + 1442695040888963407
			all[i] = big.Word(state)
		}
		x, y := new(big.Int).SetBits(all[:words]), new(big.Int).SetBits(all[words:])
		var z *big.Int
		least := time.Duration(math.MaxInt64)
		for range repeats {
			start := time.Now()
			z = arith.Mul(context.Background(), x, y)
			least = min(least, time.Since(start))
		}
		var sum uint64
		for _, w := range z.Bits() {
			sum = sum*31 + uint64(w)
		}
		return result{time: least, output: fmt.Sprint(sum)}, nil
	}
}

// lazyTerms times the iterator up to term n−1 of π, which is its output.
func lazyTerms(n int) contender {
	return func() (result, error) {
		start, seen := time.Now(), 0
		for a, err := range rational.Pi().Terms(context.Background()) {
			if seen++; seen == n || err != nil {
				return result{time: time.Since(start), output: a.String()}, err
			}
		}
		return result{}, fmt.Errorf("only %d terms", seen)
	}
}

// bulkTerms is lazyTerms by one call of Expand.
func bulkTerms(n int) contender {
	return func() (result, error) {
		start := time.Now()
		e, err := rational.Pi().Expand(context.Background(), n)
		return result{time: time.Since(start), output: e.Term(n - 1).String()}, err
	}
}
