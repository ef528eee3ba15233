package cli

import (
	"bufio"
	"fmt"
	"io"
	"iter"
	"time"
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
		p.lines(ans.table)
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

func (p *printer) lines(t *table) {
	for r := range p.each(t.rows) {
		p.put(r.get(t.line), "\n")
	}
}

// labelled writes a line of a description, unless the value is empty.
func (p *printer) labelled(label, value string) {
	if value != "" {
		p.printf("%-11s%s\n", label, value)
	}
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
func (p *printer) each(rows rowSeq) iter.Seq[record] {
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

// withOutput runs act with a.out open on standard output or on the -o file. A
// result that is cut short never replaces a file.
func (a *app) withOutput(act func() error) error {
	if a.outputPath == "" {
		a.out = newPrinter(a.messages.beside(a.stdout), a.format)
		return a.out.finish(act())
	}
	d, err := a.drafts.Create(a.outputPath)
	if err != nil {
		return err
	}
	a.out = newPrinter(d, a.format)
	err = a.out.finish(act())
	suffix := ""
	switch code := exitCode(err); {
	case a.ctx.Err() != nil:
		return a.ctx.Err()
	case err == nil:
	case !d.Written() || code != exitInput && code != exitUndecided:
		return err
	case d.SpareSuffix() != "":
		suffix = d.SpareSuffix()
		a.note("%s is unchanged; the partial result is in %[1]s%s", a.outputPath, suffix)
	}
	if failure := d.Commit(suffix); failure != nil {
		return failure
	}
	return err
}
