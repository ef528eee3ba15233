// Package rational computes exact continued fractions, and what follows from
// them: convergents, best approximations and solutions of Pell's equation.
//
// Start from a [Number], made by [Parse] or by a constructor such as [Pi] or
// [FromRat]. Its [Number.Terms] and [Number.Convergents] are lazy and unbounded;
// [Number.Expand] and [Number.Convergent] are the quickest ways to many terms
// and to one distant convergent. There is no precision to choose: every term,
// fraction and digit is proven, and where that is impossible the error matches
// [ErrUndecided].
//
// All values are immutable and safe for concurrent use, and zero values work.
// Arguments are never changed or kept, and results are the caller's to change.
// A function that takes a context stops soon after the context ends, and returns
// its error. No input causes a panic.
//
// Terms count from a₀, which is the floor also for a negative number. A finite
// expansion never ends in 1, unless it is [1]. An iterator yields at most one
// error, and then ends.
package rational
