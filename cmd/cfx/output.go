package main

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"iter"
	"slices"
	"strings"
	"time"
	"unicode/utf8"
)

// The formats. Every command writes the first three.
const (
	formatText  = "text"
	formatJSON  = "json"
	formatCSV   = "csv"
	formatLines = "lines"
	formatLaTeX = "latex"
	formatBFile = "bfile"
	formatC     = "c"
)

// A printer is the one output layer. A failure to write is kept, and ends every
// loop over rows; finish reports it.
type printer struct {
	*bufio.Writer
	format  string
	input   string // the current one of many inputs
	answers int
	headed  bool
	failure error // of the rows of the current answer
	flushed time.Time
}

func newPrinter(w io.Writer, format string) *printer {
	return &printer{Writer: bufio.NewWriterSize(w, 64<<10), format: format, flushed: time.Now()}
}

// put writes the strings, and reports whether the output is still open.
func (p *printer) put(parts ...string) bool {
	var err error
	for _, s := range parts {
		_, err = p.WriteString(s)
	}
	return err == nil
}

func (p *printer) printf(format string, args ...any) { p.put(fmt.Sprintf(format, args...)) }

// finish flushes the output. A failure to write outranks err.
func (p *printer) finish(err error) error {
	if failure := p.Flush(); failure != nil {
		return failure
	}
	return err
}

// print writes an answer, which is partial if it comes with an error, and
// returns the first error of the answer, its rows or the writing.
func (p *printer) print(ans answer, err error) error {
	if ans.fields == nil && ans.table == nil {
		return err
	}
	p.failure = nil
	if p.answers++; p.answers > 1 && p.format != formatJSON && p.format != formatCSV && !p.oneLine(ans) {
		p.put("\n")
	}
	switch own := ans.own[p.format]; {
	case own != nil:
		own(p)
	case p.format == formatJSON:
		p.jsonObject(p.withInput(ans.fields, p.input))
		p.put("\n")
	case p.format == formatCSV:
		p.csv(ans)
	case p.format == formatLines:
		for r := range p.each(ans.table.rows) {
			p.put(r.get(ans.table.line), "\n")
		}
	case ans.text != nil:
		ans.text(p)
	default:
		p.aligned(ans.table.columns, ans.table.columns, ans.table.rows)
	}
	if _, failure := p.Write(nil); failure != nil {
		return failure
	}
	if err == nil {
		err = p.failure
	}
	return err
}

// oneLine reports whether many answers like this need no blank line between them.
func (p *printer) oneLine(ans answer) bool {
	return ans.short && p.format == formatText || p.format == formatLaTeX
}

// withInput puts the input first, where there are many.
func (p *printer) withInput(r record, input string) record {
	if p.input == "" {
		return r
	}
	return append(record{text("input", input)}, r...)
}

// each yields the rows until one fails or the output closes. Rows that come
// slowly are shown as they come.
func (p *printer) each(rows iter.Seq2[record, error]) iter.Seq[record] {
	return func(yield func(record) bool) {
		for r, err := range rows {
			if err != nil {
				p.failure = err
				return
			}
			if !yield(r) || !p.put("") {
				return
			}
			if time.Since(p.flushed) > 200*time.Millisecond {
				if p.flushed = time.Now(); p.Flush() != nil {
					return
				}
			}
		}
	}
}

func (p *printer) jsonValue(f field) {
	switch {
	case f.nested != nil:
		f.nested(p)
	case !f.quoted && f.text == "":
		p.put("null")
	case !f.quoted:
		p.put(f.text)
	case isPlain(f.text):
		p.put(`"`, f.text, `"`)
	default:
		escaped, _ := json.Marshal(f.text) // a string always encodes
		p.put(string(escaped))
	}
}

// isPlain reports whether s can stand between quotes as it is.
func isPlain(s string) bool {
	for i := range len(s) {
		if s[i] < ' ' || s[i] == '"' || s[i] == '\\' || s[i] >= utf8.RuneSelf {
			return false
		}
	}
	return true
}

func (p *printer) jsonObject(r record) {
	p.put("{")
	for i, f := range r {
		if i > 0 {
			p.put(",")
		}
		p.put(`"`, f.name, `":`)
		p.jsonValue(f)
	}
	p.put("}")
}

func (p *printer) jsonList(rows iter.Seq2[record, error], item func(record)) {
	separator := ""
	p.put("[")
	for r := range p.each(rows) {
		p.put(separator)
		item(r)
		separator = ","
	}
	p.put("]")
}

func (p *printer) csv(ans answer) {
	t := ans.table
	if t == nil {
		plain := slices.DeleteFunc(slices.Clone(ans.fields), func(f field) bool { return f.nested != nil })
		t = &table{rows: rowsOf([]record{plain}, func(r record) record { return r })}
		for _, f := range plain {
			t.columns = append(t.columns, f.name)
		}
	}
	// A spreadsheet would run text that starts like a formula.
	input := p.input
	if strings.IndexAny(input, "=+-@\t") == 0 {
		input = "'" + input
	}
	if !p.headed {
		p.headed = true
		p.csvRow("input", t.columns, func(name string) string { return name })
	}
	for r := range p.each(t.rows) {
		p.csvRow(input, t.columns, r.get)
	}
}

func (p *printer) csvRow(input string, columns []string, cell func(name string) string) {
	if p.input != "" {
		p.put(csvCell(input), ",")
	}
	for i, name := range columns {
		if i > 0 {
			p.put(",")
		}
		p.put(csvCell(cell(name)))
	}
	p.put("\n")
}

func csvCell(s string) string {
	for _, special := range []byte{',', '"', ';', '\n', '\r'} {
		if strings.IndexByte(s, special) >= 0 {
			return `"` + strings.ReplaceAll(s, `"`, `""`) + `"`
		}
	}
	return s
}

// aligned writes the columns of the rows as a table under the titles. The first
// rows set the widths, so that a long table still streams.
func (p *printer) aligned(titles, columns []string, rows iter.Seq2[record, error]) {
	const sampleRows, widest = 200, 48
	widths, held := make([]int, len(columns)), [][]string{titles}
	release := func() {
		for _, cells := range held {
			for i, cell := range cells {
				widths[i] = max(widths[i], min(utf8.RuneCountInString(cell[:min(len(cell), 4*widest)]), widest))
			}
		}
		for _, cells := range held {
			var line strings.Builder
			for i, cell := range cells {
				line.WriteString(strings.Repeat(" ", max(widths[i]-utf8.RuneCountInString(cell), 0)+min(2*i, 2)) + cell)
			}
			p.put(strings.TrimRight(line.String(), " "), "\n")
		}
		held = held[:0]
	}
	n := 0
	for r := range p.each(rows) {
		cells := make([]string, len(columns))
		for i, name := range columns {
			cells[i] = r.get(name)
		}
		if held, n = append(held, cells), n+1; n >= sampleRows {
			release()
		}
	}
	if n > 0 {
		release()
	}
}
