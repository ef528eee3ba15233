package answer

import (
	"context"
	"io"

	"github.com/cfx/cfx/rational"
)

// An IdentifyRequest asks what a decimal probably is. It holds the text, since the
// digits that were written set the precision.
type IdentifyRequest struct{ Decimal string }

// An Identity lists the matches, the most convincing first. There is at least one.
type Identity struct {
	remarks
	Matches []rational.Match
}

// Ask finds the matches.
func (q IdentifyRequest) Ask(ctx context.Context) (*Identity, error) {
	matches, err := rational.Identify(ctx, q.Decimal)
	if err != nil {
		return nil, err
	}
	return &Identity{Matches: matches}, nil
}

// A FitRequest asks for the rational function behind a table of n and rounded f(n).
type FitRequest struct{ Table io.Reader }

// A Fit is a function, and the number of rows that confirm it.
type Fit struct {
	remarks
	Function rational.Function
	Spare    int
}

// Ask reads the table and finds the function.
func (q FitRequest) Ask(ctx context.Context) (*Fit, error) {
	f, spare, err := rational.Fit(ctx, q.Table)
	if err != nil {
		return nil, err
	}
	return &Fit{Function: f, Spare: spare}, nil
}
