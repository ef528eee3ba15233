package function_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/cfx/cfx/internal/eval/evaltest"
	"github.com/cfx/cfx/internal/number"
)

// checkExact fails unless each text has the very formula of the one that it maps to.
func checkExact(t *testing.T, cases map[string]string) {
	t.Helper()
	for text, want := range cases {
		got := evaltest.Parse(t, text)
		if !number.SameFormula(got, evaltest.Parse(t, want)) {
			t.Errorf("%s is %s, want %s", text, got.Text(t.Context()), want)
		}
	}
}

func TestOddAndEvenFunctions(t *testing.T) {
	const tiny = "pi-3.14159265358979323846264338327950288" // its sign does not show at first
	for operator, calls := range map[string]string{
		"+": "sin( tan( cot( csc( asin( atan( sinh( tanh( coth( csch( asinh( atanh( erf( cbrt( besselj(3, besseli(-1,",
		"-": "cos( sec( cosh( sech( abs( besselj(0, besseli(2,",
	} {
		for call := range strings.FieldsSeq(calls) {
			for _, x := range []string{"1/3", "1-sqrt(2)", "3-pi", "e/pi-log(2)", "sin(-1)"} {
				checkExact(t, map[string]string{call + x + ")" + operator + call + "-(" + x + "))": "0"})
			}
		}
	}
	for _, call := range []string{"sin(", "tan(", "asin(", "atan(", "erf(", "besselj(1,"} {
		checkExact(t, map[string]string{call + tiny + ")+" + call + "-(" + tiny + "))": "0"})
	}
	checkExact(t, map[string]string{
		"sin(1-pi)+sin(pi-1)": "0", "sin(-4)/sin(4)": "-1", "cos(-2)/cos(2)": "1", "sin(-1)-sin(1)+2sin(1)": "0",
		"asin(sin(-1)+2sin(1))": "1", "sin(2atan(-2)+atan(2))": "-2/sqrt(5)", "sin(sin(-1))+sin(sin(1))": "0",
	})
}

func TestSumsOfInverseCircularFunctions(t *testing.T) {
	checkExact(t, map[string]string{
		"4*atan(1/5)-atan(1/239)-pi/4": "0", "atan(2)+atan(3)": "3pi/4", "atan(1)+atan(2)+atan(3)": "pi", "atan(-2)-atan(3)": "-3pi/4",
		"atan(1/9)*atan(2)+atan(1/9)*atan(3)-atan(1/9)*3pi/4":                                                "0",
		"44atan(1/57)+7atan(1/239)-12atan(1/682)+24atan(1/12943)":                                            "pi/4",
		"183atan(1/239)+32atan(1/1023)-68atan(1/5832)+12atan(1/110443)-12atan(1/4841182)-100atan(1/6826318)": "pi/4",
		"36462atan(1/390112)+135908atan(1/485298)+274509atan(1/683982)-39581atan(1/1984933)+178477atan(1/2478328)" +
			"-114569atan(1/3449051)-146571atan(1/18975991)+61914atan(1/22709274)-69044atan(1/24208144)" +
			"-89431atan(1/201229582)-43938atan(1/2189376182)": "pi/4",
		"atan(4/3)/atan(1/2)": "2", "pi/(atan(1/2)+atan(1/3))": "4", "e*atan(1/2)+1+e*atan(1/3)-e*pi/4": "1",
		"exp(atan(2))*exp(atan(3))/exp(3pi/4)": "1", "atan(1e30)+atan(1e-30)": "pi/2", "atan(1/2)/7+atan(1/3)/7": "pi/28",
		"asin(4/5)+asin(5/13)+asin(16/65)": "pi/2", "acos(1/3)+2atan(sqrt(2))": "pi", "2asin(1/3)-acos(7/9)": "0",
		"2atan(1/phi)-atan(2)": "0", "atan(sqrt(3)/5)+atan(sqrt(3)/2)": "pi/3", "3acos(3/4)-acos(-9/16)": "0",
		"atan(1/2)+asin(1/3)+atan(1/3)+acos(1/3)": "3pi/4", "atan(1+sqrt(3))+atan(1/(1+sqrt(3)))": "pi/2",
		"atan(e)+atan(1/e)": "pi/2", "atan(-pi)+atan(-1/pi)": "-pi/2", "asin(1/pi)+acos(1/pi)": "pi/2", "acos(1/e)+acos(-1/e)": "pi",
	})
	// The norms of the first pair are both 65, with one prime alike and one opposite.
	for _, text := range []string{"atan(1/8)+atan(4/7)", "atan(1/8)-atan(4/7)", "atan(1/2)-atan(1/3)", "4atan(1/5)-atan(1/(239+1e-40))", "atan(e)-atan(1/e)"} {
		if !number.IsFormula(evaltest.Parse(t, "("+text+")/pi")) {
			t.Errorf("%s is taken for a multiple of pi", text)
		}
	}
}

// The addition theorem makes a sum with the last angle a multiple of π, and floats tell which.
func TestRandomSumsOfArctangents(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 8))
	for range 200 {
		d := []int64{1, 1, 2, 3, 7}[r.IntN(5)]
		re, im := int64(1), int64(0) // the product of the q + p√−d
		text, total := "0", 0.0
		add := func(times, p, q int64) {
			text += fmt.Sprintf("+%d*atan((%d)*sqrt(%d)/(%d))", times, p, d, q)
			total += float64(times) * math.Atan(float64(p)*math.Sqrt(float64(d))/float64(q))
		}
		for range 1 + r.IntN(4) {
			times, p, q := 1+r.Int64N(3), r.Int64N(15)-7, 1+r.Int64N(9)
			add(times, p, q)
			for range times {
				re, im = re*q-d*im*p, re*p+im*q
			}
		}
		if re != 0 {
			add(1, -im, re)
			checkExact(t, map[string]string{text: fmt.Sprintf("%d*pi", int(math.Round(total/math.Pi)))})
		}
	}
}
