package expand

import (
	"errors"
	"io"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball"
	"github.com/cfx/cfx/internal/work"
)

// Enclose returns a ball around the number whose regular terms src gives. It aborts with any
// error of src.
//
// The number is within 1/q² of each convergent p/q. A term a multiplies q by at least a, and
// two terms multiply it by at least 2. That says about how many to read, and q itself gives the
// radius. The first two terms only set the magnitude.
func Enclose(c ball.Calc, src Source) ball.Ball {
	var terms arith.Terms
	var err error
	for bits, batch := 0, 2; bits < c.Prec && err == nil; batch = max(terms.Len()/8, 1) { // the bits of q²
		work.Check(c.Ctx)
		counted := max(terms.Len(), 2)
		err = src.Next(c.Ctx, &terms, Demand{Terms: batch})
		for i := counted; i < terms.Len(); i++ {
			bits += max(2*terms.At(i).BitLen()-2, 1)
		}
	}
	if err != nil && !errors.Is(err, io.EOF) {
		work.Abort(err)
	}
	m := terms.Matrix(c.Ctx)
	convergent := c.Frac(m.Convergent())
	if err != nil {
		return convergent
	}
	return c.Add(convergent, ball.Within(2-2*int64(m.C.BitLen())))
}
