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
		return fault.New(ErrMismatch, "the saved solutions are not those of the saved equation")
	}
	*s = solved
	return nil
}

// MarshalText gives the JSON, so that other encodings do not drop the solutions.
func (s PellSolutions) MarshalText() ([]byte, error) { return s.MarshalJSON() }

// UnmarshalText reads what MarshalText writes.
func (s *PellSolutions) UnmarshalText(text []byte) error { return s.UnmarshalJSON(text) }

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
