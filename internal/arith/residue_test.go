package arith

import (
	"math/big"
	"math/rand/v2"
	"testing"
)

func plainResidue(x *big.Int) Residue {
	return Residue(new(big.Int).Mod(x, new(big.Int).SetUint64(checkPrime)).Uint64())
}

func TestResiduesAgainstDivision(t *testing.T) {
	r := rand.New(rand.NewPCG(26, 1))
	edges := []uint64{0, 1, wrap, wrap + 1, checkPrime - 1, checkPrime, 1<<64 - 1}
	pick := func() *big.Int {
		words := make([]uint64, r.IntN(1<<r.IntN(7)))
		for i := range words {
			words[i] = edges[r.IntN(len(edges))] ^ r.Uint64()*r.Uint64N(2)
		}
		return signed(r, fromWords(words, false))
	}
	for range 5000 {
		x, y, n, small := pick(), pick(), r.IntN(900)-450, int64(r.Uint64())>>r.IntN(64)
		a, b := ResidueOf(x), ResidueOf(y)
		shifted := Shift(x, n)
		if n < 0 {
			shifted = Truncate(x, -n)
		}
		for i, c := range []struct {
			got  Residue
			want *big.Int
		}{
			{a, x}, {a.Plus(b), Add(x, y)}, {a.Minus(b), Sub(x, y)}, {a.Times(b), new(big.Int).Mul(x, y)},
			{SmallResidue(small), big.NewInt(small)}, {a.Seal().Shifted(x, n).residue, shifted},
			{digitsResidue(Abs(x).String()), Abs(x)},
		} {
			if c.got != plainResidue(c.want) {
				t.Fatalf("case %d of %x, %x, %d", i, x, y, n)
			}
		}
	}
}

func TestResidueMatrixOfTerms(t *testing.T) {
	r := rand.New(rand.NewPCG(26, 2))
	var terms Terms
	for range 300 {
		terms.AppendWord(1 + r.Uint64()>>(64-r.IntN(1+r.IntN(64))))
		got, positive := terms.residueMatrix()
		if !positive || got != terms.Matrix(t.Context()).Residues() {
			t.Fatalf("wrong after %d terms", terms.Len())
		}
	}
	terms.AppendWord(0)
	_, positive := terms.residueMatrix()
	if positive {
		t.Error("a term of 0 passed for positive")
	}
}
