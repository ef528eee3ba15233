package rational

import (
	"context"
	"encoding/json"
	"errors"
	"math"
	"math/big"
	"slices"

	"github.com/cfx/cfx/internal/work/fault"
)

var errOtherSolutions = fault.New(ErrMismatch, "the saved solutions are not those of the saved equation")

// pellJSON is the JSON form of PellSolutions.
type pellJSON struct {
	PellEquation
	Classes []Solution
	Finite  bool
}

// MarshalJSON implements [json.Marshaler]. It writes the fields of the
// [PellEquation], and the results of s.Classes and s.Finite.
func (s PellSolutions) MarshalJSON() ([]byte, error) {
	eq := s.found.Equation
	return json.Marshal(pellJSON{PellEquation{D: eq.D, N: eq.N, Modulus: eq.Modulus, Factors: eq.Hints}, s.Classes(), s.Finite()})
}

// UnmarshalJSON implements [json.Unmarshaler]. It solves the equation again to
// prove that the saved classes are complete, so it takes as long as
// [PellEquation.Solve].
func (s *PellSolutions) UnmarshalJSON(data []byte) error {
	var saved *pellJSON
	if err := json.Unmarshal(data, &saved); err != nil || saved == nil {
		return err
	}
	if saved.D == nil && len(saved.Classes) == 0 {
		*s = PellSolutions{}
		return nil
	}
	solved, err := saved.Solve(context.Background())
	if err != nil && !errors.Is(err, ErrNoSolution) {
		return err
	}
	same := func(a, b Solution) bool { return a.X != nil && a.Y != nil && a.X.Cmp(b.X) == 0 && a.Y.Cmp(b.Y) == 0 }
	if !slices.EqualFunc(saved.Classes, solved.Classes(), same) {
		return errOtherSolutions
	}
	*s = solved
	return nil
}

// MarshalText implements [encoding.TextMarshaler]. The text is the JSON form of
// s.
func (s PellSolutions) MarshalText() ([]byte, error) { return s.MarshalJSON() }

// UnmarshalText implements [encoding.TextUnmarshaler]. It reads the JSON form.
func (s *PellSolutions) UnmarshalText(text []byte) error { return s.UnmarshalJSON(text) }

// equationJSON is the JSON form of EquationSolutions.
type equationJSON struct {
	Equation *Equation
	equationSummary
}

// An equationSummary is the part of equationJSON that describes the solutions.
type equationSummary struct {
	Shape            string
	Solvable, Finite bool
}

func (s EquationSolutions) summary() equationSummary {
	return equationSummary{Shape: s.Shape(), Solvable: s.equation != nil && s.found.Why == "", Finite: s.Finite()}
}

// MarshalJSON implements [json.Marshaler]. It writes the fields Equation,
// Shape, Solvable and Finite. It does not list the solutions, which may be too
// many.
func (s EquationSolutions) MarshalJSON() ([]byte, error) {
	return json.Marshal(equationJSON{s.equation, s.summary()})
}

// UnmarshalJSON implements [json.Unmarshaler]. It solves the equation again, so
// it takes as long as [Equation.Solve]. To solve under a context, decode only
// the field Equation and call its Solve method.
func (s *EquationSolutions) UnmarshalJSON(data []byte) error {
	var saved *equationJSON
	err := json.Unmarshal(data, &saved)
	if err != nil || saved == nil {
		return err
	}
	var solved EquationSolutions
	if saved.Equation != nil {
		solved, err = saved.Equation.Solve(context.Background())
	}
	switch {
	case err != nil && !errors.Is(err, ErrNoSolution):
		return err
	case saved.equationSummary == solved.summary():
		*s = solved
		return nil
	case saved.Equation == nil:
		return invalid("the saved solutions lack their equation: solve it again")
	}
	return errOtherSolutions
}

// MarshalText implements [encoding.TextMarshaler]. The text is the JSON form of
// s.
func (s EquationSolutions) MarshalText() ([]byte, error) { return s.MarshalJSON() }

// UnmarshalText implements [encoding.TextUnmarshaler]. It reads the JSON form.
func (s *EquationSolutions) UnmarshalText(text []byte) error { return s.UnmarshalJSON(text) }

// A mean is a positive statistic. JSON has no infinity, so +Inf is written as
// null.
type mean float64

func (m mean) MarshalJSON() ([]byte, error) {
	if math.IsInf(float64(m), 1) {
		return []byte("null"), nil
	}
	return json.Marshal(float64(m))
}

func (m *mean) UnmarshalJSON(data []byte) error {
	*m = mean(math.Inf(1)) // which null leaves as it is
	return json.Unmarshal(data, (*float64)(m))
}

// statsJSON is the JSON form of Stats.
type statsJSON struct {
	GeometricMean, LevyRatio mean
	Frequencies              []Frequency
	Records                  []int
	RunningMean              map[int]mean
	Count                    int
	RecordTerms              []*big.Int
}

// MarshalJSON implements [json.Marshaler]. It writes +Inf as null.
func (s Stats) MarshalJSON() ([]byte, error) {
	return json.Marshal(statsJSON{mean(s.GeometricMean), mean(s.LevyRatio), s.Frequencies, s.Records, convertMeans[mean](s.RunningMean), s.Count, s.RecordTerms})
}

// UnmarshalJSON implements [json.Unmarshaler].
func (s *Stats) UnmarshalJSON(data []byte) error {
	var saved *statsJSON
	if err := json.Unmarshal(data, &saved); err != nil || saved == nil {
		return err
	}
	*s = Stats{float64(saved.GeometricMean), float64(saved.LevyRatio), saved.Frequencies, saved.Records, convertMeans[float64](saved.RunningMean), saved.Count, saved.RecordTerms}
	return nil
}

func convertMeans[To, From ~float64](means map[int]From) map[int]To {
	if means == nil {
		return nil
	}
	converted := make(map[int]To, len(means))
	for k, m := range means {
		converted[k] = To(m)
	}
	return converted
}
