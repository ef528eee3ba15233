package rational_test

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"math/big"
	"strings"
	"testing"
	"time"

	"github.com/cfx/cfx/rational"
)

func TestKnownPatterns(t *testing.T) {
	for text, want := range map[string]string{
		"e":                                  "[2; (1, 2k, 1)]",
		"exp(1/3)":                           "[1; (6k-4, 1, 1)]",
		"exp(2)":                             "[7; (3k-1, 1, 1, 3k, 12k+6)]",
		"tan(1)":                             "[1; (2k-1, 1)]",
		"tanh(1/2)":                          "[0; (4k-2)]",
		"2e":                                 "[5; 2, (3, 2k, 3, 1, 2k, 1)]",
		"besseli(1,2)/besseli(0,2)":          "[0; (k)]",
		"sqrt(7)":                            "[2; (1, 1, 1, 4)]",
		"[(n)]":                              "[1; (k+1)]",
		"[1; 1, (2k, 2k+1)]":                 "[1; (k)]",
		"[0; (k(k+1)/2)]":                    "[0; ((k^2+k)/2)]",
		"[1; (k-k+2)]":                       "[1; (2)]",
		`[0; \overline{n+1}]_{n=0}^{\infty}`: "[0; (k)]",
		`[0; \overline{k}_{k\ge 3}]`:         "[0; (k+2)]",
	} {
		p, err := parse(t, text).Pattern(t.Context(), 0)
		if err != nil || !p.Proven || p.Text != want {
			t.Errorf("%s: got %+v, %v; want %q", text, p, err, want)
		}
	}
}

// A proven pattern, read back from either text, has the terms that enclosures give the number.
func TestProvenPatternsHaveTheTerms(t *testing.T) {
	generators := []string{
		"e^2", "sqrt(e)", "exp(-2/5)", "coth(1/3)", "sinh(1)/cosh(1)", "sinh(1)*e", "tan(-1/2)", "cot(1)", "sin(1/3)/cos(-1/3)",
		"besselj(0,2)/besselj(1,2)", "besselj(3,1)/besselj(1,1)", "besseli(0,2/3)/besseli(-4,2/3)", "[-1; 4, (k^2, 2)]",
	}
	for _, x := range generators {
		for _, formula := range []string{"X", "-1/X", "(2*X+1)/(X-1)", "1/(1+1/(3+X))", "X/3+1/2"} {
			text := strings.ReplaceAll(formula, "X", "("+x+")")
			number := parse(t, text)
			p, err := number.Pattern(t.Context(), 0)
			if err != nil || !p.Proven {
				t.Fatalf("%s: %v is not proven: %v", text, p, err)
			}
			want := must(number.Expand(t.Context(), 200)).String()
			for _, written := range []string{p.Text, p.LaTeX} {
				if must(parse(t, written).Expand(t.Context(), 200)).String() != want {
					t.Errorf("%s is not %s", text, written)
				}
			}
		}
	}
}

func TestOtherPatternsAreNotCalledProven(t *testing.T) {
	for text, want := range map[string]string{
		"sqrt(2)*tanh(1/sqrt(2))":     "[0; (4k-3, 8k-2)]",
		"[2; 1, 2, 1, 1, 4, 1, 1, 6]": "[2; (1, 2k, 1)]",
		"2.718281828459045...":        "[2; (1, 2k, 1)]",
		"e+10^-300":                   "", // whose determinant is too large to run
		"exp(3)":                      "",
		"e^2+e":                       "",
		"tan(2/3)":                    "",
		"tan(1)^2":                    "",
		"tan(1)+e":                    "",
		"sin(1)":                      "",
		"sin(1)/cos(1/2)":             "",
		"besseli(1,2)/besselj(0,2)":   "",
		"[0; (k)]/[0; (2k)]":          "",
		"[9; 8, 7, 6, 5, 4, 3, ...]":  "",
		"22/7":                        "",
	} {
		p, err := parse(t, text).Pattern(t.Context(), 100)
		if errors.Is(err, rational.ErrTooLarge) != (text == "e+10^-300") || p.Proven || p.Text != want {
			t.Errorf("%s: got %+v, %v; want %q", text, p, err, want)
		}
	}
}

