package scratch

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"math/big"
	"os"
	"slices"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/internal/work/memory"
)

// A long is an integer in a file of the directory, as 64-bit words in two's complement, the
// lowest first. It has no words of sign. The zero value is 0, and has no file.
type long struct {
	File     string
	Words    int64
	Negative bool
	Bits     int64         // of its size, which is from 2^(Bits−1) to 2^Bits
	Residue  arith.Residue // checks both the file and the arithmetic that made it
}

// A longReader reads the blocks of a long.
type longReader struct {
	long
	file *os.File
	// residue is that of the blocks that were read, each at its place.
	residue arith.Residue
}

func (d *Dir) open(x long) *longReader {
	r := &longReader{long: x}
	if x.Words > 0 {
		r.file = must(os.Open(d.path(x.File)))
	}
	return r
}

func (r *longReader) close() { _ = r.file.Close() } // nothing was written, and a nil file does no harm

// block returns the n words from the given one on. The last block of a number, which must reach
// its end, has its sign. So the blocks add up to it.
func (r *longReader) block(from int64, n int, last bool) *big.Int {
	stored := int(max(min(int64(n), r.Words-from), 0))
	words := memory.Uncleared(n + 1)[:stored]
	if stored > 0 {
		must(r.file.ReadAt(arith.WordBytes(words), 8*from))
	}
	for r.Negative && len(words) < n {
		words = append(words, math.MaxUint64)
	}
	x := arith.FromTwosComplement(words, r.Negative && last)
	r.residue = r.residue.Plus(arith.ResidueOf(x).Shifted(64 * from))
	return x
}

// readUpTo reads the words before end, only for their residue.
func (r *longReader) readUpTo(ctx context.Context, end int64) {
	const blockWords = 1 << 15
	for from := int64(0); from < end; from += blockWords {
		work.Check(ctx)
		r.block(from, int(min(blockWords, end-from)), false)
	}
}

// upper returns x/2^(64·from), rounded down.
func (d *Dir) upper(x long, from int64) *big.Int {
	r := d.open(x)
	defer r.close()
	from = min(from, x.Words)
	return r.block(from, int(x.Words-from), true)
}

// checkLong aborts unless the file of x holds it.
func (d *Dir) checkLong(ctx context.Context, x long) {
	info, err := os.Stat(d.path(x.File))
	if x.Words > 0 && (err != nil || info.Size() != 8*x.Words) {
		work.Abort(d.damaged(x.File))
	}
	r := d.open(x)
	defer r.close()
	r.readUpTo(ctx, x.Words)
	r.block(x.Words, 0, true)
	if r.residue != x.Residue {
		work.Abort(d.damaged(x.File))
	}
}

// A longWriter writes the blocks of a long, in order.
type longWriter struct {
	name    string
	file    *os.File
	written int64
	residue arith.Residue // of the words as a natural number
	// ends[0] is the place after the last word that is not 0, and ends[1] likewise for −1. One of
	// them is the length without the words of sign.
	ends     [2]int64
	negative bool // as the latest word has it

	flushing background
	flushed  int64 // the words that were written when the last flush started
}

// create starts the file for result 0 or 1 of the current pass, as which says. It writes over a
// file of that name, which a failed pass may have left, or else over a spare. The pass before
// must be saved, as that finds the spares.
func (d *Dir) create(which int) *longWriter {
	name := fmt.Sprintf("cfx-%d-%d.words", d.state.Pass+1, which)
	_, err := os.Stat(d.path(name))
	if err != nil && len(d.spares) > 0 {
		abortOn(os.Rename(d.path(d.spares[0]), d.path(name)))
		d.spares = d.spares[1:]
	}
	d.spares = slices.DeleteFunc(d.spares, func(spare string) bool { return spare == name })
	return &longWriter{name: name, file: must(os.OpenFile(d.path(name), os.O_WRONLY|os.O_CREATE, 0o666))}
}

func (w *longWriter) write(words []uint64) error {
	w.residue = w.residue.Plus(arith.WordsResidue(words).Shifted(64 * w.written))
	for i, sign := range [2]uint64{0, math.MaxUint64} {
		end := len(words)
		for end > 0 && words[end-1] == sign {
			end--
		}
		if end > 0 {
			w.ends[i] = w.written + int64(end)
		}
	}
	w.written += int64(len(words))
	w.negative = int64(words[len(words)-1]) < 0
	_, err := w.file.Write(arith.WordBytes(words))
	return cmp.Or(err, w.flush())
}

// flush now and then has the disk start on what is written. The system would wait for the
// checkpoint to ask, and the next pass would then wait for the disk.
func (w *longWriter) flush() error {
	const flushedWords = 1 << 21
	if w.written-w.flushed < flushedWords || w.flushing.isBusy() {
		return nil
	}
	err := w.flushing.wait()
	w.flushed = w.written
	w.flushing.start(w.file.Sync)
	return err
}

// finish closes the file, whose last word holds the sign, and returns its number.
func (d *Dir) finish(w *longWriter) long {
	x := long{File: w.name, Words: w.ends[0], Residue: w.residue}
	if w.negative {
		x = long{File: w.name, Words: w.ends[1], Negative: true, Residue: w.residue.Minus(arith.Residue(1).Shifted(64 * w.written))}
	}
	abortOn(w.flushing.wait())
	abortOn(w.file.Truncate(8 * x.Words))
	abortOn(w.file.Close())
	top := max(x.Words-2, 0)
	x.Bits = 64*top + int64(d.upper(x, top).BitLen())
	return x
}

// store returns a long for the short number x, as one of the two results of the current pass.
func (d *Dir) store(which int, x *big.Int) long {
	w := d.create(which)
	abortOn(w.write(arith.TwosComplement(x)))
	return d.finish(w)
}

// multiply returns m·(u, v), where u and v are the pair without its drop lowest words. It holds
// blocks of blockWords. This is the one way in which long numbers change.
func (d *Dir) multiply(ctx context.Context, m arith.Matrix, pair [2]long, drop int64, blockWords int) [2]long {
	residues := m.Residues()
	var readers [2]*longReader
	var writers [2]*longWriter
	var kept [2]arith.Residue // what u and v should have
	for i, x := range pair {
		readers[i], writers[i] = d.open(x), d.create(i)
		defer readers[i].close()
		defer writers[i].file.Close() //nolint:errcheck // only after a failure, as finish closes it
		readers[i].readUpTo(ctx, drop)
		kept[i] = x.Residue.Minus(readers[i].residue).Shifted(-64 * drop)
	}
	product := arith.NewBlockProduct(m)
	defer product.Release()
	var writing background // one block is written while the next is multiplied
	defer writing.wait()   //nolint:errcheck // only after a failure
	write := func(blocks [2][]uint64) {
		abortOn(writing.wait())
		writing.start(func() error { return cmp.Or(writers[0].write(blocks[0]), writers[1].write(blocks[1])) })
	}
	end := max(pair[0].Words, pair[1].Words, drop+1)
	for from := drop; from < end; from += int64(blockWords) {
		n := int(min(int64(blockWords), end-from))
		last := from+int64(n) == end
		blocks := [2]*big.Int{readers[0].block(from, n, last), readers[1].block(from, n, last)}
		write(product.Next(arith.WithoutChecks(ctx), blocks, n))
	}
	write(product.Rest())
	abortOn(writing.wait())
	next := [2]long{d.finish(writers[0]), d.finish(writers[1])}
	u, v := residues.Apply(kept[0], kept[1])
	arith.Require(next[0].Residue == u && next[1].Residue == v)
	return next
}
