package chart

import (
	"bytes"
	"errors"
	"math"
	"math/big"
	"testing"

	"github.com/cfx/cfx/internal/answer"
	"github.com/cfx/cfx/rational"
)

func TestLogarithmsBeyondAFloat(t *testing.T) {
	for _, exponent := range []int64{0, 17, 5000} {
		n := new(big.Int).Exp(big.NewInt(10), big.NewInt(exponent), nil)
		got := log10Int(n.Mul(n, big.NewInt(-2)))
		if math.Abs(got-float64(exponent)-math.Log10(2)) > 1e-9 {
			t.Errorf("-2e%d: got %v", exponent, got)
		}
	}
}

// The error of a convergent of φ is 1/(√5·q²), ever more nearly.
func TestErrorsOfConvergents(t *testing.T) {
	phi, _ := rational.Parse("phi")
	r, _ := answer.ConvergentsRequest{X: phi, Index: new(2000)}.Ask(t.Context())
	var plot Errors
	plot.Watch(t.Context(), r)
	for _, err := range r.Rows {
		if err != nil {
			t.Fatal(err)
		}
	}
	points := plot.Panels()[0].Series[0]
	if len(points.X) != 1 || math.Abs(points.Y[0]+2*points.X[0]+math.Log10(5)/2) > 3e-5 { // as five digits allow
		t.Errorf("got %v, %v", points.X, points.Y)
	}
}

func TestDrawWritesEachFormat(t *testing.T) {
	var s Series
	s.Add(0, 1)
	s.Add(1, math.Inf(-1)) // left out, as an error of 0 is
	s.Add(2, 3)
	for name, start := range map[string]string{"a.svg": "<?xml", "a.PNG": "\x89PNG", "a.pdf": "%PDF"} {
		var image bytes.Buffer
		format, err := FormatOf(name)
		err = errors.Join(err, Draw(&image, format, Panel{Y: decades("y"), Series: []Series{s}}))
		if err != nil || !bytes.HasPrefix(image.Bytes(), []byte(start)) {
			t.Errorf("%s: %v, %.9q", name, err, &image)
		}
	}
}
