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

// pellJSON is PellSolutions as JSON holds them.
type pellJSON struct {
	PellEquation
	Classes []Solution
	Finite  bool
}

// MarshalJSON implements [json.Marshaler]. It writes the fields of the equation, with
// Classes and Finite.
func (s PellSolutions) MarshalJSON() ([]byte, error) {
	eq := s.found.Equation
	return json.Marshal(pellJSON{PellEquation{D: eq.D, N: eq.N, Modulus: eq.Modulus, Factors: eq.Hints}, s.Classes(), s.Finite()})
}

// UnmarshalJSON implements [json.Unmarshaler]. It solves the equation again, since only
// that proves the classes complete, and so takes as long as [PellEquation.Solve].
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

// MarshalText gives the JSON, so that other encodings do not drop the solutions.
func (s PellSolutions) MarshalText() ([]byte, error) { return s.MarshalJSON() }

// UnmarshalText reads what MarshalText writes.
func (s *PellSolutions) UnmarshalText(text []byte) error { return s.UnmarshalJSON(text) }

// equationJSON is EquationSolutions as JSON holds them.
type equationJSON struct {
	Equation *Equation
	equationSummary
}

// An equationSummary is what the JSON says of the solutions themselves.
type equationSummary struct {
	Shape            string
	Solvable, Finite bool
}

func (s EquationSolutions) summary() equationSummary {
	return equationSummary{Shape: s.Shape(), Solvable: s.equation != nil && s.found.Why == "", Finite: s.Finite()}
}

// MarshalJSON implements [json.Marshaler]. It writes the Equation, its Shape, whether it is
// Solvable, and whether its solutions are Finite. It lists none, as they may be too many.
func (s EquationSolutions) MarshalJSON() ([]byte, error) {
	return json.Marshal(equationJSON{s.equation, s.summary()})
}

// UnmarshalJSON implements [json.Unmarshaler]. It solves the equation again, and so takes as
// long as [Equation.Solve]. To do that under a context, decode the field Equation alone.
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

// MarshalText gives the JSON, so that other encodings do not drop the solutions.
func (s EquationSolutions) MarshalText() ([]byte, error) { return s.MarshalJSON() }

// UnmarshalText reads what MarshalText writes.
func (s *EquationSolutions) UnmarshalText(text []byte) error { return s.UnmarshalJSON(text) }

// A mean is a positive figure of Stats. JSON has no infinity, so one that overflows is null.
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

// statsJSON is Stats as JSON holds them.
type statsJSON struct {
	GeometricMean, LevyRatio mean
	Frequencies              []Frequency
	Records                  []int
	RunningMean              map[int]mean
	Count                    int
	RecordTerms              []*big.Int
}

// MarshalJSON implements [json.Marshaler]. A figure that overflows is written as null.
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
