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
		m, ok := t.wordMatrix()
		if ok {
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

// wordMatrix multiplies the terms a word's worth at a time, if all are small and
// positive.
func (t Terms) wordMatrix() (Matrix, bool) {
	var all uint32
	for _, a := range t.words {
		all |= a | (a - 1) // zero sets the top bit too
	}
	if all >= escape {
		return Matrix{}, false
	}
	steps := make([]wordStep, 0, 32) // on the stack
	open := wordIdentity()
	for _, a := range t.words {
		hi, lo := rows.MulAdd(0, open.b, open.a, uint64(a)) // the greatest entry, with a pushed
		if hi != 0 || lo >= 1<<63 {
			steps = append(steps, open)
			open = wordIdentity()
		}
		open = open.push(uint64(a))
	}
	steps = append(steps, open)
	m := newWordMatrix(len(steps) + 1)
	for _, s := range steps {
		m.times(s)
	}
	return m.matrix(), true
}
