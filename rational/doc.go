// Package rational computes exact continued fractions, convergents, best
// rational approximations, and the integer solutions of Pell's and other
// quadratic equations.
//
// A [Number] is a real number. Create one with [Parse], or with a constructor
// such as [Pi] or [FromRat], and then call its methods:
//
//   - [Number.Terms] and [Number.Convergents] iterate lazily, without bound.
//   - [Number.Expand] is the fastest way to many terms.
//   - [Number.Batches] streams more terms than fit in memory.
//   - [Number.Convergent] is the fastest way to one distant convergent.
//
// There is no precision to choose. Every term, fraction and digit is proven.
// If a result cannot be proven, the error matches [ErrUndecided].
//
// # Where to start
//
//   - Other numbers: [Generalised] and [FromSequence]. [Parse] also reads
//     patterns such as "[2; (1, 2k, 1)]", and functions such as hyper.
//   - The best fraction: [Number.Approximate], [ApproximateInt64] and
//     [SimplestFloat64].
//   - The rule behind terms, digits or a sequence: [Number.Pattern],
//     [Identifier] and [Fitter]. For a power series, [Pade].
//   - Other forms: [Fraction.Repeating], [Fraction.Egyptian] and [Number.Engel].
//   - Residues: [Fraction.Residue], and [Reconstruct] for the way back.
//   - Equations and units: [Pell], [PellField] and [ParseEquation].
//
// # Conventions
//
// All values are immutable and safe for concurrent use. Zero values are ready
// to use. Functions never modify or retain the integers and slices passed to
// them, and the caller may modify those returned. No input causes a panic.
//
// A function that takes a context stops soon after the context is done, and
// returns the context's error. An iterator yields at most one error, and then
// ends.
//
// Terms are numbered from a₀, which is the floor of the number, even if the
// number is negative. A finite expansion never ends in 1, unless it is [1].
//
// Every result can be encoded and decoded with encoding/json and encoding/gob.
// A Number, a [Fraction] and an [Expansion] are encoded as text that [Parse]
// reads. A Number and a Fraction also accept the floating-point verbs of [fmt],
// and print correctly rounded digits.
//
// # Slow calls that take no context
//
// The arithmetic methods and functions of a Number do their exact work
// immediately. [Number.Pow], [Number.Factorial], [Number.Gamma],
// [Number.Binomial] and [Number.Zeta] can produce millions of digits from a
// small argument. The others are slow if an operand is large, or very close to
// the edge of the function's domain. To cancel or limit a chain of operations,
// start it with [Number.WithContext]. For [Generalised], set the context on b0.
//
// These calls have an alternative that takes a context:
//
//   - For [Parse], [Root], [FromTerms], [Sqrt], and the UnmarshalText of a
//     Number or a Fraction, use [Parser.Parse].
//   - For [Number.Format] with many digits, use [Number.Round].
//   - For [PellSolutions.Classes] and [PellSolutions.MarshalJSON], use
//     [PellSolutions.All].
//   - For the UnmarshalJSON of solutions, call Solve on the saved equation.
//
// All other calls take near-linear time in the size of their arguments and
// results.
//
// # Effects of large calls on the process
//
// A product of more than a few thousand digits is shared between up to
// GOMAXPROCS goroutines. An idle goroutine spins for up to a millisecond,
// waiting for more work, and then exits. None outlives a call for longer than
// that. To leave cores free, lower GOMAXPROCS.
//
// On Linux, the scratch space of large products is mapped outside the Go heap.
// It counts towards the resident size, but not towards [runtime.MemStats] or
// GOMEMLIMIT. The mapping is much larger than the part in use, and is released
// a few seconds after the last large product. The package asks the kernel for
// huge pages for the scratch space and for large results.
//
// The tables of the number-theoretic transform remain until the process exits.
// They take about a tenth of the largest scratch space. The package never
// changes the garbage collector's settings.
package rational
