package rational_test

import (
	"context"
	"errors"
	"testing"

	"github.com/cfx/cfx/rational"
)

// followBatches checks batches against the start of want, and returns how many terms
// and batches there were, and whether the last was complete.
func followBatches(ctx context.Context, t *testing.T, x rational.Number, n int, want rational.Expansion, each func()) (terms, batches int, complete bool, err error) {
	t.Helper()
	for batch, err := range x.Batches(ctx, n) {
		if err != nil {
			return terms, batches, complete, err
		}
		if complete || batch.First != terms || batch.Terms.Len() == 0 {
			t.Fatalf("after %d terms came %d from index %d", terms, batch.Terms.Len(), batch.First)
		}
		for i := range batch.Terms.Len() {
			if batch.Terms.Term(i).Cmp(want.Term(terms+i)) != 0 {
				t.Fatalf("term %d differs", terms+i)
			}
		}
		terms += batch.Terms.Len()
		batches++
		complete = batch.Terms.Complete()
		each()
	}
	return terms, batches, complete, nil
}

func TestBatchesAreTheExpansion(t *testing.T) {
	for _, c := range []struct {
		text       string
		kind       rational.Kind
		n, batches int
	}{
		{"pi", rational.Regular, 0, 0},
		{"pi", rational.Regular, 200_000, 3},
		{"pi", rational.Nearest, 70_000, 2},
		{"e", rational.Regular, 200_000, 3},
		{"sqrt(7)", rational.Negative, 140_000, 2},
		{"355/113", rational.Regular, 2, 1},
		{"355/113", rational.Regular, 3, 1},
		{"355/113", rational.Regular, 1e6, 1},
		{"3^200000/2^317000", rational.Regular, 1e6, 2},
		{"pi + 10^-9000 - pi + 1/3", rational.Regular, 2, 1},
	} {
		x := parse(t, c.text).WithKind(c.kind)
		want := must(x.Expand(t.Context(), c.n))
		terms, batches, complete, err := followBatches(t.Context(), t, x, c.n, want, func() {})
		if err != nil || terms != want.Len() || complete != want.Complete() || batches < c.batches {
			t.Errorf("%+v: %d terms of %d in %d batches, complete: %v, %v", c, terms, want.Len(), batches, complete, err)
		}
	}
}

func TestBatchesEndWithTheProvenTermsAndTheError(t *testing.T) {
	known := parse(t, "3.14159265358979...")
	want, _ := known.Expand(t.Context(), 100)
	terms, _, _, err := followBatches(t.Context(), t, known, 100, want, func() {})
	if terms != want.Len() || terms < 10 || !errors.Is(err, rational.ErrUndecided) {
		t.Errorf("%d terms of %d, and %v", terms, want.Len(), err)
	}

	const n = 3_000_000
	e := parse(t, "e")
	ctx, cancel := context.WithCancel(t.Context())
	terms, _, complete, err := followBatches(ctx, t, e, n, must(e.Expand(t.Context(), n)), cancel)
	if terms == 0 || terms == n || complete || !errors.Is(err, context.Canceled) {
		t.Errorf("%d terms after cancelling, and %v", terms, err)
	}
}
