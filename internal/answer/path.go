package answer

import (
	"cmp"
	"context"
	"math"

	"github.com/cfx/cfx/rational"
)

// A PathRequest asks for the path to X in the Stern–Brocot tree.
type PathRequest struct {
	X    rational.Number
	Runs int
	// FromPath says that X was given as a path, so that its end is what is wanted.
	FromPath bool
}

// A Path leads from 1 to a number.
type Path struct {
	remarks
	Runs string             // as [rational.Number.Path] gives them
	End  *rational.Fraction // nil unless the number is rational
	// Back says that the answer is End, and not the runs.
	Back bool
}

// Ask finds the path.
func (q PathRequest) Ask(ctx context.Context) (_ *Path, err error) {
	r := new(Path)
	limit := defaultTerms
	end, finite := q.X.Fraction()
	if finite {
		r.End = &end
		r.Back = q.FromPath
		limit = math.MaxInt
	}
	r.Runs, err = q.X.Path(ctx, cmp.Or(q.Runs, limit))
	if r.Runs == "" {
		return nil, err
	}
	return r, r.ranOut(err, q.Runs != 0)
}
