package syntax

// path reads a whole text such as R3 L7 R15 or RRL, or I for the root.
//
// Dots after a count and a space, as in "R3 L7 ...", stand for further runs, which is
// how a path is printed. Any other dots stand for further steps.
func (p parser) path() (Node, error) {
	path := &Path{position: p.place(p.at)}
	if p.take("I") {
		if !p.ended() {
			return nil, nil
		}
		return path, nil
	}
	counted := false
	for {
		right := p.accept("R", "r")
		if !right && !p.accept("L", "l") {
			break
		}
		run := Run{Right: right, Digits: p.digits()}
		counted = run.Digits != ""
		if !counted {
			run.Digits = "1"
		}
		path.Runs = append(path.Runs, run)
	}
	apart := p.space() != ""
	if p.takeEllipsis() {
		path.End = GoesOn
		if counted && apart {
			path.End = Turns
		}
	}
	if len(path.Runs) == 0 || !p.ended() {
		return nil, nil
	}
	return path, nil
}
