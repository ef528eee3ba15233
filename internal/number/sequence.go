package number

import (
	"context"
	"errors"
	"io"
	"iter"
	"math/big"
	"runtime"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball"
	"github.com/cfx/cfx/internal/expand"
)

// A sequence keeps the terms that a caller's iterator has given so far.
//
// The iterator runs once, on a goroutine of its own. A reader can then leave when its context
// is done, and need not be on the thread of the first reader, as iter.Pull may demand.
type sequence struct {
	turn chan struct{} // holds a token while a reader uses the fields below

	start   func()
	wanted  chan<- struct{} // asks for one term
	given   <-chan given
	pending bool // a term was asked for, and its reader has left
	terms   arith.Terms
	end     error // io.EOF, or why the next term is bad
}

// A given is a term, or else the end of them.
type given struct {
	term *big.Int
	end  error
}

// FromSequence returns the number with these regular terms, which it reads as they are needed.
func FromSequence(terms iter.Seq[*big.Int]) Value {
	wanted, answers := make(chan struct{}, 1), make(chan given, 2) // room for a term that nobody takes, and the end
	s := &sequence{turn: make(chan struct{}, 1), wanted: wanted, given: answers}
	s.start = func() { go produce(terms, wanted, answers) }
	runtime.AddCleanup(s, func(wanted chan struct{}) { close(wanted) }, wanted)
	x := Opaque("sequence", func(c ball.Calc) ball.Ball { return expand.Enclose(c, &sequenceSource{sequence: s}) })
	x.sequence = s
	return x
}

// produce answers each request on wanted with the next of the terms, until wanted is closed.
func produce(terms iter.Seq[*big.Int], wanted <-chan struct{}, answers chan<- given) {
	end := invalid("the sequence of terms was cut off")
	defer func() {
		if cause := recover(); cause != nil {
			end = invalid("the sequence of terms panicked: %v", cause)
		}
		answers <- given{end: end}
	}()
	<-wanted
	index := 0
	for term := range terms {
		if term == nil || index > 0 && term.Sign() <= 0 {
			end = invalid("term %d of the sequence is %v, and must be an integer, at least 1 after the first", index, term)
			return
		}
		answers <- given{term: arith.Copy(term)}
		index++
		if _, more := <-wanted; !more {
			return
		}
	}
	end = io.EOF
	if index == 0 {
		end = invalid("a continued fraction needs at least one term")
	}
}

// read returns at least count terms, or else all that there are and why they end.
func (s *sequence) read(ctx context.Context, count int) (arith.Terms, error) {
	select {
	case s.turn <- struct{}{}:
		defer func() { <-s.turn }()
	case <-ctx.Done():
		return arith.Terms{}, ctx.Err()
	}
	if s.start != nil {
		s.start()
		s.start = nil
	}
	for s.terms.Len() < count && s.end == nil {
		if !s.pending {
			s.wanted <- struct{}{}
			s.pending = true
		}
		select {
		case g := <-s.given:
			s.pending = false
			s.add(g)
		case <-ctx.Done():
			return arith.Terms{}, ctx.Err()
		}
	}
	return s.terms.Slice(0, s.terms.Len()), s.end
}

// add takes in g. A finite expansion that ends in 1 gets its short form.
func (s *sequence) add(g given) {
	s.end = g.end
	last := s.terms.Len() - 1
	switch {
	case g.end == nil:
		s.terms.Append(g.term)
	case errors.Is(g.end, io.EOF) && last > 0 && arith.IsOne(s.terms.At(last)):
		merged := arith.Add(s.terms.At(last-1), arith.One)
		s.terms = s.terms.Slice(0, last-1)
		s.terms.Append(merged)
	}
}

// A sequenceSource gives the terms of a sequence. It stays two terms behind what it has read,
// since a last term of 1 would change the one before it.
type sequenceSource struct {
	*sequence
	count int // of the terms that it has given
}

func (s *sequenceSource) Next(ctx context.Context, dst *arith.Terms, d expand.Demand) error {
	until := s.count + min(d.Terms, expand.Batch)
	terms, end := s.read(ctx, until+2)
	if end == nil || terms.Len() > until {
		end = nil
	} else {
		until = max(terms.Len(), s.count)
	}
	if until > s.count {
		dst.Extend(terms.Slice(s.count, until))
	}
	s.count = until
	return end
}

// shortSequence is the most terms that are read to learn whether a sequence ends.
const shortSequence = 64

// Resolved returns v as a rational if it is a sequence that is known to end, or ends soon.
// No enclosure could show that such a number equals a fraction.
func Resolved(ctx context.Context, v Value) Value {
	x, formula := v.(*Real)
	if !formula || x.sequence == nil {
		return v
	}
	terms, end := x.sequence.read(ctx, shortSequence+1)
	if !errors.Is(end, io.EOF) {
		return v
	}
	return Rational{terms.Matrix(ctx).Convergent()}
}
