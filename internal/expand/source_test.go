package expand

import (
	"errors"
	"io"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/cfx/cfx/internal/arith"
)

func TestTakeAroundTheLastTerm(t *testing.T) {
	all := termsOf(3, 7, 16)
	for n := range 5 {
		for name, test := range map[string]struct {
			src      Source
			complete bool
			err      error
		}{
			"rational":   {Rational(arith.SmallFrac(355, 113)), n >= 3, nil},
			"known":      {Known(all, io.EOF), n >= 3, nil},
			"known part": {Known(all, errEndsDiffer), false, errEndsDiffer},
		} {
			if n <= 3 {
				test.err = nil
			}
			got, complete, err := Take(t.Context(), test.src, n)
			if !same(got, all.Slice(0, min(n, 3))) || complete != test.complete || !errors.Is(err, test.err) {
				t.Errorf("%d terms of %s: %v, %v, %v", n, name, words(got), complete, err)
			}
		}
	}
}

func TestCursorEndsOnlyOnceAllIsRead(t *testing.T) {
	ctx := t.Context()
	cursor := NewCursor(Known(termsOf(1, 2, 3), io.EOF))
	if !cursor.Empty() || cursor.Ended() {
		t.Error("a new cursor must be empty, and not ended")
	}
	for _, want := range [][]int64{{1, 2, 3}, {2, 3}, {3}} {
		if cursor.Ended() {
			t.Fatalf("ended before %v", want)
		}
		batch, err := cursor.Batch(ctx)
		if err != nil || !cmp.Equal(want, words(batch)) {
			t.Fatalf("got %v, %v, want %v", words(batch), err, want)
		}
		cursor.Unread(batch.Len() - 1)
	}
	_, err := cursor.Batch(ctx)
	if cursor.Empty() || !cursor.Ended() || !errors.Is(err, io.EOF) {
		t.Errorf("the cursor did not end: %v", err)
	}
}

func TestPatternOfEAgainstItsSeries(t *testing.T) {
	ctx := t.Context()
	sum := arith.Whole(arith.One)
	for k := int64(100); k > 0; k-- { // within 1/100! of e, which fixes over 100 terms
		sum = sum.Mul(ctx, arith.SmallFrac(1, k))
		sum = sum.Add(ctx, arith.Whole(arith.One))
	}
	got, _, _ := Take(ctx, E(), 100)
	diff := cmp.Diff(words(euclid(sum).Slice(0, 100)), words(got))
	if diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}
