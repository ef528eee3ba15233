package firmware

import (
	"cmp"
	"fmt"
	"hash/crc32"
	"math/big"
	"math/bits"
	"slices"
	"strings"

	"github.com/cfx/cfx/internal/document"
	"github.com/cfx/cfx/internal/question/ask"
	"github.com/cfx/cfx/internal/question/param"
	"github.com/cfx/cfx/internal/work/fault"
)

// A label is what a header says of itself.
type label struct {
	name    string   // starts its identifiers; it may be empty
	command []string // the words of the command line that made it
}

var nameInC = param.Pattern(`^[A-Za-z]\w*$`)

// checkName refuses a name that cannot start the identifiers in a header.
func checkName(name string) error {
	if name != "" && !nameInC().MatchString(name) {
		return fault.Invalid("--name must be a name in C: a letter, and then letters, digits or _")
	}
	return nil
}

// errNoHeader refuses to write a list of devices, or of peak errors, in C.
var errNoHeader = fault.Invalid("--format c needs a plan or a table")

// A header is a file of C that is being put together.
type header struct {
	title   string
	summary document.Record // holds no text that the user typed, so it is safe in a comment
	command []string        // that made it
	prefix  string          // of its macros
	guard   string
	body    strings.Builder
}

// source returns the text of h. Its include guard holds a checksum of the body, so that a second
// header of the same name is an error unless it says the same.
func (h *header) source() string {
	var b strings.Builder
	fmt.Fprintf(&b, "/* %s from cfx.\n *\n", h.title)
	for _, line := range append(h.summary, document.Text("command", commentedCommand(h.command))) {
		if line.Text != "" {
			fmt.Fprintf(&b, " * %-10s %s\n", line.Name, line.Text)
		}
	}
	sum := crc32.ChecksumIEEE([]byte(h.body.String()))
	fmt.Fprintf(&b, " */\n#if defined(%s) && %[1]s + 0 != 0x%08Xul\n", h.guard, sum)
	fmt.Fprintf(&b, "#error \"two different plans are named %s: give each its own --name\"\n#endif\n", h.prefix)
	fmt.Fprintf(&b, "#ifndef %s\n#define %[1]s 0x%08Xul\n\n%s\n#endif\n", h.guard, sum, h.body.String())
	return b.String()
}

// commentedCommand joins words into a shell line that cannot end or open a comment. Each such mark
// is within quotes, where two more part it and change nothing.
func commentedCommand(words []string) string {
	line := strings.NewReplacer("\n", " ", "\r", " ").Replace(ask.ShellLine(words))
	for _, mark := range []string{"*/", "/*", "??"} {
		for strings.Contains(line, mark) {
			line = strings.ReplaceAll(line, mark, mark[:1]+"''"+mark[1:])
		}
	}
	return line
}

func (h *header) printf(format string, args ...any) { fmt.Fprintf(&h.body, format, args...) }

func (h *header) define(name string, value uint64) { h.defineAs(name, fmt.Sprintf("%du", value)) }

func (h *header) defineAs(name, value string) {
	h.printf("#define %s_%s %s\n", h.prefix, strings.ToUpper(name), value)
}

// defineHertz defines name as the frequency f, unless f is nil, as a whole number or else as a fraction.
func (h *header) defineHertz(name string, f *big.Rat) {
	switch {
	case f == nil || max(f.Num().BitLen(), f.Denom().BitLen()) > 64:
	case f.IsInt():
		h.defineAs(name, f.Num().String()+"ul")
	default:
		h.defineAs(name, fmt.Sprintf("(%v.0 / %v.0)", f.Num(), f.Denom()))
	}
}

// A column is one member of an array of structs.
type column struct {
	name     string
	typeName string   // unless its values decide that
	suffix   string   // of its declaration, if it is an array itself
	cells    []string // its initialiser in each entry
	most     uint64   // its greatest value
}

func (c *column) add(value uint64, initialiser string) {
	c.cells = append(c.cells, initialiser)
	c.most = max(c.most, value)
}

func (c column) isConstant() bool {
	return c.suffix == "" && !slices.ContainsFunc(c.cells, func(cell string) bool { return cell != c.cells[0] })
}

// defineConstants defines the columns that never change, and returns the others. A struct
// needs a member, so the last is among those even if all are constant.
func (h *header) defineConstants(columns []column) (varying []column) {
	for i, c := range columns {
		if c.isConstant() {
			h.defineAs(c.name, c.cells[0])
		}
		if !c.isConstant() || i == len(columns)-1 && len(varying) == 0 {
			varying = append(varying, c)
		}
	}
	return varying
}

// cType returns the least type that holds the column.
func (c column) cType() string {
	width := 8
	for bits.Len64(c.most) > width {
		width *= 2
	}
	return cmp.Or(c.typeName, fmt.Sprintf("uint%d_t", width))
}

// member returns the name of the column in a struct.
func (c column) member() string {
	name := strings.ToLower(c.name)
	if name == "int" {
		return "integer"
	}
	return name
}

func (h *header) declareStruct(tag string, columns []column) {
	h.printf("\nstruct %s {\n", tag)
	for _, c := range columns {
		h.printf("\t%s %s%s;\n", c.cType(), c.member(), c.suffix)
	}
	h.printf("};\n\n")
}

// initialise ends the declaration of an array with the cells of columns, and a comment on each entry.
func (h *header) initialise(columns []column, comment func(entry int) string) {
	h.printf(" = {\n")
	cells := make([]string, len(columns))
	for entry := range columns[0].cells {
		for i, c := range columns {
			cells[i] = c.cells[entry]
		}
		h.printf("\t{%s}, /* %s */\n", strings.Join(cells, ", "), comment(entry))
	}
	h.printf("};\n")
}
