package cli

import (
	"bytes"
	"cmp"
	"errors"
	"math/big"
	"runtime"
	"slices"
	"time"

	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/rational"
)

// A pellBlock is the output for some consecutive D.
type pellBlock struct {
	text    bytes.Buffer
	out     *printer // writes to text
	leaders []pellLeader
	notes   []string
	err     error
}

// A pellLeader is a D whose x exceeds those before it in its block.
type pellLeader struct {
	x    string
	from int // where its output starts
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
	if total.BitLen() > 12 {
		work.PrepareHeap(a.ctx, 32<<20)
	}
	blocks := make([]pellBlock, 8*runtime.GOMAXPROCS(0))
	for d, size := lo, int64(1); d.Cmp(hi) <= 0; {
		start := time.Now()
		at := func(i int) *big.Int { return new(big.Int).Add(d, big.NewInt(int64(i)*size)) }
		work.For(a.ctx, true, len(blocks), func(i int) {
			end := at(i + 1)
			a.solveBlock(&blocks[i], at(i), slices.MinFunc([]*big.Int{end.Sub(end, big.NewInt(1)), hi}, (*big.Int).Cmp), o)
		})
		for i := range blocks {
			if err := a.writeBlock(&blocks[i], o.records, &record); err != nil {
				return err
			}
		}
		// A round stays short, however hard each D is.
		d = at(len(blocks))
		if took := time.Since(start); took < 50*time.Millisecond {
			size = min(2*size, 512)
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

func (a *app) solveBlock(b *pellBlock, lo, hi *big.Int, o *pellOptions) {
	if b.out == nil {
		b.out = newPrinter(&b.text, a.format)
	}
	b.text.Reset()
	b.leaders, b.notes = b.leaders[:0], nil
	if plain := !o.regulator && !o.rhs.set() && !o.modulus.set() && !o.count.set(); plain && a.format != formatJSON {
		b.err = b.out.finish(a.sweepBlock(b, lo, hi, o))
		return
	}
	for d := lo; d.Cmp(hi) <= 0 && b.err == nil; d = new(big.Int).Add(d, big.NewInt(1)) {
		r := a.solvePell(d, o)
		b.notes = append(b.notes, r.notes...)
		if !o.regulator || !errors.Is(r.err, rational.ErrInvalid) { // a square has no regulator
			b.err = within("D = "+d.String(), cmp.Or(r.err, b.add(r, o)))
		}
	}
	b.err = b.out.finish(b.err)
}

// sweepBlock is the quick way for the least solutions with N = 1.
func (a *app) sweepBlock(b *pellBlock, lo, hi *big.Int, o *pellOptions) error {
	for s, err := range rational.PellRange(a.ctx, lo, hi) {
		if err != nil {
			return pellHint(err)
		}
		if x := integer("x", s.X); !o.records || b.leads(x.text) {
			b.out.pellRow(integer("d", s.D), x, integer("y", s.Y))
		}
	}
	return nil
}

// add writes the result for one D.
func (b *pellBlock) add(r pellResult, o *pellOptions) error {
	if r.err != nil {
		return nil
	}
	if o.records {
		leads := false
		for s := range b.out.each(r.solutions) {
			leads, r.solutions = b.leads(s[0].text), single(s)
			break
		}
		if !leads {
			return nil
		}
	}
	if b.out.format == formatJSON {
		return b.out.print(r.answer(o), nil)
	}
	if !o.solves() {
		r.solutions = single(nil)
	}
	for s, err := range r.solutions {
		if err != nil {
			return err
		}
		b.out.pellRow(slices.Concat(record{integer("d", r.d)}, s, r.regulator)...)
	}
	return nil
}

// leads reports whether x exceeds all before it in the block, and if so marks the
// output from here on as its own.
func (b *pellBlock) leads(x string) bool {
	if n := len(b.leaders); n > 0 && !longer(x, b.leaders[n-1].x) {
		return false
	}
	b.leaders = append(b.leaders, pellLeader{x, b.text.Len() + b.out.Buffered()})
	return true
}

// pellRow writes one line of a range. Its values are numbers, and need no quotes.
func (p *printer) pellRow(fields ...field) {
	separator := " "
	if p.format == formatCSV {
		separator = ","
	}
	for i, f := range fields {
		if i == len(fields)-1 {
			separator = "\n"
		}
		if p.format == formatText {
			p.put(f.name, "=")
		}
		p.put(f.text, separator)
	}
}

// writeBlock writes a block or, for records, its end from the first new record on.
func (a *app) writeBlock(b *pellBlock, records bool, record *string) error {
	text := b.text.Bytes()
	if records {
		from := len(text)
		if i := slices.IndexFunc(b.leaders, func(l pellLeader) bool { return longer(l.x, *record) }); i >= 0 {
			from, *record = b.leaders[i].from, b.leaders[len(b.leaders)-1].x
		}
		text = text[from:]
	}
	_, err := a.out.Write(text)
	for _, note := range b.notes {
		a.note("%s", note)
	}
	return cmp.Or(err, b.err)
}
