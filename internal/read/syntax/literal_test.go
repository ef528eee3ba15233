package syntax

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/cfx/cfx/internal/work/fault"
)

func TestOrdinarySpellings(t *testing.T) {
	for text, plain := range map[string]string{
		"6.644 657 3450 e-27":    "6.6446573450e-27",
		"-1.054 571 817... e-34": "-1.054571817...e-34",
		"25 812.807 e+3":         "25812.807e3",
		"2*20.83....+1":          "2*20.83...+1",
		"[3; 7, ....]":           "[3; 7, ...]",
		"3, 7, 15….":             "3, 7, 15...",
		"RRL....":                "RRL...",
		"22/7 ; ":                "22/7",
		"%1 = [3, 7]~;":          "[3, 7]",
		"3, 7, 15;":              "3, 7, 15",
		`\pi\;`:                  "pi",
		"[-3E+00; 7, (2.92e2)]":  "[-3; 7, (292)]",
		"{0.0e-00, 1.50E+01}":    "{0, 15}",
		"3E+00,7E+00,1.5E+01":    "3, 7, 15",
		"3, 1.5E+01":             "3; 15",
		"1,5e3":                  "1.5e3",
		"1,5E+00":                "1.5",
		"1,234,567.5e1":          "12345675",
	} {
		got, err := Parse(text)
		want, _ := Parse(plain)
		if err != nil || show(got) != show(want) {
			t.Errorf("%q: got %s, %v, want %s", text, show(got), err, show(want))
		}
	}
}

func TestSpellingsThatStayRefused(t *testing.T) {
	for _, text := range []string{"6.626 e-34", "6.644 657 e - 27", ";", "1;;", "[1; 2.9E+02]", "[1; 1.5E+00]", "[1; 5E-01]", "[1; 1.000000000000000000e+17]"} {
		_, err := Parse(text)
		if !errors.Is(err, fault.ErrInvalid) {
			t.Errorf("%q: got %v", text, err)
		}
	}
}

func TestARoundedTermIsNamed(t *testing.T) {
	for _, text := range []string{"[3; 7, 2.9E+02]", "3, 7, 2.9E+02", "2.9E+02, 3, 4", "3; 2.9E+02, 1, ..."} {
		_, err := Parse(text)
		if err == nil || !strings.Contains(err.Error(), "the term 2.9E+02") {
			t.Errorf("%q: got %v", text, err)
		}
	}
}

func TestAScientificTermIsNeverRounded(t *testing.T) {
	for term := -1200; term <= 1200; term += 7 {
		for places := range 5 {
			text, want := fmt.Sprintf("%.*E", places, float64(term)), fmt.Sprint(term)
			got, ok := ScientificTerm(text)
			if ok != (places+1 >= len(strings.TrimPrefix(want, "-"))) || ok && got != want {
				t.Errorf("%s, from %s: got %q, %v", text, want, got, ok)
			}
		}
	}
}

func TestAPeriodInAnotherBaseIsNoProduct(t *testing.T) {
	for _, text := range []string{"0b0.(001)", "0b1.1(01)", "0x0.1 (6)", "0o0.(1)"} {
		_, err := Parse(text)
		if err == nil || !strings.Contains(err.Error(), "only in base 10") {
			t.Errorf("%s: got %v", text, err)
		}
	}
}
