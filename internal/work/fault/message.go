package fault

import (
	"errors"
	"fmt"
	"slices"
	"strings"
)

// A Parameter is the name of a question's parameter, such as clock. The command calls it
// --clock, and the page calls it by the label of its field.
type Parameter string

// String returns the flag for p.
func (p Parameter) String() string { return "--" + string(p) }

// A Message is a text that may refer to parameters: by a flag in its format, or by an
// argument of type [Parameter]. Other arguments are quoted as they are, so a user's own text
// is never taken for a reference.
type Message struct {
	format string
	args   []any
}

// Messagef returns the message that [fmt.Sprintf] would make of format and args.
func Messagef(format string, args ...any) Message { return Message{format, args} }

// Plain returns a message of text, which must quote nothing that a user typed.
func Plain(text string) Message { return Message{format: literal(text)} }

// literal returns the format that prints as text.
func literal(text string) string { return strings.ReplaceAll(text, "%", "%%") }

// String returns m with each parameter as its flag.
func (m Message) String() string { return fmt.Sprintf(m.format, m.args...) }

// Spell returns m with each parameter p as name(p).
func (m Message) Spell(name func(Parameter) string) string {
	args := slices.Clone(m.args)
	for i, arg := range args {
		switch arg := arg.(type) {
		case Parameter:
			args[i] = name(arg)
		case Message:
			args[i] = arg.Spell(name)
		case error:
			args[i] = Spell(arg, name)
		}
	}
	pieces := strings.Split(m.format, "--")
	for i := 1; i < len(pieces); i++ {
		rest := strings.TrimLeft(pieces[i], "abcdefghijklmnopqrstuvwxyz0123456789-")
		p := Parameter(strings.TrimSuffix(pieces[i], rest))
		if p == "" {
			pieces[i] = "--" + rest
		} else {
			pieces[i] = literal(name(p)) + rest
		}
	}
	return fmt.Sprintf(strings.Join(pieces, ""), args...)
}

// Spell returns the text of err with each parameter p as name(p).
func Spell(err error, name func(Parameter) string) string {
	f, ok := errors.AsType[*failure](err)
	if !ok {
		return err.Error()
	}
	// Any error around f holds its text, and adds no reference.
	return strings.Replace(err.Error(), f.text, f.message.Spell(name), 1)
}

// Within returns err after the place where it arose, which format and args describe. It
// returns nil if err is nil.
func Within(err error, format string, args ...any) error {
	if err == nil {
		return nil
	}
	return New(err, "%v: %v", Messagef(format, args...), err)
}
