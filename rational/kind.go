package rational

import (
	"strconv"

	"github.com/cfx/cfx/internal/expand/kinds"
)

// A Kind is a rule for choosing the terms of a continued fraction.
type Kind int

// The kinds. With the nearest integers, a tail halfway between two goes to the one
// of smaller size, and a number halfway between two to its floor.
const (
	Regular  Kind = iota // a₀ + 1/(a₁ + …) by floors: 7/3 is [2; 3]
	Negative             // a₀ − 1/(a₁ − …) by ceilings (Hirzebruch–Jung): 7/3 is negative[3; 2, 2]
	Nearest              // a₀ + 1/(a₁ + …) by the nearest integers: 8/3 is nearest[3; -3]
)

// String returns "regular", "negative" or "nearest".
func (k Kind) String() string { return nameOf("Kind", k, Regular, kinds.Names...) }

// nameOf returns the name of a value of an enumeration, whose names start at first.
func nameOf[T ~int](enumeration string, value, first T, names ...string) string {
	if value < first || value >= first+T(len(names)) {
		return enumeration + "(" + strconv.Itoa(int(value)) + ")"
	}
	return names[value-first]
}

// WithKind returns x with terms, expansions and convergents of the kind k.
// Arithmetic gives numbers of the regular kind again.
func (x Number) WithKind(k Kind) Number {
	x.kind = k
	if x.Err() == nil && (k < Regular || k > Nearest) {
		return failed(invalid("there is no %v", k))
	}
	return x
}
