package function

import (
	"slices"
	"strings"
	"sync"

	"github.com/cfx/cfx/internal/read/syntax"
)

// All returns every entry. An expression may also call root and gcf, whose arguments are
// polynomials and not values.
func All() []*Entry {
	return slices.Concat(
		constants(),
		absoluteValue(),
		roundings(),
		powers(),
		exponentials(),
		hyperbolicFunctions(),
		circularFunctions(),
		inverseCircularFunctions(),
		gammaFunctions(),
		binomialCoefficient(),
		zetaFunction(),
		arithmeticGeometricMean(),
		errorFunctions(),
		lambertFunctions(),
		besselFunctions(),
		hypergeometricFunction(),
		exponentialIntegral(),
		ellipticIntegrals(),
		regulator(),
		wrappers(),
	)
}

// byName holds the entries under each name and alias. It is made on first use, as the
// entries look each other up in it.
var byName struct {
	once    sync.Once
	entries map[string]*Entry
}

// Entry returns the entry that has n as its name or as an alias, or nil.
func (n Name) Entry() *Entry {
	byName.once.Do(func() {
		byName.entries = map[string]*Entry{}
		for _, f := range All() {
			for _, name := range f.Names() {
				byName.entries[name] = f
			}
		}
	})
	return byName.entries[string(n)]
}

// Parse returns the tree of an expression. The grammar depends on which names give whole
// numbers. An error is a *fault.Located.
func Parse(text string) (syntax.Node, error) {
	return syntax.ParseWith(text, func(name string) bool {
		f := Name(name).Entry()
		return f != nil && slices.Contains(strings.Fields(f.integerValued), name)
	})
}
