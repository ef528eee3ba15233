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

func TestSummariseAgainstAPlainLoop(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	edges := []int64{Tallied, Tallied + 1, 1<<31 - 1, 1 << 31, 1<<32 + 3, 1 << 62}
	for range 40 {
		list := []int64{[]int64{-5, 0, 7, 1 << 40}[random.IntN(4)]}
		for range random.IntN(90) {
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
		got := Summarise(t.Context(), terms)

		want := Summary{Records: []int{0}}
		logSum := 0.0
		for i := 1; i < len(list); i++ {
			if list[i] > slices.Max(list[:i]) {
				want.Records = append(want.Records, i)
			}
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
		diff := cmp.Diff(want, got, nearly)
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
		"Binet's formula": {LogLevy(t.Context(), ones), ((n+1)*math.Log(math.Phi) - math.Log(5)/2) / n},
		"a short list":    {LogLevy(t.Context(), ones.Slice(0, 6)), math.Log(8) / 5},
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
