package eval

import (
	"context"
	"io"
	"math/big"
	"slices"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/read/saved"
	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/internal/work/memory"
)

// ReadHex returns the number whose hexadecimal digits are in r. Unless exact is set, it is known
// to one unit in its last place, either way. Only the memory limits its length.
func ReadHex(ctx context.Context, r io.Reader, exact bool) (number.Value, error) {
	const (
		copies      = 24      // of the digits: for the two ends, and their comparison
		checkedEach = 1 << 16 // words
	)
	var words []uint64
	layout, err := saved.ScanHex(ctx, r, func(word uint64) {
		if len(words) == cap(words) && len(words) >= checkedEach {
			err := memory.Afford(ctx, copies*8*float64(len(words)), "reading so many digits")
			if err != nil {
				work.Abort(err)
			}
		}
		words = append(words, word)
	})
	if err != nil {
		return nil, err
	}
	return HexValue(ctx, words, layout, exact), nil
}

// HexValue is like [ReadHex], for the first words that [saved.ScanHex] gave. It may change them.
func HexValue(ctx context.Context, words []uint64, layout saved.HexLayout, exact bool) number.Value {
	room := saved.WordDigits * int64(len(words))
	digits := min(layout.Digits, room)
	slices.Reverse(words)
	n := arith.Shift(arith.FromTwosComplement(words, false), -4*int(room-digits))
	if layout.Negative {
		n = arith.Neg(n)
	}
	at := func(n *big.Int) arith.Frac { return arith.Scaled(ctx, n, 4*int(layout.Whole-digits), 0) }
	if exact {
		return number.Rational{Frac: at(n)}
	}
	return number.Interval{Lo: at(arith.Sub(n, arith.One)), Hi: at(arith.Add(n, arith.One))}
}
