package taylor

import (
	"regexp"
	"slices"
	"unicode/utf8"

	"github.com/cfx/cfx/internal/function"
	"github.com/cfx/cfx/internal/read/syntax"
	"github.com/cfx/cfx/internal/work/fault"
)

// renameVariable calls the variable of tree x, whichever letter it has in text. It refuses
// a second variable, and a letter that could also be a function or start an exponent.
func renameVariable(tree syntax.Node, text string) error {
	calls := callsInOrder(tree)
	first := slices.IndexFunc(calls, isSeriesVariable)
	if first < 0 {
		return checkLetterD(text) // every d may have been read as an exponent
	}
	letter := calls[first].Name
	for _, call := range calls {
		switch {
		case call.Name == letter && len(call.Args) > 0:
			return fault.At(call.Offset(), invalid("%s is the variable, and here it is written as a function: for a product, write %[1]s*(...)", letter))
		case call.Name == letter:
			call.Name = "x"
		case isSeriesVariable(call):
			return fault.At(call.Offset(), invalid("a series has one variable, and this has both %s and %s: put a number for one of them", letter, call.Name))
		}
	}
	if letter == "d" {
		return checkLetterD(text)
	}
	return nil
}

// checkLetterD refuses a text in which the variable d could be Fortran's exponent, as in 2d+1.
func checkLetterD(text string) error {
	exponent := regexp.MustCompile(`[\d.]\s*[dD]\s*[-+−]\s*\d`).FindStringIndex(text)
	if exponent == nil {
		return nil
	}
	return fault.At(exponent[0], invalid("a d after a number may be the variable or start an exponent: write 2*d+1 or 2e+1"))
}

// callsInOrder returns the names in tree from left to right, except for those inside a
// function that has a variable of its own.
func callsInOrder(tree syntax.Node) (calls []*syntax.Call) {
	for node := range syntax.Varying(tree) {
		call, ok := node.(*syntax.Call)
		if ok {
			calls = append(calls, call)
		}
	}
	slices.SortFunc(calls, func(a, b *syntax.Call) int { return a.Offset() - b.Offset() })
	return calls
}

// isSeriesVariable reports whether n is a variable, or a letter such as θ that has no other meaning.
func isSeriesVariable(n *syntax.Call) bool {
	return syntax.IsVariable(n) || len(n.Args) == 0 && utf8.RuneCountInString(n.Name) == 1 && function.Name(n.Name).Entry() == nil
}
