package stats

import (
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/cfx/cfx/internal/arith"
)

var nearly = cmpopts.EquateApprox(1e-11, 1e-12)

// summarise tallies terms in two portions.
func summarise(terms arith.Terms) Summary {
	tally := NewTally()
	tally.Add(terms.Slice(0, terms.Len()/3))
	tally.Add(terms.Slice(terms.Len()/3, terms.Len()))
	return tally.Summary()
}

func TestTallyAgainstAPlainLoop(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	edges := []int64{Tallied, Tallied + 1, 1<<31 - 1, 1 << 31, 1<<32 + 3, 1 << 62}
	for range 40 {
		list := []int64{[]int64{-5, 0, 7, 1 << 40}[random.IntN(4)]}
		for range 1 + random.IntN(90) {
			a := 1 + random.Int64N(12)
			if random.IntN(8) == 0 {
				a = edges[random.IntN(len(edges))]
			}
			list = append(list, a)
		}
		var terms arith.Terms
		for _, a := range list {
			terms.Append(big.NewInt(a))
		}
		got := summarise(terms)

		want := Summary{Len: len(list), Records: []int{0}, RecordTerms: []*big.Int{big.NewInt(list[0])}}
		q, before := big.NewInt(1), big.NewInt(0)
		logSum := 0.0
		for i := 1; i < len(list); i++ {
			if list[i] > slices.Max(list[:i]) {
				want.Records = append(want.Records, i)
				want.RecordTerms = append(want.RecordTerms, big.NewInt(list[i]))
			}
			q, before = before.Add(before, new(big.Int).Mul(q, big.NewInt(list[i]))), q
			if list[i] <= Tallied {
				want.Counts[list[i]]++
			} else {
				want.Counts[0]++
			}
			logSum += math.Log(float64(list[i]))
			if i <= 32 || i == len(list)-1 || slices.Contains(got.Samples, i) {
				want.Samples = append(want.Samples, i)
				want.LogMeans = append(want.LogMeans, logSum/float64(i))
			}
		}
		want.LogLevy = Log(new(big.Float).SetInt(q)) / float64(len(list)-1)
		diff := cmp.Diff(want, got, nearly, cmp.Comparer(func(a, b *big.Int) bool { return a.Cmp(b) == 0 }))
		if diff != "" {
			t.Fatalf("%v: %s", list, diff)
		}
	}
}

func TestFiguresWithClosedForms(t *testing.T) {
	const n = 5000
	var ones arith.Terms
	for range n + 1 {
		ones.AppendWord(1)
	}
	shares := 0.0
	for v := range Tallied + 1 {
		shares += GaussKuzmin(v)
	}
	for name, c := range map[string]struct{ got, want float64 }{
		"Binet's formula": {summarise(ones).LogLevy, ((n+1)*math.Log(math.Phi) - math.Log(5)/2) / n},
		"a short list":    {summarise(ones.Slice(0, 6)).LogLevy, math.Log(8) / 5},
		"a huge number":   {Log(new(big.Float).SetMantExp(big.NewFloat(3), 1e6)), math.Log(3) + 1e6*math.Ln2},
		"a tiny number":   {Log(new(big.Float).SetMantExp(big.NewFloat(3), -1e6)), math.Log(3) - 1e6*math.Ln2},
		"the share of 1":  {GaussKuzmin(1), 2 - math.Log2(3)},
		"all the shares":  {shares, 1},
	} {
		if !cmp.Equal(c.want, c.got, nearly) {
			t.Errorf("%s: got %v, want %v", name, c.got, c.want)
		}
	}
}
