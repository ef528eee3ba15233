package rational

// Package gob ignores MarshalText, so each type with hidden fields needs these
// methods. They reuse the text form, which later releases keep reading.

// GobEncode implements [encoding/gob.GobEncoder]. Unlike [Number.MarshalText],
// it keeps the [Kind] of x, in a byte before the text.
func (x Number) GobEncode() ([]byte, error) {
	text, err := x.MarshalText()
	if err != nil {
		return nil, err
	}
	return append([]byte{byte(x.kind)}, text...), nil
}

// GobDecode implements [encoding/gob.GobDecoder]. It calls [Parse], and so can
// be slow on untrusted data.
func (x *Number) GobDecode(data []byte) error {
	if len(data) == 0 || Kind(data[0]) > Nearest {
		return invalid("the data is not a Number written by GobEncode")
	}
	err := x.UnmarshalText(data[1:])
	if err == nil {
		x.kind = Kind(data[0])
	}
	return err
}

// GobEncode implements [encoding/gob.GobEncoder].
func (f Fraction) GobEncode() ([]byte, error) { return f.MarshalText() }

// GobDecode implements [encoding/gob.GobDecoder].
func (f *Fraction) GobDecode(data []byte) error { return f.UnmarshalText(data) }

// GobEncode implements [encoding/gob.GobEncoder].
func (e Expansion) GobEncode() ([]byte, error) { return e.MarshalText() }

// GobDecode implements [encoding/gob.GobDecoder].
func (e *Expansion) GobDecode(data []byte) error { return e.UnmarshalText(data) }

// GobEncode implements [encoding/gob.GobEncoder].
func (p Polynomial) GobEncode() ([]byte, error) { return p.MarshalText() }

// GobDecode implements [encoding/gob.GobDecoder].
func (p *Polynomial) GobDecode(data []byte) error { return p.UnmarshalText(data) }

// GobEncode implements [encoding/gob.GobEncoder].
func (f Function) GobEncode() ([]byte, error) { return f.MarshalText() }

// GobDecode implements [encoding/gob.GobDecoder].
func (f *Function) GobDecode(data []byte) error { return f.UnmarshalText(data) }

// GobEncode implements [encoding/gob.GobEncoder].
func (s PellSolutions) GobEncode() ([]byte, error) { return s.MarshalText() }

// GobDecode implements [encoding/gob.GobDecoder].
func (s *PellSolutions) GobDecode(data []byte) error { return s.UnmarshalText(data) }

// GobEncode implements [encoding/gob.GobEncoder].
func (s EquationSolutions) GobEncode() ([]byte, error) { return s.MarshalText() }

// GobDecode implements [encoding/gob.GobDecoder].
func (s *EquationSolutions) GobDecode(data []byte) error { return s.UnmarshalText(data) }
