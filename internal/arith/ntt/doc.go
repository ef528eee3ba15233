// Package ntt multiplies long integers by a number-theoretic transform.
//
// An integer is a polynomial with its words for coefficients, taken at x = 2⁶⁴.
// The product of the polynomials is found modulo three primes just below 2⁵⁰, and
// put together by the Chinese remainder theorem. That is exact as long as no
// coefficient reaches the product of the primes, which [Sums] makes sure of.
//
// # The tree of factors
//
// A product with at most N coefficients is its own remainder modulo xᴺ − 1. That
// modulus splits again and again, as x²ʰ − w² = (xʰ − w)(xʰ + w), and a remainder
// splits with it at little cost. If X and Y are its halves,
//
//	X + xʰ·Y  is  U = X + wY  modulo xʰ − w,  and  V = X − wY  modulo xʰ + w.
//
// This is a butterfly. It loses nothing, since X = (U + V)/2 and Y = (U − V)/2w.
// So both factors are taken down the tree, their small remainders are multiplied,
// and the result is brought up again, in about N·log N operations.
//
// Number the nodes of each layer from 0. Node j has the modulus x²ʰ − wⱼ², and its
// children are the nodes 2j and 2j+1 of the next layer. So w₀ = 1, w₂ⱼ² = wⱼ and
// w₂ⱼ₊₁² = −wⱼ. The primes are 1 modulo 2³⁰, so that these square roots exist.
//
// # An example
//
// Take 21·13 in base ten, which is (1 + 2x)(3 + x), modulo 17, where w₁ = 4:
//
//	                    x⁴ − 1
//	           x² − 1            x² + 1
//	        x − 1   x + 1     x − 4   x + 4
//
//	1 + 2x    3      16         9      10     down to the leaves
//	3 + x     4       2         7      16
//	product  12      15        12       7
//	           5 + 7x            1 + 7x       and up again
//	                 3 + 7x + 2x²
//
// No coefficient can reach 17, so these are the true ones, and the product is 273.
//
// # What the tree allows
//
// The wⱼ are the same whatever N is, which has three uses:
//
//   - One table of wⱼ serves every length, and a node needs one entry of it.
//   - A product with L coefficients needs only the first L outputs, so lengths
//     between powers of two are cheap.
//   - A short transform is a prefix of a longer one, so a [Factor] can be
//     transformed once for products of several lengths.
//
// The real walk stops at leaves of eight coefficients, which are multiplied as
// polynomials. A butterfly therefore always works on whole vectors.
//
// # Where to read on
//
//	ntt.go         a batch of sums: what is transformed, and where it is kept
//	transform.go   the walk, and why it can be truncated
//	recombine.go   the capacity of the primes, Garner's method, the bias
//	field.go       the primes, and the tables of wⱼ
//	kernels.go     the contract of the inner loops, and the range of each set
//	../gen/ntt     how the vector kernels are proven to keep their ranges
package ntt
