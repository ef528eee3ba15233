package scratch

import (
	"fmt"

	"github.com/cfx/cfx/internal/work"
)

// abortOn aborts with err, unless that is nil.
func abortOn(err error) {
	if err != nil {
		work.Abort(fmt.Errorf("%w\nThe finished passes are kept: once that is mended, the same command goes on from them", err))
	}
}

// must returns result, or aborts with err.
func must[T any](result T, err error) T {
	abortOn(err)
	return result
}
