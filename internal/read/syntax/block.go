package syntax

import (
	"errors"
	"slices"
)

// period reads the period of the list l, which may be a block of terms in a variable.
func (p *parser) period(l *List, closer string) (err error) {
	plain := *p
	l.Period, _, err = plain.terms()
	switch {
	case err == nil && plain.accept(closer):
		*p = plain
		p.accept("*")
		return nil
	case err == nil:
		err = plain.expected(`"," or the "` + closer + `" that ends the period`)
	}
	c := &Call{Name: "the block"}
	_, blockErr := p.arguments(c, closer)
	l.Period, l.Block = Span{}, c.Args
	_, ambiguous := errors.AsType[*Ambiguity](blockErr)
	if !ambiguous && !slices.ContainsFunc(l.Block, func(n Node) bool { return contains(n, IsVariable) }) {
		return err
	}
	if blockErr != nil {
		return blockErr
	}
	p.accept("*")
	l.From = "1"
	for _, term := range l.Block {
		contains(term, func(n Node) bool {
			if l.Variable == "" && IsVariable(n) {
				l.Variable = n.(*Call).Name
			}
			return false
		})
	}
	return p.blockRange(l)
}

// blockRange reads the _{k=0}^{\infty} or _{k\ge 1} that may follow the block of l, or l itself.
func (p *parser) blockRange(l *List) error {
	if l.Block == nil || !p.accept("_") {
		return nil
	}
	const form = `a range such as _{k=1}^{\infty}, in the variable of the block`
	if !p.accept("{") || !p.accept(l.Variable) || !p.accept("=", ">=", "≥", `\geqslant`, `\geq`, `\ge`) {
		return p.expected(form)
	}
	p.space()
	l.From = p.digits()
	if l.From == "" || !p.accept("}") {
		return p.expected(form)
	}
	if !p.accept("^") {
		return nil
	}
	braced := p.accept("{")
	p.accept("+")
	if !p.accept(`\infty`, "∞") || braced && !p.accept("}") {
		return p.expected(form)
	}
	return nil
}

// seesVariable reports whether a name of one letter is next.
func (s scanner) seesVariable() bool {
	s.accept("*")
	s.space()
	return IsVariable(&Call{Name: s.name()})
}
