// Package scratch finds more terms than memory could hold, on disk, in a run that can resume.
//
// A number is known as the ratio of a long pair (u, v), with a bound on the error. All the work
// multiplies that pair by a matrix that is short enough for memory, in a pass from two files
// to two new ones:
//
//  1. The links of its [ball.Chain] are applied from the last to the first. Each product of
//     them makes the ratio more precise, and the pair longer.
//  2. A factor √d is a/b, for a huge solution of a² − d·b² = 1. That comes from powers of one
//     small matrix, which take (u, 0) to (a·u, b·u), and then (v, 0) to (a·v, b·v).
//  3. Euclid's algorithm takes what terms it can from the top of the pair, in memory. The
//     inverse of their matrix takes them off the whole pair, which gets shorter.
//
// A pass ends in a rename, which is the checkpoint. Each long number carries its residue, which
// checks both the pass that made it and its file. If the pair runs out before the terms do,
// another round starts from a higher precision.
//
// The three steps are in pass.go, root.go and euclid.go, and the one product that they share is
// in long.go. The order of writes that makes a crash harmless is in dir.go.
package scratch

import (
	"context"
	"crypto/sha256"
	"fmt"
	"math"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball"
	"github.com/cfx/cfx/internal/expand"
	"github.com/cfx/cfx/internal/expand/kinds"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/internal/work/fault"
)

type dirKey struct{}

// With returns a context whose long expansions work in d. It serves one of them.
func With(ctx context.Context, d *Dir) context.Context { return context.WithValue(ctx, dirKey{}, d) }

// In returns the directory of ctx, or nil.
func In(ctx context.Context) *Dir {
	d, _ := ctx.Value(dirKey{}).(*Dir)
	return d
}

// AllTerms is a count that asks for all the terms of a file, of any kind.
const AllTerms = number.MaxTerms / 2

// Terms returns a source of the regular terms of v, which is planned for the given count. It
// goes on from the checkpoint in d, if there is one.
func (d *Dir) Terms(ctx context.Context, v number.Value, count int) (expand.Source, error) {
	if count > number.MaxTerms {
		return nil, fault.New(fault.ErrTooLarge, "%d terms are more than the limit of %d", count, number.MaxTerms)
	}
	if d.hex != nil {
		return d.hexTerms(ctx, v, count), nil
	}
	chain, ok := number.ChainOf(ctx, v)
	if !ok && !number.HasExactTerms(v) {
		return nil, fault.Invalid("--scratch serves pi, a constant that is one series or a fast gcf, and a file of hexadecimal digits: leave it out for %s",
			fault.Brief(v.Text(ctx)))
	}
	question := fmt.Sprintf("%d terms of %s", count, abridged(v.Text(ctx)))
	if !ok {
		d.claim(ctx, question)
		work.Warn(ctx, "the terms of this number need no enclosure, so they are found in memory")
		return v.Terms(ctx), number.AffordTerms(ctx, v, kinds.Regular, count, number.Streamed)
	}
	precision, err := forecast(ctx, v, count)
	if err != nil {
		return nil, err
	}
	d.claim(ctx, question)
	return d.newRun(ctx, run{chain: chain, planned: count, firstPrecision: precision, extraPrecision: v.Effort().MaxExtraPrec(ctx)}), nil
}

// newRun returns the run r, ready to work in d, which has been claimed.
func (d *Dir) newRun(ctx context.Context, r run) *run {
	r.Dir = d
	r.memoryWords = matrixWordsFor(ctx)
	if d.HasPasses() {
		work.Warn(ctx, fmt.Sprintf("going on after pass %d, with %d terms found", d.state.Pass, d.state.Stored))
		d.affordSpace(r.space(d.state))
	}
	return &r
}

// abridged returns text, or if that is long a short one that stands for it alone.
func abridged(text string) string {
	if fault.Brief(text) == text {
		return text
	}
	return fmt.Sprintf("%s (SHA-256 %x)", fault.Brief(text), sha256.Sum256([]byte(text)))
}

// forecast returns the precision that count terms of v should take. A few are found in memory
// first, which shows a number that is rational after all, or has unusually large terms.
func forecast(ctx context.Context, v number.Value, count int) (int, error) {
	const probe = 4096
	terms, _, err := expand.Take(ctx, v.Terms(ctx), min(count, probe))
	if err != nil {
		return 0, err
	}
	// spent returns the precision that the terms from … to−1 take.
	spent := func(from, to int) float64 {
		m := terms.Slice(from, to).Matrix(ctx)
		return float64(2 * max(m.A.BitLen(), m.C.BitLen()))
	}
	precision := expand.BitsFor(count)
	if terms.Len() == probe && spent(probe/2, probe) > 1.1*expand.BitsFor(probe/2) {
		// A term that grows as a power of its index takes rise more bits at twice the index. The
		// mean of the first n is then that of those from n/4 to n/2.
		const margin = 1.02
		early, late := spent(probe/4, probe/2)/(probe/4), spent(probe/2, probe)/(probe/2)
		rise := max(late-early, 0)
		precision = max(precision, margin*float64(count)*(late+rise*math.Log2(float64(count)/(2*probe))))
	}
	cancelled := float64(2 * v.Effort().Size) // at most, by the exact numbers in v
	return int(min(precision+spent(0, terms.Len())+cancelled, math.MaxInt/2)), nil
}

// A run is the source of the terms of one number. It makes a pass whenever the file of terms
// has none left to give out.
type run struct {
	*Dir
	chain          ball.Chain
	planned        int // the terms for which the precision is chosen
	wanted         int // the terms asked of a hexadecimal file, up to which planned may rise
	firstPrecision int
	extraPrecision int   // unless 0, the bits of a tail from which a term that they leave open is undecided
	memoryWords    int   // the longest entry of a matrix that the memory allows
	offset         int64 // in the file of terms, of the first that has not been given out

	rootPower rootPower
}

// Next implements [expand.Source].
func (r *run) Next(ctx context.Context, dst *arith.Terms, _ expand.Demand) error {
	for r.offset == r.state.LogBytes {
		work.Check(ctx)
		if r.hex != nil {
			err := r.prepareHexPass()
			if err != nil {
				return err
			}
		}
		r.report(ctx)
		quiet := work.WithReporter(arith.WithChecks(ctx), nil)
		arith.Repeat(ctx, "a pass", func() { r.commit(r.pass(quiet)) })
	}
	var body []byte
	body, r.offset = r.readRecord(r.offset, r.state.LogBytes)
	decodeTerms(dst, body)
	return nil
}
