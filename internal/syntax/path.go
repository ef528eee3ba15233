package syntax

// A Run is some steps to one side in the Stern–Brocot tree.
type Run struct {
	Right  bool
	Digits string
}

// ParsePath reads a path such as R3 L7 R15 or RRL, or I for the root, and
// reports whether an ellipsis ends it and whether the text is a path at all.
func ParsePath(text string) (runs []Run, open, ok bool) {
	s := scanner{text: text}
	root := s.accept("I")
	for !root {
		right := s.accept("R", "r")
		if !right && !s.take("L", "l") {
			break
		}
		run := Run{right, s.digits()}
		if run.Digits == "" {
			run.Digits = "1"
		}
		runs = append(runs, run)
	}
	open = !root && s.accept(ellipses...)
	s.skipSpace()
	return runs, open, s.at == len(text) && (root || len(runs) > 0)
}
