package question

import (
	"cmp"
	"context"
	"math"
	"strings"

	"github.com/cfx/cfx/internal/document"
	"github.com/cfx/cfx/internal/question/ask"
	"github.com/cfx/cfx/internal/question/param"
	"github.com/cfx/cfx/internal/work/fault"
	"github.com/cfx/cfx/rational"
)

// A formName is a way to write a number.
type formName string

// The forms.
const (
	repeating formName = "repeating"
	mixed     formName = "mixed"
	egyptian  formName = "egyptian"
	engel     formName = "engel"
)

// A formChoice says how to write a number. Without a name it stands for plain digits.
type formChoice struct {
	name                formName
	base, terms, digits int // 0 unless given
}

func (c *formChoice) param() ask.Param {
	return ask.Param{Name: "as", Label: "Form", Value: param.Named(&c.name, repeating, mixed, egyptian, engel), Help: "write the number in this form"}
}

// A form is a number as it was asked to be written.
type form struct {
	text string
	// partial says that text is only the start of a form that is too long.
	partial bool
	fields  document.Record // for programs
	remarks document.Record // for people
}

func (f *form) record() document.Record {
	text := document.Text("form", f.text)
	if f.partial {
		text = document.Null("form")
	}
	return append(document.Record{text}, f.fields...)
}

// write returns x in the form c. With an error it returns what is proven of that, or nil.
func (c formChoice) write(ctx context.Context, r *ask.Request, x rational.Number) (*form, error) {
	f, isFraction := x.Fraction()
	switch {
	case c.name == "":
		return c.inBase(ctx, r, x)
	case c.name == engel:
		return c.engel(ctx, r, x)
	case !isFraction:
		return nil, fault.Invalid("--as %s needs a fraction: for one near this number, use approx with --den or --max-den, and --as", c.name)
	case c.name == repeating:
		return c.repeating(ctx, r, f)
	case c.name == egyptian:
		return egyptianForm(ctx, f)
	}
	return &form{text: f.Mixed()}, nil
}

func (c formChoice) inBase(ctx context.Context, r *ask.Request, x rational.Number) (*form, error) {
	base := cmp.Or(c.base, 10)
	text, err := x.DigitsIn(ctx, cmp.Or(c.digits, ask.DefaultDigits), base)
	if text == "" {
		return nil, err
	}
	return &form{text: text, fields: document.Record{document.Count("base", base)}}, r.RanOut(err, c.digits != 0)
}

func (c formChoice) repeating(ctx context.Context, r *ask.Request, x rational.Fraction) (*form, error) {
	base := cmp.Or(c.base, 10)
	digits, err := x.Repeating(ctx, base)
	if err != nil {
		return nil, err
	}
	lengths := document.Record{document.Count("preperiod", digits.Preperiod), document.Integer("period", digits.Period)}
	f := &form{text: digits.Text, fields: append(document.Record{document.Count("base", base)}, lengths...)}
	if digits.Unproven {
		r.Note("the length of the period assumes that a factor is prime, which it very probably is")
	}
	if f.text == "" {
		f.partial, f.remarks = true, lengths
		f.text, err = x.Number().DigitsIn(ctx, ask.DefaultDigits, base)
	}
	return f, err
}

func egyptianForm(ctx context.Context, x rational.Fraction) (*form, error) {
	whole, denominators, err := x.Egyptian(ctx)
	if err != nil {
		return nil, err
	}
	var parts []string
	if whole.Sign() != 0 || len(denominators) == 0 {
		parts = append(parts, rational.FormatInt(whole))
	}
	for _, d := range denominators {
		parts = append(parts, "1/"+rational.FormatInt(d))
	}
	text := strings.Join(parts, " + ")
	if x.Sign() < 0 {
		text = "-" + strings.Join(parts, " - ")
	}
	return &form{text: text, fields: document.Record{document.Integers("denominators", denominators)}}, nil
}

func (c formChoice) engel(ctx context.Context, r *ask.Request, x rational.Number) (*form, error) {
	sign, err := x.Sign(ctx)
	if err != nil {
		return nil, err
	}
	_, isFraction := x.Fraction()
	_, _, inexact := x.Interval()
	count := defaultTerms
	if isFraction || inexact {
		count = math.MaxInt
	}
	terms, complete, err := x.Engel(ctx, cmp.Or(c.terms, count))
	if len(terms) == 0 && err != nil {
		return nil, err
	}
	list := document.Integers("terms", terms)
	text := strings.ReplaceAll(list.Text, " ", ", ")
	if !complete {
		text += ", ..."
	}
	f := &form{text: "engel[" + text + "]", fields: document.Record{list, document.Boolean("complete", complete)}}
	switch sign {
	case 0:
		f.text = "0"
	case -1:
		f.text = "-" + f.text
	}
	return f, r.RanOut(err, c.terms != 0)
}
