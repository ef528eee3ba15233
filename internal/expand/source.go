// Package expand finds the terms of the regular continued fraction of a
// rational, an interval or a real.
package expand

import (
	"context"
	"errors"
	"io"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/work"
)

// A Source produces the terms of one number, in order.
type Source interface {
	// Next appends terms to dst: at least one, and about d.Terms if it can. With
	// the last term of a finite expansion it returns io.EOF. Terms appended
	// along with any error are proven like the rest.
	Next(ctx context.Context, dst *arith.Terms, d Demand) error
}

// A Demand is what a reader asks of a Source.
type Demand struct {
	// Terms is how many it wants now, at least 1.
	Terms int
	// Ahead is how many it expects to read from here on, over several calls, or 0
	// if it will stop after Terms. A source that must prepare its terms at some
	// cost, as a real must be enclosed, prepares the greater of the two.
	Ahead int
}

// NeedsChecks reports whether d is for so many terms that the run has to check itself.
func (d Demand) NeedsChecks() bool { return BitsFor(max(d.Terms, d.Ahead)) >= arith.CheckedBits }

// A Cursor reads a source term by term. It asks for batches that grow with the
// count so far, and expects to read as many terms again as it has read, so the
// total cost stays in proportion to one bulk expansion.
type Cursor struct {
	src   Source
	batch arith.Terms // the latest that src gave
	at    int         // how much of batch has been read
	count int         // the terms that src has given in all
	err   error       // what src returned with batch, held back until that is read
}

// NewCursor returns a cursor before the first term of src.
func NewCursor(src Source) *Cursor { return &Cursor{src: src} }

// Batch returns the next one or more terms, or else io.EOF or why it cannot.
func (c *Cursor) Batch(ctx context.Context) (arith.Terms, error) {
	if c.at == c.batch.Len() && c.err == nil {
		work.Check(ctx)
		c.batch = arith.Terms{}
		c.at = 0
		c.err = c.src.Next(ctx, &c.batch, Demand{Terms: max(c.count/4, 16), Ahead: c.count})
		c.count += c.batch.Len()
	}
	if c.at == c.batch.Len() {
		return arith.Terms{}, c.err
	}
	rest := c.batch.Slice(c.at, c.batch.Len())
	c.at = c.batch.Len()
	return rest, nil
}

// Empty reports whether the next batch has yet to be computed.
func (c *Cursor) Empty() bool { return c.at == c.batch.Len() && c.err == nil }

// Ended reports whether every term of a finite expansion has been read.
func (c *Cursor) Ended() bool { return c.at == c.batch.Len() && errors.Is(c.err, io.EOF) }

// Unread puts the last n terms of the latest batch back.
func (c *Cursor) Unread(n int) { c.at -= n }

// Known returns a source of the given terms, which ends with the error end.
func Known(terms arith.Terms, end error) Source { return &known{terms, end} }

type known struct {
	terms arith.Terms
	end   error
}

func (k *known) Next(_ context.Context, dst *arith.Terms, d Demand) error {
	n := min(d.Terms, k.terms.Len())
	dst.Extend(k.terms.Slice(0, n))
	k.terms = k.terms.Slice(n, k.terms.Len())
	if k.terms.Len() == 0 {
		return k.end
	}
	return nil
}

// Batch is the most terms that a source working term by term should append in
// one call, so that its caller can stop in time.
const Batch = 1 << 16
