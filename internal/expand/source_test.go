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
