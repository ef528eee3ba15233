package fault

import (
	"errors"
	"fmt"
	"testing"
)

func TestParametersAreSpelledAndQuotesAreNot(t *testing.T) {
	inner := New(ErrInvalid, "%q needs --max-den, or -- and %s", "--tol", Parameter("clock"))
	err := fmt.Errorf("line 3: %w", Within(inner, "--freq %d", 2))
	if got, want := err.Error(), `line 3: --freq 2: "--tol" needs --max-den, or -- and --clock`; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	label := func(p Parameter) string { return "<" + string(p) + "%>" }
	if got, want := Spell(err.Error(), label), `line 3: <freq%> 2: "--tol" needs <max-den%>, or -- and <clock%>`; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	if !errors.Is(err, ErrInvalid) || Within(nil, "--freq") != nil {
		t.Error("Within must keep the kind of an error, and nil")
	}
	if got, want := Spell(`"\"--x" or 1--e in --steps`, label), `"\"--x" or 1--e in <steps%>`; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
