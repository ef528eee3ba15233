// Package answer turns a typed request into a typed result, for each question that cfx
// takes. It knows neither where a request comes from nor how a result is shown.
//
// A request's Ask returns a result, an error, or both: the result is then the part that
// was proven before the error. A list that may be long is an iterator, which computes its
// rows as they are read and ends after an error. In a request, a count of 0 and a nil
// bound were not given.
package answer

import (
	"iter"
	"math/big"
	"strconv"

	"github.com/cfx/cfx/internal/work/fault"
	"github.com/cfx/cfx/rational"
)

// The counts that stand where a request gives none.
const (
	defaultTerms  = 20
	defaultDigits = 20
)

// A Result is a pointer to one of the results of this package.
type Result interface {
	// Notes returns what should be said beside the result. Reading its rows may add some.
	Notes() []Note
}

// Any returns the result of an Ask as a Result, which is nil if there is none.
func Any[T any, R interface {
	*T
	Result
}](result R, err error) (Result, error) {
	if result == nil {
		return nil, err
	}
	return result, err
}

// first yields the first items, up to limit.
func first[T any](items iter.Seq2[T, error], limit int) iter.Seq2[T, error] {
	return func(yield func(T, error) bool) {
		count := 0
		for item, err := range items {
			count++
			if !yield(item, err) || err != nil || count == limit {
				return
			}
		}
	}
}

// listed yields the items.
func listed[T any](items ...T) iter.Seq2[T, error] {
	return func(yield func(T, error) bool) {
		for _, item := range items {
			if !yield(item, nil) {
				return
			}
		}
	}
}

// exceeds reports whether there is a bound, and |n| is above it.
func exceeds(n, bound *big.Int) bool { return bound != nil && n.CmpAbs(bound) > 0 }

func invalid(format string, args ...any) error {
	return fault.New(rational.ErrInvalid, format, args...)
}

// Plural returns "1 term" or "2 terms".
func Plural(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return strconv.Itoa(n) + " " + noun
}
