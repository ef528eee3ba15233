package syntax

import (
	"errors"
	"strings"

	"github.com/cfx/cfx/internal/work/fault"
)

const (
	// MaxDepth bounds the nesting of brackets, signs and powers.
	MaxDepth = 1000
	// MaxOperations bounds the operators and names in one expression.
	MaxOperations = 20_000
	// maxDefinedOperations bounds them in all the definitions of a text together.
	maxDefinedOperations = 1_000_000
)

type parser struct {
	scanner
	joins      joins
	depth      int
	operations int   // in the current expression
	inCall     bool  // commas separate arguments
	inBrackets bool  // a line break cannot end the number
	latex      bool  // the text is LaTeX, so braces only group
	dots       []int // the offset of each ellipsis that stood for a number
	// integerValued reports whether people write whole numbers with the function name.
	integerValued func(name string) bool
}

// Parse is ParseWith for a caller that knows no functions, and does not evaluate the tree.
func Parse(text string) (Node, error) { return ParseWith(text, func(string) bool { return false }) }

// ParseWith reads one number. It asks integerValued whether people write whole numbers with a
// function, as with floor: pi(1+floor(e)) may then count primes, and is refused. An error is
// a *fault.Located.
func ParseWith(text string, integerValued func(name string) bool) (Node, error) {
	if n := plainNumber(text); n != nil {
		return n, nil
	}
	return parseAny(text, integerValued)
}

// parseAny is ParseWith by the whole grammar.
func parseAny(text string, integerValued func(name string) bool) (Node, error) {
	joined, joins := joinLines(text)
	p := parser{scanner: scanner{text: joined}, joins: joins, integerValued: integerValued}
	p.latex = strings.ContainsAny(joined, `\$`)
	p.trimFrame()
	n, err := p.wholeText()
	if at, ok := errors.AsType[*fault.Located](err); ok {
		return nil, fault.At(joins.original(at.Offset), at.Err)
	}
	return n, err
}

// place converts offset to a position in the original text, before lines were joined.
func (p *parser) place(offset int) position { return position(p.joins.original(offset)) }

// trimFrame removes what other programs put around a value: a prompt, the semicolon that ends a
// statement, the delimiters of LaTeX, and the mark of PARI's column vectors.
func (p *parser) trimFrame() {
	p.skipPrompt()
	p.text = p.text[:p.at+len(strings.TrimRightFunc(p.rest(), isSpace))]
	if strings.HasSuffix(p.rest(), ";") && !strings.HasSuffix(p.rest(), `\;`) {
		p.text = p.text[:p.at+len(strings.TrimRightFunc(strings.TrimSuffix(p.rest(), ";"), isSpace))]
	}
	for _, frame := range [][2]string{{"$$", "$$"}, {"$", "$"}, {`\(`, `\)`}, {`\[`, `\]`}} {
		ahead := p.scanner
		if ahead.accept(frame[0]) && strings.HasSuffix(ahead.rest(), frame[1]) {
			p.scanner = scanner{strings.TrimSuffix(p.text, frame[1]), ahead.at}
			break
		}
	}
	if strings.HasSuffix(p.rest(), "]~") {
		p.text = strings.TrimSuffix(p.text, "~")
	}
	p.space()
}

// skipPrompt consumes "%1 =", "Out[1]=", "Out[1]//InputForm=" or "Out[1]:".
func (s *scanner) skipPrompt() {
	ahead := *s
	switch {
	case ahead.accept("%"):
		if ahead.digits() == "" {
			return
		}
	case ahead.accept("Out["):
		if ahead.digits() == "" || !ahead.take("]") {
			return
		}
		ahead.take("//InputForm", "//FullForm", "//TeXForm")
	default:
		return
	}
	if ahead.accept("=", ":") {
		*s = ahead
	}
}

// wholeText tries the forms that cannot be part of an expression, and then reads one.
func (p *parser) wholeText() (Node, error) {
	for _, form := range []func(parser) (Node, error){parser.path, parser.bareList, parser.dimensions, parser.tower} {
		n, err := form(*p)
		if n != nil || err != nil {
			return n, err
		}
	}
	n, err := p.definitions()
	if p.dots != nil {
		p.accept(".") // that ends a sentence
	}
	switch {
	case err != nil:
		return nil, err
	case p.ended() && p.dots != nil:
		return p.ladder(n)
	case p.ended():
		return n, nil
	case p.sees(")"):
		return nil, invalid(p.next(), `this ")" closes nothing`)
	}
	return nil, p.unfinished("an operator")
}

// definitions reads an expression, after any such as "t1 = 1+pi;".
func (p *parser) definitions() (Node, error) {
	d := &Definitions{position: p.place(p.at)}
	for total := 0; ; {
		name := p.definedName()
		value, err := p.expression()
		switch {
		case err != nil:
			return nil, err
		case name == "" && d.Names == nil:
			return value.Node, nil
		case name == "":
			d.Result = value.Node
			return d, nil
		case !p.accept(";"):
			return nil, p.unfinished(`an operator or the ";" that ends a definition`)
		}
		d.Names = append(d.Names, name)
		d.Values = append(d.Values, value.Node)
		total += p.operations + 1
		p.operations = 0
		if total > maxDefinedOperations {
			return nil, fault.At(p.at, fault.New(fault.ErrTooLarge, "the definitions have more than %d operations", maxDefinedOperations))
		}
	}
}

// definedName consumes "t1 =" and returns "t1", if such a name is next.
func (s *scanner) definedName() string {
	ahead := *s
	if !ahead.accept("t") {
		return ""
	}
	digits := ahead.digits()
	if digits == "" || !ahead.accept("=") {
		return ""
	}
	*s = ahead
	return "t" + digits
}

// dimensions reads a whole text such as 1366x768, which is a ratio.
func (p parser) dimensions() (Node, error) {
	if !p.digitAt(0) || p.sees("0x", "0X") || !strings.ContainsAny(p.rest(), "xX") {
		return nil, nil
	}
	start := p.at
	width, err := p.decimal()
	cross := p.next()
	if err != nil || !p.accept("x", "X") {
		return nil, nil
	}
	p.space()
	height, err := p.decimal()
	if err != nil || !p.ended() {
		return nil, nil
	}
	if strings.Trim(width.Digits, "0") == "" {
		return nil, invalid(cross, "write a hexadecimal number with no space, as in 0x10")
	}
	if len(width.Digits)-width.Places == 1 && height.Places == 0 && hidesExponent(height.Digits) {
		left := strings.TrimSpace(p.text[start:cross])
		return nil, p.ambiguous(start, "a superscript may have been lost", left+"*10^"+height.Digits[2:], left+":"+height.Digits)
	}
	return p.binary(cross, Divide, width, height), nil
}
