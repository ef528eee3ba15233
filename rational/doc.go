// Package rational computes exact continued fractions, and what follows from
// them: convergents, best approximations and solutions of Pell's equation.
//
// Start from a [Number], made by [Parse] or by a constructor such as [Pi] or
// [FromRat]. Its [Number.Terms] and [Number.Convergents] are lazy and unbounded;
// [Number.Expand] and [Number.Convergent] are the quickest ways to many terms
// and to one distant convergent, and [Number.Batches] to more terms than fit in memory.
// There is no precision to choose: every term,
// fraction and digit is proven, and where that is impossible the error matches
// [ErrUndecided].
//
// All values are immutable and safe for concurrent use, and zero values work.
// Integers and slices are never changed or kept, and results are the caller's to change.
// A function that takes a context stops soon after the context ends, and returns
// its error. No input causes a panic.
//
// Every result can be saved as JSON, and read back. A Number, a Fraction and an Expansion
// are saved as text that [Parse] reads. The verbs of [fmt] for floats work on the first
// two, and are correctly rounded.
//
// Terms count from a₀, which is the floor also for a negative number. A finite
// expansion never ends in 1, unless it is [1]. An iterator yields at most one
// error, and then ends.
//
// # Calls that can be long without a context
//
// Arithmetic and functions on a Number do their exact work at once. [Number.Pow],
// [Number.Factorial], [Number.Gamma], [Number.Binomial] and [Number.Zeta] can make millions
// of digits from a short argument. Any of the others is long on long operands, or where it
// has to tell an argument from the edge of its domain. Start the chain from
// [Number.WithContext] to cancel or limit it. That also serves for the b0 of [Generalised].
//
// Each of these has a twin that takes a context:
//
//   - [Parse], [Root], [FromTerms], [Sqrt], and UnmarshalText of a Number or a Fraction:
//     [Parser.Parse].
//   - [Number.Format] with many digits: [Number.Round].
//   - [PellSolutions.Classes], and so its MarshalJSON: [PellSolutions.All].
//   - UnmarshalJSON of solutions: Solve, on the saved equation.
//
// The rest take near-linear time in the size of what they are given or return.
//
// # What a large call does to the process
//
// Products of more than a few thousand digits are shared between up to GOMAXPROCS
// goroutines. One that runs out of work spins for up to a millisecond, waiting for more,
// and then exits; none outlives a call for longer than that. To leave cores free, lower
// GOMAXPROCS.
//
// On Linux the scratch space of large products is mapped outside the Go heap. It shows in
// the resident size but not in [runtime.MemStats], and GOMEMLIMIT does not count it; the
// mapping is much larger than the part in use. It is given back some seconds after the
// last such product. The kernel is asked for huge pages behind it and behind large
// results. The tables of the transform, about a tenth of the largest scratch space, stay
// for the life of the process. The garbage collector's settings are never changed.
package rational
