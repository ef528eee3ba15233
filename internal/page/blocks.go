package page

import (
	"cmp"
	"encoding/json"
	"io"
	"strings"

	"github.com/cfx/cfx/internal/document"
	"github.com/cfx/cfx/internal/page/mathml"
	"github.com/cfx/cfx/internal/question/ask"
	"github.com/cfx/cfx/rational"
)

// A blockLayout writes a document as a JSON list with an object for each part, or as nothing
// if it has none. Rows are written as they come, so a long table takes no more room than its text.
type blockLayout struct {
	out     *boundedBuffer
	note    noter
	form    *ask.Form // whose fields a text may name
	failure error     // that ended some rows or terms
}

func (f *filledForm) writeBlocks(out *boundedBuffer, d document.Document, note noter) error {
	l := &blockLayout{out: out, note: note, form: f.Form}
	d.Show(l)
	if out.kept.Len() > 0 {
		l.put("]")
	}
	return l.failure
}

func (l *blockLayout) put(text string) {
	_, _ = io.WriteString(l.out, text) // the buffer knows that it is full
}

// putJSON writes before, and then value as JSON.
func putJSON[T string | []string | cell | []cell | [][2]cell](l *blockLayout, before string, value T) {
	l.put(before)
	_ = json.NewEncoder(l.out).Encode(value) // the buffer knows that it is full
}

// A cell is a text, with its MathML if it is typeset.
type cell struct {
	Text string       `json:"text"`
	Math *mathml.Node `json:"math"`
}

// MarshalJSON writes a cell that is not typeset as its text alone, as there may be millions.
func (c cell) MarshalJSON() ([]byte, error) {
	type plain cell
	if c.Math == nil {
		return json.Marshal(c.Text)
	}
	return json.Marshal(plain(c))
}

// typesetRows is the number of rows of a table whose formulas are typeset.
const typesetRows = 500

func (l *blockLayout) cellOf(f document.Field, typeset bool) cell {
	switch {
	case f.IsFormula && typeset:
		return cell{f.Text, mathml.Formula(f.Text)}
	case f.IsFormula:
		return cell{Text: f.Text}
	}
	return cell{Text: worded(l.form, f.Text)}
}

// open starts a block of the given kind.
func (l *blockLayout) open(kind string) {
	separator := ","
	if l.out.kept.Len() == 0 {
		separator = "["
	}
	putJSON(l, separator+`{"kind":`, kind)
}

func (l *blockLayout) textBlock(kind, text string) {
	l.open(kind)
	putJSON(l, `,"text":`, text)
	l.put("}")
}

func (l *blockLayout) Headline(text string) { l.textBlock("headline", worded(l.form, text)) }
func (l *blockLayout) Sentence(text string) { l.textBlock("sentence", worded(l.form, text)) }
func (l *blockLayout) Code(text string)     { l.textBlock("code", text) }
func (l *blockLayout) Gap()                 { l.textBlock("gap", "") }

func (l *blockLayout) Formula(text, remark string) {
	l.open("formula")
	putJSON(l, `,"formula":`, cell{text, mathml.Formula(text)})
	putJSON(l, `,"text":`, strings.TrimLeft(remark, ", "))
	l.put("}")
}

func (l *blockLayout) Fields(style document.FieldStyle, fields ...document.Field) {
	var pairs [][2]cell
	for _, f := range fields {
		if f.Text != "" {
			pairs = append(pairs, [2]cell{{Text: f.Name}, l.cellOf(f, true)})
		}
	}
	if pairs == nil {
		return
	}
	l.open("fields")
	if style == document.Assigned {
		l.put(`,"style":"assigned"`)
	}
	putJSON(l, `,"fields":`, pairs)
	l.put("}")
}

// tableStyles names the styles that the page tells from plain columns under titles.
var tableStyles = map[document.TableStyle]string{
	document.Bare: "bare", document.Stacked: "stacked", document.FlushRight: "flush-right", document.FlushLeft: "flush-left",
}

func (l *blockLayout) Table(style document.TableStyle, t document.Table) (rows int, whole bool) {
	titles := t.Titles
	if titles == nil {
		titles = t.Columns
	}
	cells := make([]cell, len(t.Columns))
	for row, err := range t.Rows {
		if err != nil || l.out.isFull {
			l.failure = cmp.Or(err, errTooLong)
			break
		}
		before := ","
		if rows == 0 {
			l.open("table")
			putJSON(l, `,"style":`, cmp.Or(tableStyles[style], "columns"))
			putJSON(l, `,"titles":`, titles)
			before = `,"rows":[`
		}
		for i, name := range t.Columns {
			cells[i] = l.cellOf(row.Get(name), rows < typesetRows)
		}
		putJSON(l, before, cells)
		rows++
	}
	if rows > 0 {
		l.put("]}")
	}
	return rows, l.failure == nil
}

// Terms writes e as the command's JSON has it, unless not even its first term is known.
func (l *blockLayout) Terms(e *document.Expansion) {
	hasTerms := e.Terms.Len() > 0
	watched := *e
	if e.Stream != nil {
		watched.Stream = document.Map(e.Stream, func(batch rational.Batch) rational.Batch {
			hasTerms = true
			return batch
		})
	}
	asJSON, _ := commandFormat("json") // there is one
	text, err := asJSON.text(&watched, l.note)
	l.failure = cmp.Or(l.failure, err)
	if !hasTerms || text == "" {
		return
	}
	l.open("terms")
	l.put(`,"expansion":`)
	l.put(text)
	l.put("}")
}
