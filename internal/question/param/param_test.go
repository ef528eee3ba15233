package param

import (
	"errors"
	"fmt"
	"math/big"
	"testing"

	"github.com/cfx/cfx/rational"
)

// outcome is a value as text, or "refused" for bad input.
func outcome[T any](value T, err error) string {
	switch {
	case errors.Is(err, rational.ErrInvalid):
		return "refused"
	case err != nil:
		return err.Error()
	}
	return fmt.Sprint(value)
}

func TestReaders(t *testing.T) {
	share := func(text string) string {
		tolerance, err := ParseTolerance(text)
		return outcome(fmt.Sprint(tolerance.Amount, tolerance.Relative), err)
	}
	members := func(text string) string {
		ranges, err := List(text)
		return outcome(ranges.Members(), err)
	}
	for _, c := range []struct{ got, want string }{
		{outcome(Integer("2^20-1")), "1048575"},
		{outcome(Integer("1.5")), "refused"},
		{outcome(Integer("8x2")), "refused"},
		{outcome(bounded("9", 9, 9)), "9"},
		{outcome(bounded("8", 9, 9)), "refused"},
		{outcome(bounded("10", 9, 9)), "it is past the limit of 9"},
		{outcome(Integers("3,1e2,")), "[3 100]"},
		{members("12,3..5"), "[12 3 4 5]"},
		{members("5..3"), "refused"},
		{members("1..2^20,1"), "a list has at most 1048576 members"},
		{outcome(Bytes("1.5KiB")), "1536"},
		{outcome(Bytes("2 gb")), "2000000000"},
		{outcome(Bytes("0.5")), "refused"},
		{outcome(Bytes("2xb")), "refused"},
		{share("±5PPM"), "1/200000 true"},
		{share("1e-3"), "1/1000 false"},
	} {
		if c.got != c.want {
			t.Errorf("got %s, want %s", c.got, c.want)
		}
	}
}

func TestCutRange(t *testing.T) {
	for text, want := range map[string][2]string{
		"1..2": {"1", "2"}, "3.14...": {"3.14...", "3.14..."}, "@../x": {"@../x", "@../x"},
	} {
		lo, hi, isRange := CutRange(text)
		if [2]string{lo, hi} != want || isRange != (lo != text) {
			t.Errorf("%s: got %q, %q, %v", text, lo, hi, isRange)
		}
	}
}

func TestValues(t *testing.T) {
	var (
		on     bool
		index  *int
		kind   rational.Kind
		ranges Ranges
	)
	for _, c := range []struct {
		value      Value
		text, want string
	}{
		{Switch(&on), "Yes", "true <nil> regular []"},
		{Switch(&on), "perhaps", "refused"},
		{Count(new(int)), "0", "refused"},
		{Positive(new(*big.Int)), "-1", "refused"},
		{Kind(&kind), "far", "refused"},
		{Kind(&kind), "NEAREST", "false <nil> nearest []"},
		{Appended(&ranges, List), "1..3", "false <nil> nearest [[1 3]]"},
		{Appended(&ranges, List), "7", "false <nil> nearest [[1 3] [7 7]]"},
	} {
		err := c.value.Read(c.text)
		got := outcome(fmt.Sprint(on, " ", index, " ", kind, " ", ranges), err)
		if got != c.want {
			t.Errorf("%s: got %s, want %s", c.text, got, c.want)
		}
	}
	optional := Optional(&index, Index)
	if index != nil || optional.Read("0") != nil || index == nil || *index != 0 {
		t.Errorf("an optional index of 0 is %v", index)
	}
}
