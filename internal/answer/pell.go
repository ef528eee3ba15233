package answer

import (
	"cmp"
	"context"
	"errors"
	"iter"
	"math"
	"math/big"
	"strings"

	"github.com/cfx/cfx/internal/number/numeral"
	"github.com/cfx/cfx/internal/work/fault"
	"github.com/cfx/cfx/rational"
)

// A PellRequest asks about x² − Dy² = N. By default it asks for the least solution, or
// for all where there are finitely many.
type PellRequest struct {
	Equation rational.PellEquation
	Count    int  // give so many solutions
	Classes  bool // give the least of each class, and the unit
	// Regulator asks for the regulator, to so many Digits. Solutions then come only if
	// something else in the request concerns them.
	Regulator bool
	Digits    int
}

// A Pell is all that was asked about one D.
type Pell struct {
	remarks
	D, Modulus *big.Int
	// Solutions is nil if the regulator alone was asked for.
	Solutions iter.Seq2[rational.Solution, error]
	Finite    bool  // the equation has finitely many solutions
	Complete  bool  // it has some, and Solutions lists them all
	None      error // why it has none
	Unit      *rational.Solution
	Regulator *Regulator

	found rational.PellSolutions
}

// A Regulator describes the fundamental unit.
type Regulator struct {
	rational.Regulator
	Decimal Decimal // the logarithm, correctly rounded
	// SolutionDigits is the length of x in the least solution for the N that was given. It is
	// nil if none was, or if there is no solution.
	SolutionDigits *big.Int
}

// Check refuses a request that makes no sense for any D.
func (q PellRequest) Check() error {
	if q.Digits != 0 && !q.Regulator {
		return invalid("--digits goes with --regulator")
	}
	return nil
}

// checkFactors refuses factors where N is 1. For any other N, the library checks them.
func (q PellRequest) checkFactors() error {
	for _, f := range q.Equation.Factors {
		if q.Equation.N == nil && f != nil && f.CmpAbs(big.NewInt(1)) != 0 {
			return invalid("%s is not a factor of N, which is 1 unless --rhs gives another", fault.Brief(rational.FormatInt(f)))
		}
	}
	return nil
}

// solves reports whether solutions are wanted, and not the regulator alone.
func (q PellRequest) solves() bool {
	return !q.Regulator || q.Classes || !q.ordinary()
}

// ordinary reports whether the request leaves N, the modulus and the count as they are.
func (q PellRequest) ordinary() bool {
	return q.Equation.N == nil && q.Equation.Modulus == nil && q.Count == 0
}

// Ask solves the equation.
func (q PellRequest) Ask(ctx context.Context) (*Pell, error) {
	err := cmp.Or(q.Check(), q.checkFactors())
	if err != nil {
		return nil, err
	}
	regulator, err := q.regulator(ctx)
	if err != nil {
		return nil, err
	}
	r, err := q.solve(ctx, ctx, regulator)
	if err == nil && r.Solutions != nil {
		q.noteLeftOut(r)
	}
	return r, err
}

// noteLeftOut says which solutions the list does not show, where one might expect it to.
func (q PellRequest) noteLeftOut(r *Pell) {
	n := cmp.Or(q.Equation.N, big.NewInt(1))
	var pairs []string
	for _, s := range r.found.Zeros() {
		pairs = append(pairs, "("+eitherSign(s.X)+", "+eitherSign(s.Y)+")")
	}
	switch {
	case r.D.Sign() == 0 && n.Sign() == 0:
		pairs = []string{"(0, y) for every y"}
	case n.Cmp(big.NewInt(1)) == 0 && len(pairs) == 1: // (1, 0) solves them all
		pairs = nil
	}
	if len(pairs) > 0 {
		r.note(Remark, "solutions with a zero are left out: "+strings.Join(pairs, ", ")+"; cfx solve lists them too")
	}
	switch {
	case r.Finite || q.Count != 0:
	case r.D.Sign() == 0:
		r.note(Remark, "this is one of infinitely many: every y goes with this x")
	case n.Sign() == 0:
		r.note(Remark, "this is one of infinitely many: its multiples are the others")
	}
}

func eitherSign(n *big.Int) string {
	if n.Sign() == 0 {
		return "0"
	}
	return "±" + fault.Brief(rational.FormatInt(n))
}

// regulator returns the regulator, if it was asked for.
func (q PellRequest) regulator(ctx context.Context) (*Regulator, error) {
	if !q.Regulator {
		return nil, nil
	}
	r, err := rational.PellRegulator(ctx, q.Equation.D)
	if err != nil {
		return nil, err
	}
	decimal, err := decimalOf(ctx, r.Log, cmp.Or(q.Digits, defaultDigits), numeral.HalfAway)
	if err != nil {
		return nil, err
	}
	regulator := &Regulator{Regulator: r, Decimal: decimal}
	if q.Equation.N != nil {
		regulator.SolutionDigits, err = q.Equation.Digits(ctx)
	}
	if errors.Is(err, rational.ErrNoSolution) {
		err = nil
	}
	return regulator, withPellHint(err)
}

