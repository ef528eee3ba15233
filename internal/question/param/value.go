package param

import (
	"fmt"
	"math"
	"math/big"
	"slices"
	"strings"

	"github.com/cfx/cfx/internal/work/fault"
	"github.com/cfx/cfx/rational"
)

// A Value reads the text of a parameter into a variable, and says what texts it takes.
type Value struct {
	Read     func(text string) error
	IsSwitch bool // it is on or off, and on if it is given with no text
	IsList   bool // each use adds to it
	// Choices returns some of its texts, or with IsClosed all of them. It may be nil.
	Choices  func() []string
	IsClosed bool
	Default  string // the text that is read before any other, if there is one
}

// Parsed returns a value that sets *v to what parse makes of the text.
func Parsed[T any](v *T, parse func(string) (T, error)) Value {
	return Value{Read: func(text string) (err error) {
		*v, err = parse(text)
		return err
	}}
}

// Appended returns a value that appends to *v what parse makes of each text.
func Appended[S ~[]T, T any](v *S, parse func(string) (S, error)) Value {
	return Value{IsList: true, Read: func(text string) error {
		more, err := parse(text)
		*v = append(*v, more...)
		return err
	}}
}

// Optional returns the value that of makes, for a pointer *v that is nil until it is given.
func Optional[T any](v **T, of func(*T) Value) Value {
	variable := new(T)
	value := of(variable)
	read := value.Read
	value.Read = func(text string) error {
		*v = variable
		return read(text)
	}
	return value
}

// Text returns a value for any text.
func Text(v *string) Value { return Parsed(v, func(text string) (string, error) { return text, nil }) }

// Texts returns a value for any text, each time that it is given.
func Texts(v *[]string) Value {
	return Appended(v, func(text string) ([]string, error) { return []string{text}, nil })
}

// Switch returns a value that is on or off.
func Switch(v *bool) Value {
	value := Parsed(v, func(text string) (bool, error) {
		switch strings.ToLower(text) {
		case "true", "t", "1", "yes", "on":
			return true, nil
		case "false", "f", "0", "no", "off":
			return false, nil
		}
		return false, fault.Invalid("it must be true or false")
	})
	value.IsSwitch = true
	return value
}

// Count returns a value for an int of at least 1. So *v is 0 until it is given.
func Count(v *int) Value { return atLeast(v, 1) }

// Index returns a value for an int of at least 0.
func Index(v *int) Value { return atLeast(v, 0) }

func atLeast(v *int, least int) Value {
	return Parsed(v, func(text string) (int, error) { return bounded(text, least, math.MaxInt-1) })
}

// Signed returns a value for an integer of any size and sign.
func Signed(v **big.Int) Value { return Parsed(v, Integer) }

// Positive returns a value for an integer of any size above 0.
func Positive(v **big.Int) Value {
	return Parsed(v, func(text string) (*big.Int, error) {
		n, err := Integer(text)
		if err == nil && n.Sign() <= 0 {
			return nil, fault.Invalid("it must be at least 1")
		}
		return n, err
	})
}

// Choice returns a value for one of the words, which sets *v to the meaning at the same index.
func Choice[T any](v *T, words []string, meanings ...T) Value {
	value := Parsed(v, func(text string) (none T, _ error) {
		i := slices.Index(words, strings.ToLower(text))
		if i < 0 {
			return none, fault.Invalid("choose from %s", strings.Join(words, ", "))
		}
		return meanings[i], nil
	})
	value.Choices = func() []string { return words }
	value.IsClosed = true
	return value
}

// Named returns a [Choice] among options that print as their words.
func Named[T comparable](v *T, options ...T) Value {
	words := make([]string, len(options))
	for i, option := range options {
		words[i] = fmt.Sprint(option)
	}
	return Choice(v, words, options...)
}

// Kind returns a value for a kind of continued fraction.
func Kind(v *rational.Kind) Value {
	return Named(v, rational.Regular, rational.Negative, rational.Nearest)
}

// WithDefault returns v with the text that stands if none is given.
func (v Value) WithDefault(text string) Value {
	v.Default = text
	return v
}

// Suggesting returns v with some choices, which a shell or a form may offer.
func (v Value) Suggesting(choices func() []string) Value {
	v.Choices = choices
	return v
}
