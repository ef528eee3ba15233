package arith

import (
	"sync"

	"github.com/cfx/cfx/internal/arith/ntt"
	"github.com/cfx/cfx/internal/arith/school"
)

// crossovers are the sizes, in 64-bit words, at which one method takes over from
// another. BenchmarkCalibrate measures them.
type crossovers struct {
	school   int // shorter factor from which package school is used
	product  int // shorter factor from which a lone product is transformed
	shared   int // the same where several products share their transforms
	division int // shorter of divisor and quotient from which Newton's method is used
	decimal  int // size from which decimal conversion splits in two
	lehmer   int // size of the matrix up to which Reduce works word by word
	gcd      int // size of the pair up to which GCD does
}

var thresholds = sync.OnceValue(func() *crossovers {
	const never = 1 << 20
	switch name := ntt.Name(); {
	case name == "ifma" && school.Fast:
		return &crossovers{school: 18, product: 320, shared: 170, division: 80, decimal: 40, lehmer: 48, gcd: 700}
	case name == "ifma", name == "avx2":
		return &crossovers{school: never, product: 160, shared: 80, division: 400, decimal: 60, lehmer: 96, gcd: 1000}
	case name == "neon": // estimated, not measured: between those of avx2 and portable
		return &crossovers{school: never, product: 480, shared: 180, division: 1200, decimal: 60, lehmer: 128, gcd: 1000}
	}
	return &crossovers{school: never, product: 900, shared: 280, division: 2400, decimal: 60, lehmer: 128, gcd: 1000}
})

// smallWords is below every crossover, and spares small operands the look-up.
const smallWords = 4

// parallelWords is the size of a subproblem from which its halves go to two cores.
const parallelWords = 1 << 9
