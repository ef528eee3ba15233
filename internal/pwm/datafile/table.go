// Package datafile reads the TOML files that describe timers and clock devices: their keys, and
// the formulas in their values.
//
// A reader asks for each key that it knows, and then calls [Value.CheckAllRead]. Any mistake
// aborts, as package work explains, with an error that names its line.
package datafile

import (
	"errors"
	"slices"
	"sort"
	"strings"

	"github.com/pelletier/go-toml/v2"
	"github.com/pelletier/go-toml/v2/unstable"

	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/internal/work/fault"
)

// Version is that of the format. A file states it.
const Version = "1"

// The limits of a file. That on brackets bounds its tables and lists, and so how deep they nest.
const (
	maxBytes    = 1 << 16
	maxBrackets = 1000
)

// A Value is a text, a number, a list or a table in a file. An absent one reads as empty.
type Value struct {
	Key  string
	Line int

	kind     kind
	text     string
	children []*Value // in the order of the file
	asked    []string // the keys of a table that a reader has asked for
}

type kind int

const (
	absent kind = iota
	scalar
	list
	table
)

// Parse returns the table of a whole file.
func Parse(text string) *Value {
	root := &Value{Line: 1, kind: table}
	if len(text) > maxBytes {
		root.Fail("the file is too long to describe one chip: the limit is %d bytes", maxBytes)
	}
	if strings.Count(text, "[")+strings.Count(text, "{") > maxBrackets {
		root.Fail("the file has over %d of the brackets [ and {: split it", maxBrackets)
	}
	// Decoding checks the rules of TOML. Only the parser knows the order and the lines.
	err := toml.Unmarshal([]byte(text), &map[string]any{})
	if bad, ok := errors.AsType[*toml.DecodeError](err); ok {
		root.Line, _ = bad.Position()
	}
	if err != nil {
		root.Fail("this is not TOML: %s", strings.TrimPrefix(err.Error(), "toml: "))
	}

	var b builder
	for offset := range len(text) {
		if text[offset] == '\n' {
			b.lineEnds = append(b.lineEnds, offset)
		}
	}
	var parser unstable.Parser
	parser.Reset([]byte(text))
	for current := root; parser.NextExpression(); {
		switch node := parser.Expression(); node.Kind {
		case unstable.Table:
			current = b.descend(root, node)
		case unstable.ArrayTable:
			tables := b.descend(root, node)
			tables.kind = list
			current = &Value{Key: tables.Key, Line: b.line, kind: table}
			tables.children = append(tables.children, current)
		default:
			b.fill(b.descend(current, node), node.Value())
		}
	}
	if version := root.Need("version"); version.Text() != Version {
		version.Fail("this cfx reads version %s of the format, not %s: use a newer cfx", Version, fault.Brief(version.Text()))
	}
	return root
}

// A builder makes values of the parser's nodes.
type builder struct {
	lineEnds []int
	line     int // of the latest key or text
}

func (b *builder) moveTo(node *unstable.Node) {
	b.line = 1 + sort.SearchInts(b.lineEnds, int(node.Raw.Offset))
}

// descend returns the value under from that the dotted key of node names. It makes each that is
// new a table.
func (b *builder) descend(from *Value, node *unstable.Node) *Value {
	for keys := node.Key(); keys.Next(); {
		b.moveTo(keys.Node())
		if from.kind == list {
			from = from.children[len(from.children)-1]
		}
		key := string(keys.Node().Data)
		if from.child(key) == nil {
			from.children = append(from.children, &Value{Key: key, Line: b.line, kind: table})
		}
		from = from.child(key)
	}
	return from
}

func (b *builder) fill(v *Value, node *unstable.Node) {
	switch node.Kind {
	case unstable.InlineTable:
		for members := node.Children(); members.Next(); {
			b.fill(b.descend(v, members.Node()), members.Node().Value())
		}
	case unstable.Array:
		v.kind = list
		for items := node.Children(); items.Next(); {
			if items.Node().Raw.Length > 0 {
				b.moveTo(items.Node())
			}
			item := &Value{Key: v.Key, Line: b.line, kind: table}
			v.children = append(v.children, item)
			b.fill(item, items.Node())
		}
	default:
		v.kind, v.text = scalar, string(node.Data)
	}
}

func (v *Value) child(key string) *Value {
	i := slices.IndexFunc(v.children, func(child *Value) bool { return child.Key == key })
	if i < 0 {
		return nil
	}
	return v.children[i]
}

// Fail aborts with a message about v, which takes format and args as [fmt.Sprintf] does.
func (v *Value) Fail(format string, args ...any) {
	work.Abort(fault.Within(fault.Invalid(format, args...), "line %d", v.Line))
}

// Given reports whether v is in the file.
func (v *Value) Given() bool { return v.kind != absent }

// IsTable reports whether v is a table, for a key that has a short and a long form.
func (v *Value) IsTable() bool { return v.kind == table }

// IsList is like IsTable, for a list.
func (v *Value) IsList() bool { return v.kind == list }

func (v *Value) expect(k kind) {
	if v.Given() && v.kind != k {
		v.Fail("%s must be %s", fault.Brief(v.Key), [...]string{scalar: "a text or a number", list: "a list, in [ ] or under [[ ]]", table: "a table"}[k])
	}
}

// Get returns the value of key in the table v, which may be absent.
func (v *Value) Get(key string) *Value {
	v.expect(table)
	v.asked = append(v.asked, key)
	child := v.child(key)
	if child == nil {
		return &Value{Key: key, Line: v.Line}
	}
	return child
}

// Need is like Get, for a key that must be there.
func (v *Value) Need(key string) *Value {
	child := v.Get(key)
	if child.Given() {
		return child
	}
	for _, other := range v.children {
		if !slices.Contains(v.asked, other.Key) && fault.Likeliest(other.Key, []string{key}) != "" {
			other.Fail("unknown key %q: did you mean %s?", other.Key, key)
		}
	}
	v.Fail("the table that starts here needs the key %s", key)
	return nil
}

// Members returns the values of the table v, in order, for a table whose keys the file chooses.
func (v *Value) Members() []*Value {
	v.expect(table)
	for _, child := range v.children {
		v.asked = append(v.asked, child.Key)
	}
	return v.children
}

// Items returns those of the list v.
func (v *Value) Items() []*Value {
	v.expect(list)
	return v.children
}

// Text returns the string v, or a number as it is written.
func (v *Value) Text() string {
	v.expect(scalar)
	return v.text
}

// Texts returns the text of each item of the list v.
func (v *Value) Texts() (texts []string) {
	for _, item := range v.Items() {
		texts = append(texts, item.Text())
	}
	return texts
}

// Bool returns the truth value v.
func (v *Value) Bool() bool {
	if v.Given() && v.Text() != "true" && v.Text() != "false" {
		v.Fail("%s must be true or false", v.Key)
	}
	return v.text == "true"
}

// CheckAllRead fails at the first key in v that no reader has asked for.
func (v *Value) CheckAllRead() {
	for _, child := range v.children {
		if v.kind == table && !slices.Contains(v.asked, child.Key) {
			child.Fail("unknown key %q: %s", fault.Brief(child.Key), suggest(child.Key, v.asked))
		}
		child.CheckAllRead()
	}
}

// suggest returns the likeliest of the known names for typed, or else all of them.
func suggest(typed string, known []string) string {
	likeliest := fault.Likeliest(typed, known)
	if likeliest != "" {
		return "did you mean " + likeliest + "?"
	}
	return "here there may be " + strings.Join(slices.Compact(slices.Sorted(slices.Values(known))), ", ")
}
