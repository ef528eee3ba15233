package main

import (
	"context"
	"fmt"
	"math/rand/v2"
	"os/exec"
	"strings"
	"time"

	"github.com/cfx/cfx/rational"
)

// closedForms are patterns for the numbers to be named. Each # is a random integer from 1 to 9.
var closedForms = []string{
	"##/###", "(#+sqrt(##))/#", "#*pi/##", "(#*pi+#)/#", "(#*e-#*log(2))/#", "#*pi^2/##", "sqrt(#*pi)/#", "(#/7)^(1/3)",
	"sqrt(#)+sqrt(1#)", "(#+e)/(#+2*e)", "root(x^5+#*x-1#)", "(#*zeta(3)+#*catalan)/#",
	"#/log(1#)", "exp(#*pi/7)", "#*tan(#/2)", "#+atan(1#)",
}

// A namer returns its formula for each decimal, or "" where it is convinced of none.
type namer func(decimals []string) ([]string, error)

// compareIdentify prints the finds, the false alarms and the time of cfx and its peers on one set
// of decimals: closed forms, and as many random ones.
func (t tools) compareIdentify() error {
	const each = 4
	random := rand.New(rand.NewPCG(1, 2))
	digit := func(r rune) rune {
		if r == '#' {
			return '1' + rune(random.IntN(9))
		}
		return r
	}
	fmt.Println("\n| Digits | Tool | Found | Wrong | False alarms | Time for each |\n|--:|---|--:|--:|--:|--:|")
	for _, digits := range []int{10, 16, 25} {
		var formulas, decimals, noise []string
		for i := range each * len(closedForms) {
			formula := strings.Map(digit, closedForms[i%len(closedForms)])
			decimal, err := decimalOf(formula, digits)
			if err != nil {
				return err
			}
			formulas = append(formulas, formula)
			decimals = append(decimals, decimal)
			noise = append(noise, strings.Map(digit, "#."+strings.Repeat("#", digits-1)))
		}
		for _, tool := range []struct {
			name string
			ask  namer
		}{{"cfx", identifyByCFX}, {"mpmath", t.namerIn("identify.py")}, {"ries", t.namerIn("ries.py")}} {
			if tool.name == "ries" && digits > 16 { // it reads a float64
				continue
			}
			start := time.Now()
			answers, err := tool.ask(append(decimals, noise...))
			if err != nil {
				fmt.Printf("| %d | %s | missing: %v | | | |\n", digits, tool.name, err)
				continue
			}
			spent := time.Since(start) / time.Duration(len(answers))
			found, wrong, alarms := score(formulas, answers)
			fmt.Printf("| %d | %s | %d of %d | %d | %d of %[4]d | %[7]s |\n", digits, tool.name, found, len(formulas), wrong, alarms, duration(spent))
		}
	}
	return nil
}

// score judges the answers: first those to the formulas, and then those to noise.
func score(formulas, answers []string) (found, wrong, alarms int) {
	for i, answer := range answers {
		switch {
		case answer == "":
		case i >= len(formulas):
			alarms++
		case sameDigits(answer, formulas[i]):
			found++
		default:
			wrong++
		}
	}
	return found, wrong, alarms
}

func sameDigits(x, y string) bool {
	const nudge = "+1/3^150" // keeps a short decimal in disguise from being undecided
	a, err := decimalOf("("+x+")"+nudge, 60)
	b, _ := decimalOf("("+y+")"+nudge, 60)
	return err == nil && a == b
}

func decimalOf(formula string, digits int) (string, error) {
	x, err := rational.Parse(formula)
	if err != nil {
		return "", err
	}
	f, err := x.BigFloat(context.Background(), 300)
	if err != nil {
		return "", err
	}
	return fmt.Sprintf("%.*e", digits-1, f), nil
}

func identifyByCFX(decimals []string) (answers []string, err error) {
	for _, decimal := range decimals {
		matches, err := rational.Identify(context.Background(), decimal)
		if err != nil {
			return nil, err
		}
		answer := ""
		if matches[0].Convincing {
			answer = matches[0].Value.String()
		}
		answers = append(answers, answer)
	}
	return answers, nil
}

// namerIn returns the namer that a Python script implements.
func (t tools) namerIn(script string) namer {
	return func(decimals []string) ([]string, error) {
		cmd := exec.Command(t.python.path, "bench/peers/"+script)
		cmd.Stdin = strings.NewReader(strings.Join(decimals, "\n"))
		out, err := cmd.Output()
		return strings.Split(strings.TrimSuffix(string(out), "\n"), "\n"), err
	}
}
