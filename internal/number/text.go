package number

import (
	"context"
	"slices"
	"strconv"
	"strings"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/read/syntax"
)

// A formula shares its parts, so written out in full it can be exponentially longer
// than it is: n steps of x → 3x(1 − x) name the first x 2ⁿ times. It can also be longer
// or deeper than the parser takes. Such a formula is written with definitions,
//
//	t1 = 1-pi; t2 = t1*(1-t1); t2*(1-t2)
//
// which name each part that is used twice, and cut the rest into pieces that parse.
// Either way the work is linear in the text.

// A layout is the text of one part of a formula, with holes for its own parts.
type layout struct {
	pieces []piece
	// compound says that the text needs brackets to be an operand.
	compound bool
	uses     int
	name     string // empty unless it has a definition
	size     textSize
}

// A piece is some text, or else a part.
type piece struct {
	text      string
	part      *layout
	bracketed bool // the part is an operand
}

// A textSize bounds what the parser counts in a text. It is in floats, which cannot
// overflow.
type textSize struct{ bytes, operations, depth float64 }

// layouts holds the distinct parts of a formula, each after those that it uses.
type layouts struct {
	byKey map[key]*layout
	order []*layout
}

// Text implements Value.
func (x *Real) Text(ctx context.Context) string {
	all := layouts{byKey: map[key]*layout{}}
	whole := all.of(ctx, x)
	var out formulaWriter
	if !all.fitsPlainly(whole) {
		all.nameParts()
	}
	for _, l := range all.order {
		if l.name != "" {
			out.write(l.name + " = ")
			out.layout(l)
			out.write("; ")
		}
	}
	out.layout(whole)
	return out.text.String()
}

// of returns the layout of v, and counts one more use of it.
func (all *layouts) of(ctx context.Context, v Value) *layout {
	k := keyOf(v)
	l := all.byKey[k]
	if l == nil {
		l = all.arrange(ctx, v)
		l.measure()
		all.byKey[k] = l
		all.order = append(all.order, l)
	}
	l.uses++
	return l
}

func (all *layouts) arrange(ctx context.Context, v Value) *layout {
	x, formula := v.(*Real)
	switch {
	case !formula:
		text := v.Text(ctx)
		return &layout{pieces: []piece{{text: text}}, compound: hasOuterOperator(text)}
	case x.isE():
		return &layout{pieces: []piece{{text: "e"}}}
	case x.isRootOfE():
		return &layout{pieces: []piece{{text: "sqrt(e)"}}}
	case len(x.args) == 0:
		return &layout{pieces: []piece{{text: x.text}}}
	}
	part := func(i int, bracketed bool) piece { return piece{part: all.of(ctx, x.args[i]), bracketed: bracketed} }
	switch x.shape {
	case affine:
		return all.arrangeAffine(ctx, x)
	case sum:
		return &layout{pieces: []piece{part(0, false), {text: "+"}, part(1, false)}, compound: true}
	case product, quotient: // these group to the left
		left, right := part(0, !hasShape(x.args[0], product, quotient, power)), part(1, !hasShape(x.args[1], power))
		return &layout{pieces: []piece{left, {text: x.label()}, right}, compound: true}
	case power:
		if Is(x.args[1], Half) {
			return &layout{pieces: []piece{{text: "sqrt("}, part(0, false), {text: ")"}}}
		}
		return &layout{pieces: []piece{part(0, true), {text: "^"}, part(1, true)}, compound: true}
	}
	pieces := []piece{{text: x.label() + "("}}
	if x.parameters != "" {
		pieces = append(pieces, piece{text: x.parameters})
	}
	pieces = append(pieces, part(0, false))
	if len(x.args) == 2 {
		pieces = append(pieces, piece{text: ", "}, part(1, false))
	}
	return &layout{pieces: append(pieces, piece{text: ")"})}
}

// hasShape reports whether v is a formula of one of the shapes.
func hasShape(v Value, shapes ...shape) bool {
	x, formula := v.(*Real)
	return formula && slices.Contains(shapes, x.shape)
}

func (x *Real) isRootOfE() bool {
	exponent, ok := ArgumentOf(x, "exp")
	return ok && Is(exponent, Half)
}

