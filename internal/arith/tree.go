package arith

import (
	"context"

	"github.com/cfx/cfx/internal/arith/rows"
	"github.com/cfx/cfx/internal/work"
)

// wordTerms is about the number of terms whose matrix takes one word.
const wordTerms = 37

// Matrix returns the product of [[a, 1], [1, 0]] over the terms a, by a tree.
func (t Terms) Matrix(ctx context.Context) Matrix {
	n := t.Len()
	if n <= smallWords*wordTerms || n <= 2*wordTerms*thresholds().shared {
		if m, ok := t.wordMatrix(); ok {
			return m
		}
	}
	if n == 1 {
		return Identity().Push(ctx, t.At(0))
	}
	var left, right Matrix
	work.Do(ctx, n > wordTerms*parallelWords,
		func() { left = t.Slice(0, n/2).Matrix(ctx) },
		func() { right = t.Slice(n/2, n).Matrix(ctx) })
	return left.Mul(ctx, right)
}

// wordMatrix multiplies small positive terms, a word's worth at a time.
func (t Terms) wordMatrix() (Matrix, bool) {
	var all uint32
	for _, a := range t.words {
		all |= a | (a - 1) // zero sets the top bit too
	}
	if all >= escape {
		return Matrix{}, false
	}
	steps := make([]step, 0, 32) // on the stack
	s := noStep()
	for _, a := range t.words {
		if hi, lo := rows.MulAdd(0, s.b, s.a, uint64(a)); hi != 0 || lo >= 1<<63 {
			steps, s = append(steps, s), noStep()
		}
		s = s.push(uint64(a))
	}
	m := newWordMatrix(len(steps) + 2)
	for _, s := range append(steps, s) {
		m.times(s)
	}
	return m.matrix(), true
}
