package ask

import (
	"cmp"
	"context"
	"slices"

	"github.com/cfx/cfx/internal/document"
	"github.com/cfx/cfx/internal/question/param"
	"github.com/cfx/cfx/internal/work/fault"
	"github.com/cfx/cfx/rational"
)

// A Form is a question whose parameters are being filled in.
type Form struct {
	Definition
	question  Question
	given     []entry // in order
	parser    rational.Parser
	precision int
}

// An entry is a text that a parameter was given.
type entry struct {
	name fault.Parameter
	text string
}

// NewForm returns the empty form of q. It has the parameters of q, and those that all
// questions share.
func NewForm(q Question) *Form {
	f := &Form{Definition: q.Define(), question: q}
	own := f.Params
	f.Params = nil
	f.Add(own...)
	if f.ReadsNumbers {
		holds := param.Named(&f.parser.Holds, rational.TermList, rational.DecimalDigits, rational.OneInteger, rational.HexDigits)
		f.Add(
			Param{Name: "inexact", Label: "Inexact decimals", Value: param.Switch(&f.parser.Inexact),
				Help: "take a decimal as known to one unit in its last place"},
			Param{Name: "whole", Label: "Whole number", Value: param.Switch(&f.parser.Whole),
				Help: "take a file of terms or digits, or a bare list, as all of the number, not its start"},
			Param{Name: "holds", Label: "Integers are", Value: holds,
				Help: "what the integers in a file are, if the file does not make that clear"})
	}
	f.Add(Param{Name: "max-precision", Label: "Precision limit", Value: param.Count(&f.precision),
		Help: "`BITS` to spend on a question that does not settle (default 2^18)"})
	return f
}

// Add gives f more parameters, and sets them to their defaults.
func (f *Form) Add(params ...Param) {
	for _, p := range params {
		if p.Value.Default != "" {
			_ = p.Value.Read(p.Value.Default) // a test reads every default
		}
	}
	f.Params = append(f.Params, params...)
}

// Find returns the parameter with the given name or synonym.
func (f *Form) Find(name string) (p Param, ok bool) {
	for _, p := range f.Params {
		if p.Name == name || slices.Contains(p.Synonyms, name) {
			return p, true
		}
	}
	return p, false
}

// Set reads text into p, which is a parameter of f.
func (f *Form) Set(p Param, text string) error {
	f.given = append(f.given, entry{fault.Parameter(p.Name), text})
	return p.Value.Read(text)
}

// Check refuses a wrong number of arguments, a parameter with two values, and parameters
// that do not go together.
func (f *Form) Check(args []string) error {
	return cmp.Or(f.checkArity(args), f.checkPairs(f.repeated), f.checkPairs(f.excluded))
}

func (f *Form) checkArity(args []string) error {
	switch arity := f.Argument.Arity; {
	case arity == None && len(args) > 0:
		return fault.Invalid("%s takes only flags, not the argument %q", f.Name, fault.Brief(args[0]))
	case arity != None && len(args) == 0:
		return fault.Invalid("%s needs %s", f.Name, f.Argument.Wanted)
	case arity != OneOrMore && len(args) > 1:
		return fault.Invalid("%s takes one argument, not %d: put quotes around one that has spaces", f.Name, len(args))
	}
	return nil
}

// checkPairs returns the first error that check finds in two entries.
func (f *Form) checkPairs(check func(first, second entry) error) error {
	for i, first := range f.given {
		if slices.ContainsFunc(f.given[:i], func(e entry) bool { return e.name == first.name }) {
			continue
		}
		for _, second := range f.given[i+1:] {
			err := check(first, second)
			if err != nil {
				return err
			}
		}
	}
	return nil
}

func (f *Form) repeated(first, second entry) error {
	p, _ := f.Find(string(first.name))
	if first.name != second.name || first.text == second.text || p.Value.IsList {
		return nil
	}
	return fault.Invalid("%v is given twice, as %q and as %q: leave one out", first.name, fault.Brief(first.text), fault.Brief(second.text))
}

func (f *Form) excluded(first, second entry) error {
	for _, e := range f.Exclusions {
		if first.name != second.name && slices.Contains(e.Names, string(first.name)) && slices.Contains(e.Names, string(second.name)) {
			return fault.Invalid("%v and %v do not go together, since %v: leave one out", first.name, second.name, e.Why)
		}
	}
	return nil
}

// Start ends the filling in. It returns the context in which to ask, which limits the work to
// the given bytes of memory, or with 0 to what is available.
func (f *Form) Start(ctx context.Context, memory int64) (context.Context, error) {
	ctx = rational.WithLimits(ctx, rational.Limits{Precision: f.precision, Memory: memory})
	if f.Prepare == nil {
		return ctx, nil
	}
	return ctx, f.Prepare(ctx)
}

// Ask answers the question for r, as [Question.Ask] does.
func (f *Form) Ask(ctx context.Context, r *Request) (document.Document, error) {
	r.Parser = f.parser
	return f.question.Ask(ctx, r)
}

// Chip describes the chip that f names, or returns nil for a question about none.
func (f *Form) Chip(ctx context.Context, r *Request) *Chip {
	about, ok := f.question.(AboutAChip)
	if !ok {
		return nil
	}
	return new(about.Chip(ctx, r))
}
