package arith

import (
	"context"
	"math/big"
	"slices"
	"strconv"
)

// Terms is a list of partial quotients. Nearly all are small, so each takes
// four bytes, with an escape for the rest. The zero value is empty.
type Terms struct {
	words []uint32   // a term below escape, or escape + an index into large
	large []*big.Int // the negative and the huge
	sink  *sink      // nil unless the list is streaming
}

// A sink takes terms off a list as it grows, so that they are never all held.
type sink struct {
	drain   func(Terms)
	drained int
}

// flushBatch is the length from which FlushIfLong flushes.
const flushBatch = 1 << 16

// Streaming returns an empty list whose terms go to drain, which may keep them, whenever
// FlushIfLong or Flush is called.
func Streaming(drain func(Terms)) *Terms { return &Terms{sink: &sink{drain: drain}} }

// FlushIfLong is Flush for a list of at least flushBatch terms.
func (t *Terms) FlushIfLong() {
	if len(t.words) >= flushBatch {
		t.Flush()
	}
}

// Flush passes the terms of a streaming list to its drain, and empties it.
func (t *Terms) Flush() {
	if t.sink == nil || len(t.words) == 0 {
		return
	}
	batch := Terms{words: t.words, large: t.large}
	t.sink.drained += batch.Len()
	t.words, t.large = make([]uint32, 0, min(cap(t.words), flushBatch+flushBatch/8)), nil
	t.sink.drain(batch)
}

// Count returns how many terms were ever added: those that were flushed, and Len.
func (t Terms) Count() int {
	if t.sink == nil {
		return len(t.words)
	}
	return t.sink.drained + len(t.words)
}

const escape = 1 << 31

// Len returns the number of terms.
func (t Terms) Len() int { return len(t.words) }

// Small returns term i if it lies in 0 … 2³¹−1.
func (t Terms) Small(i int) (a uint32, ok bool) {
	a = t.words[i]
	return a, a < escape
}

// At returns term i.
func (t Terms) At(i int) *big.Int {
	a, ok := t.Small(i)
	if ok {
		return Word(uint64(a))
	}
	return t.large[a-escape]
}

// Slice returns terms i to j−1. Appending to the result leaves t alone.
func (t Terms) Slice(i, j int) Terms {
	return Terms{words: t.words[i:j:j], large: slices.Clip(t.large)}
}

// CommonPrefix returns how many leading terms t and u share.
func (t Terms) CommonPrefix(u Terms) int {
	n := min(t.Len(), u.Len())
	for i, a := range t.words[:n] {
		if a < escape && a != u.words[i] || a >= escape && t.At(i).Cmp(u.At(i)) != 0 {
			return i
		}
	}
	return n
}

// Reset empties t, and keeps its capacity.
func (t *Terms) Reset() {
	t.words = t.words[:0]
	t.large = nil
}

// Grow makes room for n more terms.
func (t *Terms) Grow(n int) {
	if t.sink != nil {
		n = min(n, flushBatch)
	}
	t.words = slices.Grow(t.words, n)
}

// Append adds a term, and keeps a if it is large.
func (t *Terms) Append(a *big.Int) {
	if a.IsUint64() && a.Uint64() < escape {
		t.words = append(t.words, uint32(a.Uint64()))
		return
	}
	t.words = append(t.words, escape+uint32(len(t.large)))
	t.large = append(t.large, a)
}

// AppendWord adds a term.
func (t *Terms) AppendWord(a uint64) {
	if a >= escape {
		t.Append(new(big.Int).SetUint64(a))
		return
	}
	t.words = append(t.words, uint32(a))
}

// Extend adds all the terms of u.
func (t *Terms) Extend(u Terms) {
	if len(u.large) == 0 {
		t.words = append(t.words, u.words...)
		return
	}
	for i, a := range u.words {
		if a < escape {
			t.words = append(t.words, a)
		} else {
			t.Append(u.At(i))
		}
	}
}

// AppendText appends the terms in base ten, with the separator between them.
func (t Terms) AppendText(ctx context.Context, dst []byte, separator string) []byte {
	dst = slices.Grow(dst, t.Len()*(len(separator)+1)+t.Len()/4) // a term has 1.15 digits on average
	for i, a := range t.words {
		if i > 0 && len(separator) == 1 {
			dst = append(dst, separator[0])
		} else if i > 0 {
			dst = append(dst, separator...)
		}
		switch {
		case a < 100: // without a branch on the length, which no predictor could guess
			tens := a / 10
			kept := int(min(tens, 1)) // a leading zero is overwritten
			dst = append(dst, '0'+byte(tens), 0)
			dst = append(dst[:len(dst)-2+kept], '0'+byte(a-10*tens))
		case a < escape:
			dst = strconv.AppendUint(dst, uint64(a), 10)
		default:
			dst = append(dst, Decimal(ctx, t.At(i))...)
		}
	}
	return dst
}

// Long returns the other expansion of the rational with the terms t: the last term a
// becomes a − 1, 1.
func (t Terms) Long() Terms {
	last := t.Len() - 1
	long := t.Slice(0, last)
	long.Append(Sub(t.At(last), One))
	long.AppendWord(1)
	return long
}