func TestDotsAndBlocks(t *testing.T) {
	for text, want := range map[string]string{
		"3 + 1/(7 + 1/(15 + ...))":                        "[3; 7, 15, ...]",
		"-3+1/(7+1/...)":                                  "[-3; 7, ...]",
		"1/(1+1/(2+1/(3+…":                                "[0; 1, 2, 3, ...]",
		`\frac{1}{1+\frac{1}{2+\cdots}}`:                  "[0; 1, 2, ...]",
		"1 + 2/(3 + 4/(5 + 6/(7 + ...)))":                 "write gcf(1, 2*n, 2*n+1)",
		`1+\cfrac{2}{3+\cfrac{4}{5+\cfrac{6}{7+\ddots}}}`: "write gcf(1, 2*n, 2*n+1)",
		"4/(1+1^2/(2+3^2/(2+5^2/(2+...))))":               "write 4/gcf(1, 4*n^2-4*n+1, 2)",
		"3-1/(4-1/(5-1/(6-...)))":                         "write gcf(3, -1, n+3)",
		`1+\cfrac{1}{2+{}\dotsb}.`:                        "[1; 2, ...]",
		"1+1/(2+1/(2+1/(2-...)))":                         "write gcf(b0, a, b)",
		"e = 2+1/(1+...)":                                 "just one side",
		"[0; (1/2k)]":                                     "ambiguous",
		"3+1/(7-...)":                                     "write gcf(b0, a, b)",
		"3+1/(7+2/...)":                                   "write gcf(b0, a, b)",
		"1+1/(0+1/(2+...))":                               "write gcf(b0, a, b)",
		"1+pi/(2+...)":                                    "write gcf(b0, a, b)",
		"1+1/2+...":                                       "dots may end",
		"1/(1+2+3+...)":                                   "dots may end",
		"2*(1+1/(2+...))":                                 "dots may end",
		"[1; (k-1)]":                                      "k-1 is 0 at k = 1",
		"[1; (k^2-9k+20)]":                                "is 0 at k = 4",
		"[1; (k/2+1/2)]":                                  "is 3/2 at k = 2",
		"[1; (100-k)]":                                    "ends up negative",
		"[1; ((k-10^6)^2)]":                               "cannot show",
		"[1; (k, n)]":                                     "is k, not n",
		"[2; 1, 2k, 1]":                                   "go in a block",
		"negative[2; (k+1)]":                              "only a regular",
		`[1; (k)]_{k=1}^{5}`:                              "expected a range",
	} {
		x, err := rational.Parse(text)
		got := fmt.Sprint(err)
		if err == nil {
			e, _ := x.ExpandAll(t.Context())
			got = e.String()
		}
		if !strings.Contains(got, want) {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
	}
}

// listed yields the terms in one big.Int that it changes, and then ones for ever if endless is set.
func listed(endless bool, terms ...int64) iter.Seq[*big.Int] {
	return func(yield func(*big.Int) bool) {
		term := new(big.Int)
		for _, a := range terms {
			if !yield(term.SetInt64(a)) {
				return
			}
		}
		for endless && yield(term.SetInt64(1)) {
			continue
		}
	}
}

func TestFromSequence(t *testing.T) {
	ctx := t.Context()
	read := 0
	e := rational.FromSequence(func(yield func(*big.Int) bool) {
		for a := range rational.E().Terms(ctx) {
			read++
			if !yield(a) {
				return
			}
		}
	})
	if must(e.Expand(ctx, 5)).String() != "[2; 1, 2, 1, 1, ...]" || read > 7 {
		t.Errorf("five terms are wrong, or took %d", read)
	}
	got, want := e.Mul(rational.Phi()).Sqrt(), rational.E().Mul(rational.Phi()).Sqrt()
	if must(got.Expand(ctx, 2000)).String() != must(want.Expand(ctx, 2000)).String() {
		t.Error("arithmetic on the terms of e differs from that on e")
	}

	finite := rational.FromSequence(listed(false, -3, 7, 15, 1))
	terms, sum := must(finite.Expand(ctx, 9)), finite.Add(rational.FromInt64(6))
	if terms.String() != "[-3; 7, 16]" || sum.String() != "355/113" {
		t.Errorf("a finite sequence gives %v and %v", terms, sum)
	}

	for name, bad := range map[string]iter.Seq[*big.Int]{
		"zero": listed(true, 1, 2, 0), "negative": listed(true, 1, -2), "empty": listed(false), "nil": nil,
		"nil term": func(yield func(*big.Int) bool) { yield(nil) },
		"panic":    func(func(*big.Int) bool) { panic("no terms") },
	} {
		x := rational.FromSequence(bad)
		_, err := x.Expand(ctx, 9)
		if !errors.Is(err, rational.ErrInvalid) || !errors.Is(x.Sqrt().Err(), rational.ErrInvalid) {
			t.Errorf("%s: got %v and %v", name, err, x.Sqrt().Err())
		}
	}
}

func TestAReaderLeavesASequenceThatWaits(t *testing.T) {
	release := make(chan struct{})
	x := rational.FromSequence(func(yield func(*big.Int) bool) {
		<-release
		listed(true, 4)(yield)
	})
	ctx, cancel := context.WithTimeout(t.Context(), time.Millisecond)
	defer cancel()
	_, err := x.Expand(ctx, 3)
	close(release)
	later := must(x.Expand(t.Context(), 3))
	if !errors.Is(err, context.DeadlineExceeded) || later.String() != "[4; 1, 1, ...]" {
		t.Errorf("got %v, and then %v", err, later)
	}
}

func TestConvergentsPastAPeriod(t *testing.T) {
	for _, text := range []string{"phi", "sqrt(7)", "(-5+sqrt(17))/4", "sqrt(13)"} {
		for _, kind := range []rational.Kind{rational.Regular, rational.Negative, rational.Nearest} {
			x := parse(t, text).WithKind(kind)
			periodic, plain := must(x.ExpandAll(t.Context())), must(x.Expand(t.Context(), 40))
			for n := range 40 {
				got, want := must(periodic.Convergent(t.Context(), n)), must(plain.Convergent(t.Context(), n))
				if got.String() != want.String() {
					t.Fatalf("%v: convergent %d is %v, not %v", periodic, n, got, want)
				}
			}
		}
	}
	_, err := must(rational.Phi().ExpandAll(t.Context())).Convergent(t.Context(), 2e9)
	if !errors.Is(err, rational.ErrTooLarge) {
		t.Errorf("got %v", err)
	}
}

func ExampleNumber_Pattern() {
	p, _ := rational.FromInt64(2).Exp().Pattern(context.Background(), 100)
	fmt.Println(p.Text, p.Proven)
	// Output: [7; (3k-1, 1, 1, 3k, 12k+6)] true
}

func ExampleFromSequence() {
	powers := rational.FromSequence(func(yield func(*big.Int) bool) {
		for a := big.NewInt(1); yield(a); {
			a.Lsh(a, 1)
		}
	})
	digits, _ := powers.Mul(powers).Digits(context.Background(), 10)
	fmt.Println(digits)
	// Output: 2.090726984...
}
