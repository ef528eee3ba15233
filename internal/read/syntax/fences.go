package syntax

import (
	"slices"
	"strings"
)

// A fence is a pair of brackets that stands for a function.
type fence struct{ opener, closer, function string }

var fences = []fence{
	{"⌊", "⌋", "floor"}, {`\lfloor`, `\rfloor`, "floor"},
	{"⌈", "⌉", "ceil"}, {`\lceil`, `\rceil`, "ceil"},
	{"|", "|", "abs"}, {`\lvert`, `\rvert`, "abs"},
}

// nextFence returns the fence that the next symbol could open.
func (s scanner) nextFence() (f fence, ok bool) {
	s.space()
	if !strings.ContainsRune(`⌊⌈|\`, s.peek()) {
		return f, false
	}
	for _, f := range fences {
		if s.sees(f.opener) {
			return f, true
		}
	}
	return f, false
}

func (s scanner) seesFenceCloser() bool {
	return slices.ContainsFunc(fences, func(f fence) bool { return s.sees(f.closer) })
}

// seesFenceAsFactor reports whether a fence opens next, after an operand.
//
// A bar there could open or close: |a|b|c| is |a|·b·|c| or |a·|b|·c|. So it opens only
// if it is the first bar, or if \left says so, and otherwise closes. A text that parses
// by this rule has no second reading: that could only turn some of its closing bars into
// opening ones, and would leave too few to close.
func (s scanner) seesFenceAsFactor() bool {
	f, ok := s.nextFence()
	if !ok || f.opener != f.closer {
		return ok
	}
	gap := s.space()
	return strings.Contains(gap, `\left`) || strings.LastIndexByte(s.text[:s.at], '|') < 0
}

// fenced reads the fence f and what it holds.
func (p *parser) fenced(f fence) (phrase, error) {
	start := p.at
	p.take(f.opener)
	inner, err := p.enclosed(f.closer)
	p.operations++
	return phrase{Node: &Call{position: p.place(start), Name: f.function, Args: []Node{inner}}, start: start}, err
}
