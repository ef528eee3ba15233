package datafile

import (
	"cmp"
	"regexp"
	"regexp/syntax"
	"slices"
	"strings"
	"sync"

	"github.com/cfx/cfx/internal/arith"
)

// Name returns the text of v, which must be fit to name a value.
func (v *Value) Name() string {
	v.CheckName(v.Text())
	return v.Text()
}

// CheckName fails at v unless name, its text or its key, is fit to name a value.
func (v *Value) CheckName(name string) {
	if !IsName(name) {
		v.Fail("%q is no name: use letters, digits and _, with no digit first", name)
	}
}

// Prose returns the text of v on one line. It may be shown on a terminal, or in a comment in C.
func (v *Value) Prose() string {
	text := strings.Join(strings.Fields(v.Text()), " ")
	if strings.Contains(text, "*/") || strings.Contains(text, "/*") || strings.ContainsFunc(text, func(r rune) bool { return r < ' ' }) {
		v.Fail("%s may hold no control character, and no mark of a comment in C", v.Key)
	}
	return text
}

// PartPattern returns a regular expression for a whole part number: one of parts, which ending may follow.
func PartPattern(parts, ending *Value) string {
	stem, rest := parts.pattern(), ending.pattern()
	if stem == "" {
		return "^$"
	}
	return "^(" + stem + ")(" + rest + ")?$"
}

// pattern returns the text of v, which must be a regular expression.
func (v *Value) pattern() string {
	_, alone := syntax.Parse(v.Text(), syntax.Perl)
	_, grouped := syntax.Parse("("+v.Text()+")", syntax.Perl)
	if alone != nil || grouped != nil || len(v.Text()) > 500 {
		v.Fail("%s must be a regular expression of at most 500 bytes", v.Key)
	}
	return v.Text()
}

// A Template is a text with formulas in braces.
type Template struct {
	pieces   []string // one before each formula, and one after the last
	formulas []Formula
}

// Template returns the prose of v as a template in the known names.
func (v *Value) Template(known []string) Template { return v.TemplateIn(v.Prose(), known) }

// TemplateIn is like Template, for text that is the key of v or a part of it.
func (v *Value) TemplateIn(text string, known []string) (t Template) {
	rest := text
	for strings.Contains(rest, "{") {
		piece, after, _ := strings.Cut(rest, "{")
		formula, after, closed := strings.Cut(after, "}")
		if !closed {
			v.Fail("in %s, a { is not closed", v.Key)
		}
		t.pieces, t.formulas = append(t.pieces, piece), append(t.formulas, v.FormulaIn(formula, known))
		rest = after
	}
	t.pieces = append(t.pieces, rest)
	return t
}

// Fill returns the text of t, and whether all its formulas are defined.
func (t Template) Fill(names Names) (text string, defined bool) {
	for i, f := range t.formulas {
		if !f.Defined(names) {
			return "", false
		}
		text += t.pieces[i] + Decimal(f.Eval(names))
	}
	return text + t.pieces[len(t.formulas)], true
}

// Decimal returns x as a decimal if that ends, and else as a fraction.
func Decimal(x arith.Frac) string {
	places, ends := x.Rat().FloatPrec()
	if !ends {
		return x.Text(background)
	}
	return x.Rat().FloatString(places)
}

// A Range is the values from Lo to Hi. Step is absent, or is the distance between them. MaxDen is
// absent, or makes them every fraction with a denominator up to it.
type Range struct{ Lo, Hi, Step, MaxDen Formula }

// Ranges reads v as a list such as "1, 2..128 step 1/8" or "2..255 den 63", in the known names.
func (v *Value) Ranges(known []string) (ranges []Range) {
	if !v.Given() {
		return nil
	}
	const maxRanges = 64 // a search may run through them all for each value of another list
	items := splitOutsideBrackets(v.Text())
	if len(items) > maxRanges {
		v.Fail("%s may list at most %d values and ranges: join them, as in 2..128 step 2", v.Key, maxRanges)
	}
	for _, item := range items {
		v.refuseLooseRange(item)
		var r Range
		item, maxDen, dense := strings.Cut(item, " den ")
		if dense {
			r.MaxDen = v.FormulaIn(maxDen, known)
		}
		item, step, stepped := strings.Cut(item, " step ")
		if stepped {
			r.Step = v.FormulaIn(step, known)
		}
		ends := strings.SplitN(item, "..", 2)
		r.Lo, r.Hi = v.FormulaIn(ends[0], known), v.FormulaIn(ends[len(ends)-1], known)
		ranges = append(ranges, r)
	}
	return ranges
}

var numberPair = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^\s*(\d+(?:\.\d+)?) ?([kMG]?Hz)?\s*(-|\.\.)\s*(\d+(?:\.\d+)?) ?([kMG]?Hz)?(\s|$)`)
})

// refuseLooseRange fails if item, a part of v, is a range as a datasheet writes it, which a formula
// would read as something else: 2-16 as a difference, and 16..72MHz as from 16 Hz.
func (v *Value) refuseLooseRange(item string) {
	match := numberPair().FindStringSubmatch(item)
	if match == nil {
		return
	}
	lo, loUnit, separator, hi, hiUnit := match[1], match[2], match[3], match[4], match[5]
	if separator == "-" && !strings.Contains(item, "..") {
		v.Fail("in %s, write a range with two dots, as in %s..%s", v.Key, lo+cmp.Or(loUnit, hiUnit), hi+hiUnit)
	}
	if separator == ".." && lo != "0" && loUnit == "" && hiUnit != "" && hiUnit != "Hz" {
		v.Fail("in %s, give %s a unit too, as in %s or %sHz", v.Key, lo, lo+hiUnit, lo)
	}
}

func splitOutsideBrackets(text string) (items []string) {
	depth, start := 0, 0
	for i, r := range text {
		switch {
		case r == '(':
			depth++
		case r == ')':
			depth--
		case r == ',' && depth == 0:
			items = append(items, text[start:i])
			start = i + 1
		}
	}
	return append(items, text[start:])
}

// A Definition gives a name to a formula.
type Definition struct {
	Name string
	Formula
}

// Definitions reads the table v of names and formulas. Each may use the known names and those before
// it, and is added to *known.
func (v *Value) Definitions(known *[]string) (all []Definition) {
	for _, member := range v.Members() {
		member.CheckName(member.Key)
		all = append(all, Definition{member.Key, member.Formula(*known)})
		*known = append(slices.Clip(*known), member.Key)
	}
	return all
}

// Define adds to names the value of each of the definitions that has one.
func (names Names) Define(definitions []Definition) {
	for _, d := range definitions {
		if d.Defined(names) {
			names[d.Name] = d.Eval(names)
		}
	}
}

// Only returns text, from which the table root was parsed, with only the one at index keep of the
// tables under [[key]]. They must end the file.
func Only(text string, root *Value, key string, keep int) string {
	lines := strings.SplitAfter(text, "\n")
	var starts []int
	for _, item := range root.Get(key).Items() {
		starts = append(starts, item.Line-1)
	}
	starts = append(starts, len(lines))
	return strings.TrimSpace(strings.Join(slices.Concat(lines[:starts[0]], lines[starts[keep]:starts[keep+1]]), "")) + "\n"
}
