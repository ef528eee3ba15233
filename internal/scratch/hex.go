package scratch

import (
	"context"
	"crypto/sha256"
	"fmt"
	"io"
	"math"
	"os"
	"slices"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/eval"
	"github.com/cfx/cfx/internal/expand"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/read/saved"
	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/internal/work/fault"
)

// A file of hexadecimal digits needs no chain. Its digits over a power of two are the pair, so
// the first pass of a round copies them, and the terms follow. A round takes as many digits as
// its precision asks for. After the round that takes them all, the input has run out.

// A hexFile is what a scan of such a file found.
type hexFile struct {
	saved.HexLayout
	path    string
	bytes   int64
	sum     [sha256.Size]byte
	residue arith.Residue // of the digits, so that a second scan checks the first
}

// headWords is how much of a file is held in memory, and copiedWords how much is copied at once.
const (
	headWords   = 1 << 8
	copiedWords = 1 << 12
)

// ReadHex checks the hexadecimal digits in r, and makes them the number whose terms d finds. It
// returns the interval that the first of them give.
func (d *Dir) ReadHex(ctx context.Context, r io.Reader) (number.Value, error) {
	file, ok := r.(*os.File)
	if !ok || !must(file.Stat()).Mode().IsRegular() {
		return nil, fault.Invalid("--scratch reads the digits more than once, so it cannot take them from a pipe or an argument: save them, and give @FILE")
	}
	work.Report(ctx, "checking the digits", 0, 0)
	var head []uint64
	hex, err := scanHex(ctx, file, func(word uint64) {
		if len(head) < headWords {
			head = append(head, word)
		}
	})
	const mostWhole = headWords * saved.WordDigits
	switch {
	case err != nil:
		return nil, err
	case hex.Whole > mostWhole:
		return nil, fault.New(fault.ErrTooLarge, "with --scratch, at most %d digits may stand before the point", mostWhole)
	case hex.Digits > math.MaxInt/8:
		return nil, fault.New(fault.ErrTooLarge, "so many digits need a 64-bit system")
	}
	d.hex = &hex
	return eval.HexValue(ctx, head, hex.HexLayout, false), nil
}

// scanHex reads all of file, and passes its words to use, the highest first.
func scanHex(ctx context.Context, file *os.File, use func(uint64)) (hex hexFile, err error) {
	hash := sha256.New()
	var last [1]uint64
	hex.HexLayout, err = saved.ScanHex(ctx, io.TeeReader(file, hash), func(word uint64) {
		last[0] = word
		hex.residue = hex.residue.Shifted(64).Plus(arith.WordsResidue(last[:]))
		use(word)
	})
	hex.path = file.Name()
	hex.bytes = must(file.Seek(0, io.SeekCurrent))
	hash.Sum(hex.sum[:0])
	return hex, err
}

// bits returns the precision of the whole file.
func (h *hexFile) bits() int { return 4 * int(h.Digits) }

// hexTerms is [Dir.Terms] for the file of d, whose first digits give the interval head.
func (d *Dir) hexTerms(ctx context.Context, head number.Value, count int) expand.Source {
	d.claim(ctx, fmt.Sprintf("at most %d terms of a hexadecimal file of %d bytes (SHA-256 %x)", count, d.hex.bytes, d.hex.sum))
	if d.hex.bits() <= 64*headWords {
		return head.Terms(ctx)
	}
	typical := int(float64(d.hex.bits())/expand.BitsPerTerm*1.02) + expand.Batch
	precision := expand.BitsFor(count) + float64(4*d.hex.Whole+64*headWords)
	return d.newRun(ctx, run{planned: min(count, typical), wanted: count, firstPrecision: int(min(precision, float64(d.hex.bits())))})
}

// prepareHexPass returns an error if no pass can find another term in the file. If the file has
// given more terms than are typical, it plans for more.
func (r *run) prepareHexPass() error {
	if r.state.Stage == exhausted && r.state.Precision == r.hex.bits() {
		return number.RanOut("another term")
	}
	if r.state.Found >= r.planned {
		r.planned = min(2*r.state.Found, r.wanted)
	}
	return nil
}

// startFromHex begins a round with the pair that the first c.Precision bits of the file make.
//
// All the digits give the number to one unit of the last, either way. If some are left out,
// they and that unit add up to at most one unit of the last digit that is kept.
func (r *run) startFromHex(ctx context.Context, c *checkpoint) {
	words := (int64(c.Precision) + 63) / 64
	u := r.reversed(ctx, r.copyHex(ctx, words), words)
	point := 64*words - 4*r.hex.Whole
	top := arith.Shift(arith.One, int(point%64))
	if r.hex.Negative {
		top = arith.Neg(top)
	}
	v := r.create(1)
	defer v.file.Close() //nolint:errcheck // only after a failure, as finish closes it
	zeros := make([]uint64, copiedWords)
	for left := point / 64; left > 0; left -= copiedWords {
		abortOn(v.write(zeros[:min(left, copiedWords)]))
	}
	abortOn(v.write(arith.TwosComplement(top)))
	c.Pair = [2]long{u, r.finish(v)}
	arith.Require(c.Pair[1].Residue == arith.ResidueOf(top).Shifted(point/64*64))
	c.Error = 4*r.hex.Whole - int64(c.Precision) + 1
	c.Stage = expanding
}

// copyHex returns the given number of words from the start of the file, as the second result of
// the current pass. They are in the order of the file, which is the reverse of a long's.
func (r *run) copyHex(ctx context.Context, words int64) long {
	file := must(os.Open(r.hex.path))
	defer func() { _ = file.Close() }() // nothing was written
	w := r.create(1)
	defer w.file.Close() //nolint:errcheck // only after a failure, as finish closes it
	var block []uint64
	again, err := scanHex(ctx, file, func(word uint64) {
		if len(block) == copiedWords {
			abortOn(w.write(block))
			block = block[:0]
		}
		if words > 0 {
			block = append(block, word)
			words--
		}
	})
	abortOn(err)
	if again.sum != r.hex.sum {
		abortOn(fmt.Errorf("%s has changed during the run", r.hex.path))
	}
	arith.Require(again == *r.hex)
	abortOn(w.write(append(block, 0)))
	return r.finish(w)
}

// reversed returns the natural number x, taken to have the given number of words, with those in
// reverse order. That is the first result of the current pass.
func (d *Dir) reversed(ctx context.Context, x long, words int64) long {
	in := d.open(x)
	defer in.close()
	w := d.create(0)
	defer w.file.Close() //nolint:errcheck // only after a failure, as finish closes it
	for end := words; end > 0; end -= copiedWords {
		work.Check(ctx)
		block := make([]uint64, min(end, copiedWords))
		copy(block, arith.TwosComplement(in.block(end-int64(len(block)), len(block), false)))
		slices.Reverse(block)
		abortOn(w.write(block))
	}
	arith.Require(in.residue == x.Residue)
	abortOn(w.write([]uint64{0}))
	return d.finish(w)
}
