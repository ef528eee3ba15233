package syntax

import (
	"slices"
	"strings"

	"github.com/cfx/cfx/internal/work/fault"
)

var (
	fractionCommands = []string{`\frac`, `\dfrac`, `\tfrac`, `\cfrac`}
	binomialCommands = []string{`\binom`, `\dbinom`, `\tbinom`}
	// circular are the functions of an angle.
	circular = []string{"sin", "cos", "tan", "cot", "sec", "csc"}
	// fontCommands have a name in their braces.
	fontCommands = []string{`\mathrm`, `\operatorname`, `\text`, `\textrm`, `\mathit`}
	// greek holds the constants that have a command.
	greek = map[string]string{"pi": "pi", "phi": "phi", "varphi": "phi", "gamma": "euler"}
)

// command consumes a backslash and the word after it, and returns the word.
func (s *scanner) command() string {
	if !s.take(`\`) {
		return ""
	}
	return s.while(func(r rune) bool { return r < 0x80 && isASCIILetter(byte(r)) })
}

// group reads an expression in braces or, as LaTeX does, one character or command.
func (p *parser) group() (phrase, error) {
	return p.nested(func() (phrase, error) {
		start := p.at
		switch {
		case p.take("{"):
			inCall := p.inCall
			p.inCall = false
			inner, err := p.enclosed("}")
			p.inCall = inCall
			return phrase{Node: inner, start: start}, err
		case p.digitAt(0):
			p.at++
			return phrase{Node: p.integer(start, p.since(start)), start: start}, nil
		}
		return p.atom()
	})
}

// scanDigitGroup consumes a group that holds only digits, and returns them.
func (s *scanner) scanDigitGroup() string {
	s.space()
	if s.digitAt(0) {
		s.at++
		return s.since(s.at - 1)
	}
	if !s.take("{") {
		return ""
	}
	s.space()
	digits := s.digits()
	if !s.accept("}") {
		return ""
	}
	return digits
}

// latexAtom reads what starts with a backslash.
func (p *parser) latexAtom() (phrase, error) {
	start := p.at
	switch {
	case p.seesGroupCommandCalled(): // read below, as any other call is
	case p.take(fractionCommands...):
		return p.latexFraction(start)
	case p.take(binomialCommands...):
		return p.latexBinomial(start)
	case p.take(`\sqrt`):
		return p.latexRoot(start)
	}
	name, err := p.latexName()
	if err != nil {
		return phrase{}, err
	}
	if slices.Contains(factors, name) || slices.Contains(degreeNames, name) {
		return p.call(head{start: start, name: name})
	}
	return p.latexFunction(head{start: start, name: name, command: true})
}

// seesGroupCommandCalled reports whether \sqrt or \binom is next, with a list of arguments
// in place of its groups. Square brackets after \sqrt hold its index.
func (s scanner) seesGroupCommandCalled() bool {
	name := s.command()
	return name == "sqrt" && s.sees("(") || name == "binom" && s.sees("(", "[")
}

// latexName reads \pi, \sin or \operatorname{atan}.
func (p *parser) latexName() (string, error) {
	if p.take(fontCommands...) {
		if !p.accept("{") {
			return "", p.expected(`"{"`)
		}
		p.space()
		name := p.name()
		if name == "" || !p.accept("}") {
			return "", p.expected(`a name and "}"`)
		}
		return name, nil
	}
	start := p.at
	word := p.command()
	switch {
	case word == "":
		return "", invalid(start, "a backslash must start a LaTeX command, or end a line that goes on")
	case greek[word] != "":
		return greek[word], nil
	case word == "Gamma":
		return "gamma", nil
	case word != strings.ToLower(word) || word == "overline" || word == "over":
		return "", invalid(start, `the command \%s cannot be read here`, fault.Brief(word))
	}
	return word, nil
}

func (p *parser) latexFraction(start int) (phrase, error) {
	above, err := p.group()
	if err != nil {
		return above, err
	}
	below, err := p.group()
	return phrase{Node: p.binary(start, Divide, above.Node, below.Node), start: start}, err
}

func (p *parser) latexBinomial(start int) (phrase, error) {
	above, err := p.group()
	if err != nil {
		return above, err
	}
	below, err := p.group()
	p.operations++
	call := &Call{position: p.place(start), Name: "binomial", Args: []Node{above.Node, below.Node}}
	return phrase{Node: call, start: start}, err
}

func (p *parser) latexRoot(start int) (phrase, error) {
	var index Node = p.integer(start, "2")
	if p.accept("[") {
		var err error
		index, err = p.enclosed("]")
		if err != nil {
			return phrase{}, err
		}
	}
	radicand, err := p.group()
	return phrase{Node: p.root(start, radicand.Node, index), start: start}, err
}

// latexFunction reads the subscript and the power that may follow the name in h, as in
// \log_2 3 and \sin^2(1), and then the call.
func (p *parser) latexFunction(h head) (phrase, error) {
	var base, power phrase
	var err error
	if h.name == "log" && p.accept("_") {
		base, err = p.group()
	}
	if err == nil && p.accept("^") {
		power, err = p.group()
	}
	if err != nil {
		return phrase{}, err
	}
	if _, negative := power.Node.(*Unary); negative {
		return phrase{}, invalid(power.start, `a negative power of a function may mean its inverse or its reciprocal: write \arc%s(x) or 1/\%[1]s(x)`, fault.Brief(h.name))
	}
	h.base = base.Node
	call, err := p.call(h)
	if err == nil && power.Node != nil {
		call.Node = p.binary(power.start, Power, call.Node, power.Node)
	}
	return call, err
}

// bareArgument reads the one argument of the command c at start, which has no round or square
// brackets. It returns the offset of the argument if nothing delimits its end, and else 0.
func (p *parser) bareArgument(start int, c *Call) (loose int, err error) {
	closed := p.sees("}", ")", "]", ",") || p.seesFenceCloser() && !p.sees("|")
	if p.ended() || closed || p.sees("+") || p.sees(timesSigns...) || p.sees(overSigns...) || p.sees(minusSigns...) {
		return 0, nil // a constant, or a name to be refused
	}
	_, fenced := p.nextFence()
	braced := p.sees("{")
	read := p.atom
	if braced {
		read = func() (phrase, error) { return p.bracedArgument(c.Name) }
	}
	argument, err := p.nested(read)
	if err == nil && slices.Contains(circular, c.Name) && p.seesDegreeSign() {
		argument, err = p.postfix(argument, degreeSign) // by custom, as in \sin 30^\circ
	}
	if err != nil {
		return 0, err
	}
	c.Args = []Node{argument.Node}
	switch {
	case fenced, braced && !p.seesPostfix(): // in print, braces do not show what a sign applies to
		return 0, nil
	case p.seesFunction():
		return 0, nil
	}
	return argument.start, p.checkBareArgument(start, argument.start)
}

// bracedArgument reads the argument in braces of the function with the given name.
func (p *parser) bracedArgument(name string) (phrase, error) {
	start := p.at
	p.take("{")
	c := &Call{Name: name}
	_, err := p.arguments(c, "}")
	if err != nil {
		return phrase{}, err
	}
	if len(c.Args) > 1 {
		return phrase{}, invalid(start, "a comma in these braces may separate arguments or mark decimals: write round brackets, or a decimal point")
	}
	return phrase{Node: c.Args[0], start: start}, nil
}

// seesFunction reports whether a command such as \sin comes next. By custom it ends
// the argument of a function before it.
func (s scanner) seesFunction() bool {
	s.space()
	name := s.command()
	return slices.Contains(circular, name) || name == "ln" || name == "log" || name == "exp"
}

// checkBareArgument refuses \sin \pi/4 and \ln 2^3, whose argument ends here.
func (p parser) checkBareArgument(start, argument int) error {
	function, end := p.text[start:argument], p.at
	switch {
	case p.seesPower():
		p.at = argument
	case !p.accept(overSigns...) || p.seesFunction():
		return nil
	}
	if _, err := p.signed(); err != nil {
		return err
	}
	return p.ambiguous(start, "it is unclear where the argument ends",
		function+"("+p.since(argument)+")", function+"("+p.text[argument:end]+")"+p.text[end:p.at])
}

// tower reads a whole text of the form 3 + \cfrac{1}{7 + \ddots} as a list, since it
// may have more levels than an expression can nest. With \frac it is one only if it
// ends in dots.
func (p parser) tower() (Node, error) {
	if !p.latex {
		return nil, nil
	}
	list := &List{position: p.place(p.at), Kind: "regular"}
	var terms strings.Builder
	if p.take(minusSigns...) {
		terms.WriteString("-")
	}
	levels, stacked := 0, false
	for {
		p.space()
		term := p.digits()
		if term == "" || levels > 0 && term[0] == '0' {
			return nil, nil
		}
		terms.WriteString(term + ",")
		if !p.accept("+") {
			break
		}
		list.Open = p.accept(ellipses...)
		if list.Open {
			break
		}
		stacked = stacked || p.sees(`\cfrac`)
		if !p.accept(fractionCommands...) || p.scanDigitGroup() != "1" || !p.accept("{") {
			return nil, nil
		}
		levels++
		list.Open = p.accept(ellipses...)
		if list.Open {
			break
		}
	}
	for range levels {
		if !p.accept("}") {
			return nil, nil
		}
	}
	if !p.ended() || !stacked && !list.Open {
		return nil, nil
	}
	list.Head = Span{text: terms.String()}
	return list, nil
}
