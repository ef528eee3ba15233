package main

import (
	"context"
	"fmt"
	"math"
	"strconv"
	"time"

	"github.com/cfx/cfx/rational"
)

// libraryJobs time the library itself. Each runs in a child process, so that it
// starts on a fresh heap, and takes a size and a count of repeats.
var libraryJobs = map[string]func(size, repeats int) (result, error){
	"lazy": lazyTerms, "bulk": bulkTerms, "closest": closest,
	"root": rootConvergents, "plain-root": plainRootConvergents, "fraction": fractionConvergents, "plain-fraction": plainFractionConvergents,
}

// runLibraryJob prints what selfTimed reads.
func runLibraryJob(name, size, repeats string) error {
	n, err := strconv.Atoi(size)
	k, err2 := strconv.Atoi(repeats)
	if err != nil || err2 != nil || libraryJobs[name] == nil {
		return fmt.Errorf("unknown job %s %s %s", name, size, repeats)
	}
	r, err := libraryJobs[name](n, k)
	fmt.Println(int64(r.time), r.output)
	return err
}

// next is the generator of operands, which the peers have too.
func next(state uint64) uint64 { return state*6364136223846793005 + 1442695040888963407 }

// lazyTerms times the iterator up to term n−1 of π, which is its output.
func lazyTerms(n, _ int) (result, error) {
	start, seen := time.Now(), 0
	for a, err := range rational.Pi().Terms(context.Background()) {
		seen++
		if seen == n || err != nil {
			return result{time: time.Since(start), output: a.String()}, err
		}
	}
	return result{}, fmt.Errorf("only %d terms", seen)
}

// bulkTerms is lazyTerms by one call of Expand.
func bulkTerms(n, _ int) (result, error) {
	start := time.Now()
	e, err := rational.Pi().Expand(context.Background(), n)
	return result{time: time.Since(start), output: e.Term(n - 1).String()}, err
}

// closest gives the mean time of approximating random 63-bit fractions with a
// denominator of so many bits, as peers/closest.py does.
func closest(bits, repeats int) (result, error) {
	start, state, sum := time.Now(), uint64(1), uint64(0)
	for range repeats {
		num := next(state)
		state = next(num)
		p, q, err := rational.ApproximateInt64(int64(num>>1), int64(state>>1|1), math.MaxInt64, 1<<bits)
		if err != nil {
			return result{}, err
		}
		sum += uint64(p) ^ uint64(q)
	}
	return result{time: time.Since(start) / time.Duration(repeats), output: fmt.Sprint(sum)}, nil
}