// solve works under ctx, and returns solutions that will be listed under rowsCtx.
func (q PellRequest) solve(ctx, rowsCtx context.Context, regulator *Regulator) (*Pell, error) {
	if !q.solves() {
		return &Pell{D: q.Equation.D, Regulator: regulator}, nil
	}
	sizeWillDo := regulator != nil && regulator.SolutionDigits != nil && q.Count == 0 && !q.Classes && q.Equation.Modulus == nil
	sizeAlone := func(why string) (*Pell, error) {
		r := &Pell{D: q.Equation.D, Regulator: regulator}
		r.note(Remark, "the solution is not written out: "+why)
		return r, nil
	}
	if sizeWillDo && q.Equation.N.BitLen() > 1 && regulator.SolutionDigits.Cmp(big.NewInt(1e8)) > 0 {
		return sizeAlone("it has over 10^8 digits; leave out --regulator to try")
	}
	found, none := q.Equation.Solve(ctx)
	if sizeWillDo && tooLong(none) {
		return sizeAlone(none.Error())
	}
	if none != nil && !errors.Is(none, rational.ErrNoSolution) {
		return nil, withPellHint(none)
	}
	r, err := q.result(ctx, rowsCtx, q.Equation.D, found)
	if err != nil {
		return nil, withPellHint(err)
	}
	r.None = none
	r.Regulator = regulator
	r.found = found
	if q.Classes {
		unit, ok, err := found.Unit(ctx)
		if err != nil {
			return nil, withPellHint(err)
		}
		if ok {
			r.Unit = &unit
		}
	}
	return r, nil
}

// result picks the solutions that were asked for. They will be listed under rowsCtx.
func (q PellRequest) result(ctx, rowsCtx context.Context, d *big.Int, found rational.PellSolutions) (*Pell, error) {
	r := &Pell{D: d, Modulus: q.Equation.Modulus, Finite: found.Finite()}
	limit := cmp.Or(q.Count, 1)
	if q.Classes || r.Finite {
		count, err := found.ClassCount(ctx)
		if err != nil {
			return nil, err
		}
		classes := int(min(count, math.MaxInt))
		limit = cmp.Or(q.Count, classes)
		r.Complete = r.Finite && classes > 0 && limit >= classes
	}
	r.Solutions = func(yield func(rational.Solution, error) bool) {
		for s, err := range first(found.All(rowsCtx), limit) {
			if !yield(s, withPellHint(err)) {
				return
			}
		}
	}
	for _, p := range found.Unproven() {
		r.note(UnprovenPrime, "the list is complete if "+fault.Brief(p.String())+" is prime; it passed the Baillie-PSW test, but is too large to prove")
	}
	return r, nil
}

// tooLong reports whether err refuses to write a solution out.
func tooLong(err error) bool {
	return errors.Is(err, fault.ErrUnwritable) || errors.Is(err, rational.ErrMemory)
}

// withPellHint adds the way around a limit.
func withPellHint(err error) error {
	switch {
	case tooLong(err):
		return WithHint(err, "Use --regulator for its size, or --mod M for x and y modulo M.")
	case errors.Is(err, fault.ErrUnfactored):
		return WithHint(err, "Give factors of N with --factors.")
	}
	return err
}

// maxWorking bounds the steps of the working.
const maxWorking = 1000

// A PellWorkingRequest asks how x² − Dy² = 1 is solved, step by step.
type PellWorkingRequest struct{ D *big.Int }

// A PellWorking is the way along √D to the least solution.
type PellWorking struct {
	remarks
	D        *big.Int
	Root     rational.Expansion
	Steps    []rational.PellStep
	Solution rational.Solution
}

// Ask does the working.
func (q PellWorkingRequest) Ask(ctx context.Context) (_ *PellWorking, err error) {
	r := &PellWorking{D: q.D}
	for step, err := range rational.PellSteps(ctx, q.D) {
		if err != nil {
			return nil, err
		}
		if len(r.Steps) == maxWorking {
			return nil, fault.New(rational.ErrTooLarge, "the working has more than %d steps: leave out --steps", maxWorking)
		}
		r.Steps = append(r.Steps, step)
	}
	r.Root, err = rational.Sqrt(q.D).ExpandAll(ctx)
	if err != nil {
		return nil, err
	}
	last := r.Steps[len(r.Steps)-1].Fraction
	r.Solution = rational.Solution{X: last.Num(), Y: last.Den()}
	return r, nil
}
