package question

import (
	"math/rand/v2"
	"testing"

	"github.com/cfx/cfx/internal/question/ask"
	"github.com/cfx/cfx/rational"
)

func TestEveryFormReadsBack(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 400 {
		den := []int64{1, 3, 128, 300, 999, 1024, 1 + random.Int64N(200)}[random.IntN(7)]
		size := den * []int64{1, 9, 1500}[random.IntN(3)]
		x := rational.FromInt64(random.Int64N(2*size) - size).Div(rational.FromInt64(den))
		for _, name := range []formName{repeating, mixed, egyptian, engel} {
			f, err := formChoice{name: name}.write(t.Context(), new(ask.Request), x)
			if err != nil {
				t.Fatalf("%v as %s: %v", x, name, err)
			}
			back, err := rational.Parse(f.text)
			if err != nil || back.String() != x.String() {
				t.Fatalf("%v is written %s, which is %v, %v", x, f.text, back, err)
			}
		}
	}
}
