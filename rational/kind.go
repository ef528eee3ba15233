package rational

import (
	"strconv"

	"github.com/cfx/cfx/internal/expand/kinds"
)

// A Kind is a rule for choosing the terms of a continued fraction.
type Kind int

// The kinds of continued fraction. For Nearest, a tie in a₀ rounds down, and a
// tie in a later term rounds towards zero.
const (
	Regular  Kind = iota // a₀ + 1/(a₁ + …) by floors: 7/3 is [2; 3]
	Negative             // a₀ − 1/(a₁ − …) by ceilings (Hirzebruch–Jung): 7/3 is negative[3; 2, 2]
	Nearest              // a₀ + 1/(a₁ + …) by the nearest integers: 8/3 is nearest[3; -3]
)

// String returns "regular", "negative" or "nearest".
func (k Kind) String() string { return nameOf("Kind", k, Regular, kinds.Names...) }

// nameOf returns the name of value in the given enumeration. The names are
// those of consecutive values, starting at first.
func nameOf[T ~int](enumeration string, value, first T, names ...string) string {
	if value < first || value >= first+T(len(names)) {
		return enumeration + "(" + strconv.Itoa(int(value)) + ")"
	}
	return names[value-first]
}

// WithKind returns a copy of x whose terms, expansions and convergents are of
// kind k. The results of arithmetic on it are of kind [Regular].
func (x Number) WithKind(k Kind) Number {
	x.kind = k
	if x.Err() == nil && (k < Regular || k > Nearest) {
		return failed(invalid("there is no %v", k))
	}
	return x
}
