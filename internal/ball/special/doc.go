// Package special encloses the special functions: Γ, ζ, the error function, Lambert's W, the
// Bessel and hypergeometric functions, the exponential integral, and the arithmetic–geometric
// mean with the elliptic integral E.
//
// Like an operation of package ball, each rounds to the precision of its Calc, and returns a
// ball that holds the exact result for every point of its arguments.
package special
