package simul

import (
	"context"
	"math/big"
	"slices"

	"github.com/cfx/cfx/internal/algebra/lattice"
	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/ball"
	"github.com/cfx/cfx/internal/number"
)

// The multidimensional algorithms keep (1, x₁, …, xₙ) = Σ vᵢ·bᵢ, with weights vᵢ ≥ 0 and
// integer points bᵢ. A step subtracts multiples of one weight, the pivot, from others, and adds
// their points to the pivot's, which is the new approximation. Each weight is an integer
// combination of 1 and the numbers, so every comparison is exact.

// A Method is a rule for choosing the pivot and the multiples.
type Method int

// The methods.
const (
	JacobiPerron Method = iota // each weight in turn, from all the others, as many times as possible
	Brun                       // the second largest, from the largest, as many times as possible
	Selmer                     // the smallest, once from the largest
)

// A Step records the multiple of the pivot that was subtracted from each weight.
type Step struct {
	Pivot     int
	Multiples []*big.Int
	Point     Point
}

// A form is c₀ + c₁x₁ + … + cₙxₙ.
type form []*big.Int

// A state holds the weights vᵢ and the points bᵢ.
type state struct {
	ctx     context.Context
	xs      []number.Value
	weights []form
	points  []Point
	live    []int // the indexes of the weights that are not zero
}

// Steps passes the steps of m on xs to emit, until emit returns false or one weight is left.
// Every method starts by subtracting the integer parts.
func (m Method) Steps(ctx context.Context, xs []number.Value, emit func(Step) bool) error {
	s := state{ctx: ctx, xs: xs}
	for i := range len(xs) + 1 {
		unit := slices.Repeat([]*big.Int{arith.Zero}, len(xs)+1)
		unit[i] = arith.One
		s.weights = append(s.weights, unit)
		s.points = append(s.points, unit)
		s.live = append(s.live, i)
	}
	method := JacobiPerron
	for len(s.live) > 1 {
		step, err := s.step(method)
		if err != nil {
			return err
		}
		if !emit(step) {
			return nil
		}
		method = m
	}
	return nil
}

// step keeps Σ vᵢ·bᵢ, since v·b + v′·b′ = (v − k·v′)·b + v′·(b′ + k·b).
func (s *state) step(m Method) (Step, error) {
	pivot, from, err := s.choose(m)
	if err != nil {
		return Step{}, err
	}
	multiples := slices.Repeat([]*big.Int{arith.Zero}, len(s.weights))
	var spent []int
	for _, i := range from {
		k, exact, err := s.quotient(s.weights[i], s.weights[pivot], m == Selmer)
		if err != nil {
			return Step{}, err
		}
		if exact {
			spent = append(spent, i)
		}
		multiples[i] = k
		s.weights[i] = lattice.Plus(s.ctx, s.weights[i], arith.Neg(k), s.weights[pivot])
		s.points[pivot] = lattice.Plus(s.ctx, s.points[pivot], k, s.points[i])
	}
	s.live = slices.DeleteFunc(s.live, func(i int) bool { return slices.Contains(spent, i) })
	return Step{Pivot: pivot, Multiples: multiples, Point: s.points[pivot]}, nil
}

// choose returns the pivot of m, and the weights from which it is subtracted.
func (s *state) choose(m Method) (pivot int, from []int, err error) {
	last := len(s.live) - 1
	if m == JacobiPerron {
		s.live = append(s.live[1:], s.live[0])
		return s.live[last], s.live[:last], nil
	}
	slices.SortStableFunc(s.live, func(i, j int) (order int) { // the largest first
		if err == nil {
			difference := lattice.Plus(s.ctx, s.weights[j], big.NewInt(-1), s.weights[i])
			order, err = s.sign(difference)
		}
		return order
	})
	if m == Brun {
		return s.live[1], s.live[:1], err
	}
	return s.live[last], s.live[:1], err
}

// calc returns a precision that nearly always decides a question about f.
func (s *state) calc(f form) ball.Calc {
	prec := 256
	for prec < 4*slices.MaxFunc(f, (*big.Int).CmpAbs).BitLen()+128 {
		prec *= 2
	}
	return ball.Calc{Ctx: s.ctx, Prec: prec}
}

func (s *state) enclose(c ball.Calc, f form) ball.Ball {
	sum := ball.Int(f[0])
	for i, x := range s.xs {
		sum = c.Add(sum, c.Mul(ball.Int(f[i+1]), x.Enclose(c)))
	}
	return sum
}

func (s *state) value(f form) (number.Value, error) {
	var sum number.Value = number.Int(f[0])
	for i, x := range s.xs {
		term, err := number.Mul(s.ctx, x, number.Int(f[i+1]))
		if err != nil {
			return nil, err
		}
		sum, err = number.Add(s.ctx, sum, term)
		if err != nil {
			return nil, err
		}
	}
	return sum, nil
}

// sign tries one enclosure, and then exact arithmetic.
func (s *state) sign(f form) (int, error) {
	sign := s.enclose(s.calc(f), f).Sign()
	if sign != 0 {
		return sign, nil
	}
	v, err := s.value(f)
	if err != nil {
		return 0, err
	}
	return number.Sign(s.ctx, v)
}

// quotient returns ⌊f/g⌋, or 1 if once is set, and whether the remainder is zero.
func (s *state) quotient(f, g form, once bool) (k *big.Int, exact bool, err error) {
	k = arith.One
	if !once {
		k, err = s.nearQuotient(f, g)
		if err != nil {
			return nil, false, err
		}
	}
	sign, err := s.sign(lattice.Plus(s.ctx, f, arith.Neg(k), g))
	if sign < 0 {
		k = arith.Sub(k, arith.One)
	}
	return k, sign == 0, err
}

// nearQuotient returns ⌊f/g⌋, or one more where f/g is not an integer.
func (s *state) nearQuotient(f, g form) (k *big.Int, err error) {
	var effort ball.Effort
	for _, x := range s.xs {
		effort.Size = max(effort.Size, x.Effort().Size)
	}
	err = ball.Refine(s.ctx, s.calc(slices.Concat(f, g)).Prec, effort, func(c ball.Calc) bool {
		ratio := c.Div(s.enclose(c, f), s.enclose(c, g))
		if ratio.RadMag() > -1 {
			return false
		}
		_, hi := ratio.Ends()
		floor, ok := hi.Floor()
		k = floor
		return ok
	})
	if err != nil && slices.ContainsFunc(s.xs, number.IsInterval) {
		return nil, number.RanOut("another step")
	}
	return k, ball.Explain(err, "cannot decide another step within the precision allowed")
}
