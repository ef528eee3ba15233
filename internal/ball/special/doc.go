// Package special encloses the special functions: Γ, ζ, the error function, Lambert's W, the
// Bessel functions and the arithmetic–geometric mean.
//
// Like an operation of package ball, each rounds to the precision of its Calc, and returns a
// ball that holds the exact result for every point of its arguments.
package special
