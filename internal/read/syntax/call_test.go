package syntax

import (
	"errors"
	"strings"
	"testing"

	"github.com/cfx/cfx/internal/work/fault"
)

func TestCallsReadAsTheirPlainSpelling(t *testing.T) {
	for text, plain := range map[string]string{
		`\ln(2{,}5)`:             "ln(2.5)",
		`\ln{2{,}5}`:             "ln(2.5)",
		`\sin\left(0{,}5\right)`: "sin(0.5)",
		`\ln(1{,}000{,}000)`:     "ln(1000000)",
		`\log(6{,}25,2{,}5)`:     "log(6.25, 2.5)",
		"binomial(200,100)":      "binomial(200, 100)",
		"log(2,0.5)":             "log(2, 0.5)",
		"Mod(2^10, 7)":           "mod(2^10, 7)",
		"Mod(100, 2*pi)/2":       "mod(100, 2*pi)/2",
		"1/Mod[2, 7]":            "1/mod(2, 7)",
		"1/sympy.Mod(2, 7)":      "1/mod(2, 7)",
	} {
		got, err := Parse(text)
		want, plainErr := Parse(plain)
		if err != nil || plainErr != nil {
			t.Errorf("%s: %v, %v", text, err, plainErr)
			continue
		}
		if show(got) != show(want) {
			t.Errorf("%s is %s, want %s", text, show(got), show(want))
		}
	}
}

func TestCallsWithAnotherMeaningAreRefused(t *testing.T) {
	for text, says := range map[string]string{
		"log(1,024)":         "1024 or 1, 24",
		"lambertw(1,000)":    "1000 or 1, 0",
		`\ln(1{,}024)`:       "1024 or 1.024",
		"Mod(2,7)^-1":        "residue class",
		"1/Mod(2,7)":         "residue class",
		"Mod(1/2,7)":         "residue class",
		"Mod(2^-1,7)":        "residue class",
		`\pi\left(10\right)`: `write \pi*(`,
		`π\,\left(10\right)`: `write π*(`,
	} {
		_, err := Parse(text)
		if !errors.Is(err, fault.ErrInvalid) || !strings.Contains(err.Error(), says) {
			t.Errorf("%s: %v", text, err)
		}
	}
}
