package syntax

// list reads a continued fraction after its opening bracket:
//
//	[3; 7, 15]   [3, 7, 15]   [3; 7, ...]   [1; 2, (3, 4)]   [(1)]
func (s *scanner) list(offset int, kind string) (*List, error) {
	l := &List{position: position(offset), Kind: kind}
	var err error
	more := true
	if !s.sees("(") {
		if l.Head, more, err = s.terms(); err != nil {
			return nil, err
		}
	}
	if more && s.accept("(") {
		if l.Period, _, err = s.terms(); err != nil {
			return nil, err
		}
		if !s.accept(")") {
			return nil, s.expected(`"," or the ")" that ends the period`)
		}
	} else {
		l.Open = s.accept(ellipses...)
	}
	if !s.accept("]") {
		return nil, s.expected(`a whole number, "," or "]"`)
	}
	return l, nil
}

// terms reads one or more integers between separators, and reports whether a
// separator follows the last.
func (s *scanner) terms() (span Span, separator bool, err error) {
	start := s.at
	for first := true; first || separator; first = false {
		if s.at+1 < len(s.text) && s.text[s.at] == ' ' {
			s.at++
		}
		if !s.digitAt(0) && !s.accept(minusSigns...) && !first && !s.digitAt(0) {
			break
		}
		if s.digits() == "" {
			return Span{}, false, s.expected("a whole number")
		}
		separator = s.take(",") || s.accept(",", ";")
	}
	return Span{s.text[start:s.at], start}, separator, nil
}
