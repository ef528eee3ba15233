package number

// A Holder holds a value, or the error that arose in making it. The zero Holder holds 0.
//
// A rational.Number embeds one. As a Holder exports no field or method, the library's API
// does not show it, yet the packages above the library can pass a Number to [ValueOf].
type Holder struct {
	value Value
	err   error
}

// Hold returns the Holder of v and err.
func Hold(v Value, err error) Holder { return Holder{v, err} }

func (h Holder) held() Holder { return h }

// ValueOf returns the value and the error that x holds. The value is never nil.
func ValueOf(x interface{ held() Holder }) (Value, error) {
	h := x.held()
	if h.value == nil {
		return Zero, h.err
	}
	return h.value, h.err
}
