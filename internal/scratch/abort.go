package scratch

import (
	"fmt"

	"github.com/cfx/cfx/internal/work"
)

// check aborts with err, unless that is nil.
func check(err error) {
	if err != nil {
		work.Abort(fmt.Errorf("%w\nThe finished passes are kept: once that is mended, the same command goes on from them", err))
	}
}

// must returns result, after a check of err.
func must[T any](result T, err error) T {
	check(err)
	return result
}