// arrangeAffine lays out offset + p·base/q, without what is 0 or 1. The offset goes last if that
// saves a leading minus.
func (all *layouts) arrangeAffine(ctx context.Context, x *Real) *layout {
	base, scale, offset := SplitAffine(x)
	l := &layout{compound: true}
	add := func(text string) { l.pieces = append(l.pieces, piece{text: text}) }
	offsetLast := offset.Sign() < 0 && scale.Sign() > 0
	if offset.Sign() != 0 && !offsetLast {
		add(offset.Text(ctx))
		add("+")
	}
	if scale.Sign() < 0 {
		add("-")
	}
	p := arith.Abs(scale.Num)
	operand := func() piece {
		return piece{part: all.of(ctx, base), bracketed: base.shape == sum && !scale.Equal(One.Frac)}
	}
	inverse := base.shape == quotient && Is(base.args[0], One)
	divisor := func() piece { return piece{part: all.of(ctx, base.args[1]), bracketed: !hasShape(base.args[1], power)} }
	switch {
	case inverse && scale.IsInt(): // 4/pi, and not 4*1/pi
		add(arith.Decimal(ctx, p) + "/")
		l.pieces = append(l.pieces, divisor())
	case inverse: // 3/(4*pi)
		add(arith.Decimal(ctx, p) + "/(")
		add(arith.Decimal(ctx, scale.Den) + "*")
		l.pieces = append(l.pieces, divisor(), piece{text: ")"})
	case arith.IsOne(p):
		l.pieces = append(l.pieces, operand())
	default:
		add(arith.Decimal(ctx, p) + "*")
		l.pieces = append(l.pieces, operand())
	}
	if !scale.IsInt() && !inverse {
		add("/" + arith.Decimal(ctx, scale.Den))
	}
	if offsetLast {
		add(offset.Text(ctx))
	}
	return l
}

// hasOuterOperator reports whether an operator stands outside all brackets of text.
func hasOuterOperator(text string) bool {
	depth := 0
	for _, r := range text {
		switch {
		case r == '(':
			depth++
		case r == ')':
			depth--
		case depth == 0 && strings.ContainsRune("+-*/^", r):
			return true
		}
	}
	return false
}

// measure bounds the size of l, from those of its parts.
func (l *layout) measure() {
	const textDepth = 6 // the most that a surd, a root or a gcf nests
	l.size = textSize{depth: textDepth}
	opened := 0.0 // the levels that the text so far has opened: a sign, or a call
	for _, p := range l.pieces {
		if p.part == nil {
			l.size.bytes += float64(len(p.text))
			l.size.operations += float64(countOperations(p.text))
			if p.text == "-" || strings.HasSuffix(p.text, "(") {
				opened = 1
			}
			continue
		}
		size := p.part.size
		if p.part.name != "" {
			size = textSize{bytes: float64(len(p.part.name)), operations: 1}
		}
		if p.bracketed && p.part.compound {
			size.depth++
		}
		l.size.bytes += size.bytes
		l.size.operations += size.operations
		l.size.depth = max(l.size.depth, size.depth+opened)
	}
}

// countOperations counts the operators and the names in text.
func countOperations(text string) (count int) {
	inName := false
	for _, r := range text {
		letter := 'a' <= r && r <= 'z'
		if letter && !inName || strings.ContainsRune("+-*/^", r) {
			count++
		}
		inName = letter
	}
	return count
}

// fitsPlainly reports whether whole parses with no definitions, and is then not much
// longer than with them.
func (all *layouts) fitsPlainly(whole *layout) bool {
	const alwaysPlain, repeats = 1 << 14, 8
	distinct := 0
	for _, l := range all.order {
		for _, p := range l.pieces {
			distinct += len(p.text) + 1
		}
	}
	return whole.size.operations <= syntax.MaxOperations && whole.size.depth < syntax.MaxDepth &&
		whole.size.bytes <= float64(max(alwaysPlain, repeats*distinct))
}

// nameParts gives a name to each part that is long and used twice, and to each that
// has grown to a fair share of what the parser takes. A part has few parts of its own,
// so none can then pass the parser's limits.
func (all *layouts) nameParts() {
	const short, share = 16, 8
	named := 0
	for _, l := range all.order[:len(all.order)-1] {
		l.measure()
		if l.uses > 1 && l.size.bytes > short || l.size.operations > syntax.MaxOperations/share || l.size.depth > syntax.MaxDepth/share {
			named++
			l.name = "t" + strconv.Itoa(named)
		}
	}
}

// A formulaWriter holds back each plus sign until it knows that no minus follows.
type formulaWriter struct {
	text strings.Builder
	plus bool
}

func (w *formulaWriter) write(text string) {
	if w.plus && text[0] != '-' {
		w.text.WriteByte('+')
	}
	w.plus = text == "+"
	if !w.plus {
		w.text.WriteString(text)
	}
}

func (w *formulaWriter) layout(l *layout) {
	for _, p := range l.pieces {
		switch {
		case p.part == nil:
			w.write(p.text)
		case p.part.name != "":
			w.write(p.part.name)
		case p.bracketed && p.part.compound:
			w.write("(")
			w.layout(p.part)
			w.write(")")
		default:
			w.layout(p.part)
		}
	}
}
