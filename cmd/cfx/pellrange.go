package main

import (
	"bytes"
	"cmp"
	"errors"
	"iter"
	"math/big"
	"runtime"
	"strings"
	"time"

	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/rational"
)

// A pellBlock is the output for some consecutive D.
type pellBlock struct {
	bytes.Buffer
	leaders []pellLeader
	notes   []string
	err     error
}

// A pellLeader is a D whose x exceeds those before it in its block.
type pellLeader struct {
	x        string
	from, to int // its part of the output
}

// longer compares two decimals.
func longer(x, y string) bool { return cmp.Or(len(x)-len(y), cmp.Compare(x, y)) > 0 }

// pellRange solves and formats blocks of D on all cores, and writes them in order.
func (a *app) pellRange(lo *big.Int, last string, o *pellOptions) error {
	hi, err := a.integer(last)
	switch {
	case err != nil:
		return err
	case lo.Cmp(hi) > 0:
		return badInput("the range is empty: give the lower end first")
	case o.steps || o.classes && a.format != formatJSON || a.out.input != "":
		return badInput("a range goes with neither --steps nor -, and with --classes only in JSON")
	}
	if a.format == formatCSV {
		a.out.csvRow("", o.rangeColumns(), func(name string) string { return name })
	}
	total, record := new(big.Int).Sub(hi, lo), ""
	blocks := make([]pellBlock, 8*runtime.GOMAXPROCS(0))
	for d, size := lo, int64(1); d.Cmp(hi) <= 0; {
		start := time.Now()
		work.For(a.ctx, true, len(blocks), func(i int) {
			from := new(big.Int).Add(d, big.NewInt(int64(i)*size))
			a.solveBlock(&blocks[i], consecutive(from, hi, size), o)
		})
		for i := range blocks {
			if err := a.writeBlock(&blocks[i], o.records, &record); err != nil {
				return err
			}
		}
		// A round takes about a tenth of a second, however hard each D is.
		d = new(big.Int).Add(d, big.NewInt(int64(len(blocks))*size))
		if took := time.Since(start); took < 50*time.Millisecond {
			size = min(2*size, 256)
		} else if err := a.out.Flush(); err != nil {
			return err
		} else if took > 200*time.Millisecond {
			size = (size + 1) / 2
		}
		if total.IsInt64() {
			work.Report(a.ctx, "D", new(big.Int).Sub(d, lo).Int64(), total.Int64())
		}
	}
	return nil
}

// consecutive yields up to n integers from first on, and none past last.
func consecutive(first, last *big.Int, n int64) iter.Seq[*big.Int] {
	return func(yield func(*big.Int) bool) {
		for i := range n {
			if d := new(big.Int).Add(first, big.NewInt(i)); d.Cmp(last) > 0 || !yield(d) {
				return
			}
		}
	}
}

func (o *pellOptions) rangeColumns() []string {
	columns := []string{"d"}
	if o.solves() {
		columns = append(columns, "x", "y")
	}
	if o.regulator {
		columns = append(columns, "regulator", "norm", "digits")
	}
	return columns
}

func (a *app) solveBlock(b *pellBlock, ds iter.Seq[*big.Int], o *pellOptions) {
	b.Reset()
	b.leaders, b.notes = b.leaders[:0], nil
	p, columns := newPrinter(b, a.format), o.rangeColumns()
	defer func() { b.err = p.finish(b.err) }()
	for d := range ds {
		r := a.solvePell(d, o)
		if o.regulator && errors.Is(r.err, rational.ErrInvalid) {
			continue // a square has no regulator
		}
		if r.err != nil {
			b.err = within("D = "+d.String(), r.err)
			return
		}
		b.notes = append(b.notes, r.notes...)
		if o.records && !b.leads(&r, p) {
			continue
		}
		if a.format == formatJSON {
			b.err = p.print(r.answer(o), nil)
		} else {
			b.err = p.pellRows(r, o, columns)
		}
		if b.err != nil {
			return
		}
		if o.records {
			b.leaders[len(b.leaders)-1].to = b.Len() + p.Buffered()
		}
	}
}

// leads reports whether the least x of r exceeds all before it in the block.
func (b *pellBlock) leads(r *pellResult, p *printer) bool {
	for s := range p.each(r.solutions) {
		if n := len(b.leaders); n == 0 || longer(s[0].text, b.leaders[n-1].x) {
			b.leaders, r.solutions = append(b.leaders, pellLeader{x: s[0].text, from: b.Len() + p.Buffered()}), single(s)
			return true
		}
		break
	}
	return false
}

// pellRows writes a line for each solution, which starts with D.
func (p *printer) pellRows(r pellResult, o *pellOptions, columns []string) error {
	rows := r.solutions
	if !o.solves() {
		rows = single(nil)
	}
	separator := map[bool]string{false: " ", true: ","}[p.format == formatCSV]
	for s, err := range rows {
		if err != nil {
			return err
		}
		for i, f := range append(append(append(make(record, 0, 6), integer("d", r.d)), s...), r.regulator...) {
			if i > 0 {
				p.put(separator)
			}
			if p.format == formatText {
				p.put(strings.Replace(columns[i], "d", "D", 1-min(i, 1)), "=")
			}
			p.put(f.text)
		}
		p.put("\n")
	}
	return nil
}

func (a *app) writeBlock(b *pellBlock, records bool, record *string) (err error) {
	if !records {
		_, err = a.out.Write(b.Bytes())
	}
	for _, l := range b.leaders {
		if longer(l.x, *record) && err == nil {
			*record = l.x
			_, err = a.out.Write(b.Bytes()[l.from:l.to])
		}
	}
	for _, note := range b.notes {
		a.note("%s", note)
	}
	return cmp.Or(err, b.err)
}
