package fault

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/google/go-cmp/cmp"
)

func TestAnErrorMatchesItsKindAndItsParentOnly(t *testing.T) {
	parents := map[error]error{
		ErrInvalid:    nil,
		ErrNoSolution: nil,
		ErrUndecided:  nil,
		ErrMismatch:   nil,
		ErrTooLarge:   nil,
		ErrInexact:    ErrUndecided,
		ErrUnprovable: ErrUndecided,
		ErrSeems:      ErrUndecided,
		ErrMemory:     ErrTooLarge,
		ErrUnwritable: ErrTooLarge,
		ErrUnfactored: ErrTooLarge,
		ErrContent:    ErrInvalid,
	}
	for kind, parent := range parents {
		err := New(kind, "%d%% of %s", 5, "it")
		if err.Error() != "5% of it" {
			t.Errorf("an error of the kind %q reads %q", kind, err)
		}
		for other := range parents {
			want := slices.Contains([]error{kind, parent}, other)
			if errors.Is(err, other) != want {
				t.Errorf("an error of the kind %q matches %q: want %v", kind, other, want)
			}
		}
	}
}

func TestAtKeepsTheFirstPlace(t *testing.T) {
	if At(3, nil) != nil {
		t.Error("no error became one")
	}
	err := At(9, fmt.Errorf("outer: %w", At(3, New(ErrInvalid, "inner"))))
	located, ok := errors.AsType[*Located](err)
	if !ok || located.Offset != 3 || !errors.Is(err, ErrInvalid) || err.Error() != "outer: inner" {
		t.Errorf("got %q at %+v", err, located)
	}
}

func TestBriefStartsPast72Bytes(t *testing.T) {
	head, tail := strings.Repeat("a", 24), strings.Repeat("z", 24)
	longest := head + strings.Repeat("m", 24) + tail
	got := []string{Brief(""), Brief(longest), Brief(head + strings.Repeat("m", 25) + tail)}
	diff := cmp.Diff([]string{"", longest, head + " … " + tail}, got)
	if diff != "" {
		t.Error(diff)
	}
}

func TestBriefSplitsNoCharacter(t *testing.T) {
	for _, character := range []string{"π", "√", "𝑥"} {
		for offset := range 4 {
			padding := strings.Repeat("1", offset)
			text := padding + strings.Repeat(character, 50) + padding
			brief := Brief(text)
			head, tail, _ := strings.Cut(brief, " … ")
			whole := utf8.ValidString(brief) && strings.HasPrefix(text, head) && strings.HasSuffix(text, tail)
			if !whole || head == "" || tail == "" {
				t.Errorf("%q became %q", text, brief)
			}
		}
	}
}
