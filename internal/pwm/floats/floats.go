// Package floats has the float64 intervals with which the planners rule out a setting before
// they compute it exactly.
//
// The operations round to nearest, not outward. A caller allows for that with [Roundoff] or
// [Interval.Widen].
package floats

const (
	// Roundoff bounds the relative error of up to 30 roundings, each within 2⁻⁵³.
	Roundoff = 0x1p-48
	// Margin is the relative amount by which [Interval.Widen] moves each end. It is far
	// above Roundoff, so a widened interval holds the exact one after further roundings.
	Margin = 0x1p-40
)

// An Interval is the numbers from Lo ≥ 0 to Hi, which may be infinite.
type Interval struct{ Lo, Hi float64 }

// Between returns the interval from lo to hi.
func Between(lo, hi float64) Interval { return Interval{lo, hi} }

// Around returns the non-negative numbers within radius of midpoint.
func Around(midpoint, radius float64) Interval {
	return Interval{max(midpoint-radius, 0), midpoint + radius}
}

// IsEmpty reports whether v holds no number.
func (v Interval) IsEmpty() bool { return v.Lo > v.Hi }

// Widen returns v with each end moved outward by the relative amount Margin.
func (v Interval) Widen() Interval { return Interval{v.Lo * (1 - Margin), v.Hi * (1 + Margin)} }

// Inv returns the reciprocals of the numbers in v.
func (v Interval) Inv() Interval { return Interval{1 / v.Hi, 1 / v.Lo} }

// Scale returns v times a positive factor.
func (v Interval) Scale(factor float64) Interval { return Interval{v.Lo * factor, v.Hi * factor} }

// Max returns the range of max(x, y) for x in v and y in w.
func (v Interval) Max(w Interval) Interval { return Interval{max(v.Lo, w.Lo), max(v.Hi, w.Hi)} }

// Intersect returns the numbers that are in both v and w.
func (v Interval) Intersect(w Interval) Interval { return Interval{max(v.Lo, w.Lo), min(v.Hi, w.Hi)} }

// Hull returns the least interval that holds v and w.
func (v Interval) Hull(w Interval) Interval { return Interval{min(v.Lo, w.Lo), max(v.Hi, w.Hi)} }
