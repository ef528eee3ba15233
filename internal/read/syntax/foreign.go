package syntax

import (
	"strings"

	"github.com/cfx/cfx/internal/work/fault"
)

// Other programs have operators that cfx lacks: %, mod and //. Each binds as a product
// does, and is refused with the way to write it.

func (p parser) seesForeignOperator() bool {
	return p.sees("//") || p.seesRemainderSign() || p.acceptModWord()
}

// acceptModWord consumes the word of "5 mod 3", but not the name in a call of mod.
func (p *parser) acceptModWord() bool {
	ahead := *p
	if !ahead.accept(`\bmod`, `\pmod`) {
		if !ahead.accept(`\mod`, "mod", "Mod", "MOD") || ahead.seesArguments() || ahead.ended() {
			return false
		}
		if ahead.space() == "" && !ahead.digitAt(0) {
			return false
		}
	}
	p.scanner = ahead.scanner
	return true
}

// seesRemainderSign reports whether a % is next, and an operand follows it.
func (p parser) seesRemainderSign() bool {
	if !p.accept(percentSigns...) {
		return false
	}
	gap := p.space()
	switch {
	case separatesCells(gap) && !p.inBrackets, p.sees(plusMinus...), p.sees(timesSigns...), p.sees(overSigns...), p.sees(ellipses...):
		return false
	case p.take(minusSigns...), gap != "" && p.take("+"):
		// The sign is the operand's if it touches it, except between percentages: 5%-3%.
		if p.space() != "" {
			return false
		}
		p.while(func(r rune) bool { return strings.ContainsRune("0123456789.", r) })
		return !p.sees(percentSigns...)
	}
	return p.digitAt(0) || p.sees(".", "[") || vulgar[p.peek()] != [2]string{} || p.startsFactor()
}

// refuseForeignOperator reads the operator and the operand after it, and returns the
// error. The operand before it runs from start to here.
func (p parser) refuseForeignOperator(start int) error {
	left, operator := p.since(start), p.next()
	quotient := p.accept("//")
	word := !quotient && p.acceptModWord()
	if !quotient && !word {
		p.accept(percentSigns...)
	}
	signed := p.sees("+") || p.sees(minusSigns...)
	operand, err := p.signed()
	if err != nil {
		return err
	}
	right := p.since(operand.start)
	remainder := "mod(" + left + ", " + right + ")"
	switch {
	case quotient:
		fraction := left + "/" + right
		return p.ambiguous(start, "// makes a fraction in Julia and rounds down in Python", fraction, "floor("+fraction+")")
	case word:
		return invalid(operator, "mod is a function: write %s", fault.Brief(remainder))
	}
	if strings.Trim(left, "0123456789.") != "" {
		left = "(" + left + ")"
	}
	percentage := left + "%*" + right
	if signed {
		percentage = "(" + left + "%)" + right
	}
	return p.ambiguous(start, "% may mean a remainder or a percentage", remainder, percentage)
}
