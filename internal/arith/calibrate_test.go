package arith

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"runtime"
	"testing"
	"time"
)

// BenchmarkCalibrate prints the time of a typical job for each value of each
// crossover, relative to the best, for the kernels in use:
//
//	CFX_KERNELS=avx2 go test ./internal/arith -run xxx -bench Calibrate -benchtime 1x
func BenchmarkCalibrate(b *testing.B) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	ctx := context.Background()
	r := rand.New(rand.NewPCG(1, 1))
	c := thresholds()
	dense := func(n int) *big.Int {
		words := make([]uint64, n)
		for i := range words {
			words[i] = r.Uint64() | 1
		}
		return fromWords(words, false)
	}
	x, y := dense(1<<15+1), dense(1<<15)
	// around runs f at sizes on both sides of the crossover as it stands.
	around := func(n int, f func(x, y *big.Int)) func() {
		return func() {
			for k := n / 3; k < 3*n; k += k/8 + 1 {
				_, u := splitAt(x, 64*k)
				_, v := splitAt(y, 64*k)
				for range 1 + 40*n/k/(1+n/100) {
					f(u, v)
				}
			}
		}
	}
	for _, job := range []struct {
		name      string
		crossover *int
		run       func()
	}{
		{"product", &c.product, around(c.product, func(u, v *big.Int) { Mul(ctx, u, v) })},
		{"school", &c.school, around(min(c.school, 20), func(u, v *big.Int) { Mul(ctx, u, v) })},
		{"shared", &c.shared, around(c.shared, func(u, v *big.Int) {
			Matrix{u, v, Add(u, v), Sub(u, v)}.Mul(ctx, Matrix{Copy(v), Copy(u), Copy(u), Copy(v)})
		})},
		{"division", &c.division, around(c.division, func(u, v *big.Int) { DivMod(ctx, ShiftAdd(u, v.BitLen(), u), v) })},
		{"decimal", &c.decimal, func() { Decimal(ctx, x) }},
		{"lehmer", &c.lehmer, func() { GCD(ctx, x, y) }},
		{"gcd", &c.gcd, around(c.gcd, func(u, v *big.Int) { GCD(ctx, u, v) })},
	} {
		current := *job.crossover
		times := map[int]time.Duration{} // the best for each value
		least := time.Duration(math.MaxInt64)
		values := []int{current / 3, current / 2, current * 2 / 3, current, current * 3 / 2, current * 2, current * 3}
		for range 7 {
			for _, v := range values {
				*job.crossover = v
				start := time.Now()
				job.run()
				took := time.Since(start)
				if times[v] == 0 || took < times[v] {
					times[v] = took
				}
				least = min(least, took)
			}
		}
		line := job.name + ":"
		for _, v := range values {
			line += fmt.Sprintf("  %d → %.2f", v, float64(times[v])/float64(least))
		}
		*job.crossover = current
		b.Log(line)
	}
}
