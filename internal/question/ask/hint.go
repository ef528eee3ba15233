package ask

import (
	"errors"
	"fmt"

	"github.com/cfx/cfx/internal/work/fault"
	"github.com/cfx/cfx/rational"
)

// A hinted error comes with the way out.
type hinted struct {
	error
	hint string
}

func (h hinted) Unwrap() error { return h.error }

// WithHint returns err with a hint of its own, which format and args make as
// [fmt.Sprintf] does. An empty one says that there is none.
func WithHint(err error, format string, args ...any) error {
	return hinted{err, fmt.Sprintf(format, args...)}
}

// Hint returns the way out of err, which is empty if none is known.
func Hint(err error) string {
	const overrideMemory = "To override the check of memory, set --max-memory."
	h, own := errors.AsType[hinted](err)
	hopeless := errors.Is(err, rational.ErrInexact) || errors.Is(err, fault.ErrUnprovable)
	switch {
	case errors.Is(err, rational.ErrMemory) && h.hint != "":
		return h.hint + "\n" + overrideMemory
	case errors.Is(err, rational.ErrMemory):
		return overrideMemory
	case errors.Is(err, fault.ErrContent):
		return "Say which with --holds terms, --holds digits or --holds integer."
	case !own && errors.Is(err, rational.ErrUndecided) && !hopeless:
		return "To look further, raise --max-precision (in bits; the default is 2^18)."
	}
	return h.hint
}
