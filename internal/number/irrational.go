package number

// knownIrrational reports whether v is proven to be irrational.
//
// π is, by Lambert, and ζ(3) by Apéry. By the theorem of Lindemann and Weierstrass, the
// exponential, the logarithm and the circular and hyperbolic functions and their
// inverses are transcendental at an algebraic number, but for the one argument, such as
// exp(0), at which each is simplified to a rational and so is never a formula.
func knownIrrational(v Value) bool {
	switch x := v.(type) {
	case Quadratic:
		return true
	case *Real:
		base, _, _ := split(x)
		switch base.name {
		case "pi", "zeta(3)":
			return true
		case "exp", "log", "sin", "cos", "tan", "asin", "acos", "atan", "sinh", "cosh", "tanh":
			_, rational := base.args[0].(Rational)
			_, surd := base.args[0].(Quadratic)
			return rational || surd
		}
		return base.notRational
	}
	return false
}
