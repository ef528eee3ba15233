package number

// knownIrrational reports whether v is proven to be irrational.
func knownIrrational(v Value) bool {
	switch x := v.(type) {
	case Quadratic:
		return true
	case *Real:
		base, _, _ := split(x)
		// An algebraic argument that is still a formula could be a zero in disguise.
		return base.irrational || base.shape == call && base.function.lindemann && !isFormula(base.args[0])
	}
	return false
}

func isFormula(v Value) bool {
	_, ok := v.(*Real)
	return ok
}
