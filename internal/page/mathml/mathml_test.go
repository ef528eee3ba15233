package mathml

import (
	"strings"
	"testing"
)

// outline returns the texts in n, with the tag and braces around what is more than a row.
func outline(n *Node) string {
	if n == nil {
		return "nil"
	}
	var parts []string
	for _, child := range n.Children {
		parts = append(parts, outline(&child))
	}
	switch {
	case parts == nil:
		return strings.Trim(n.Text, "\u2062")
	case n.Tag == "mrow":
		return strings.Join(parts, "")
	}
	return n.Tag[1:] + "{" + strings.Join(parts, "|") + "}"
}

func TestTheTreeIsWhatShows(t *testing.T) {
	for text, want := range map[string]string{
		"-2^2":                "−sup{2|2}",
		"(-2)^2":              "sup{(−2)|2}",
		"2^3^2":               "sup{2|sup{3|2}}",
		"(2^3)^2":             "sup{(sup{2|3})|2}",
		"(1/2)^2":             "sup{(frac{1|2})|2}",
		"1/2*pi":              "frac{1|2}⋅π",
		"2*1/2":               "frac{2⋅1|2}",
		"1-(2-3)*-4":          "1−(2−3)⋅(−4)",
		"1-(2-3)":             "1−(2−3)",
		"1 3/4":               "1+frac{3|4}",
		"2pi":                 "2π",
		"2*e":                 "2⋅e",
		"1e-3^2":              "sup{(1×sup{10|−3})|2}",
		"3,14":                "3.14",
		".1(6)":               "0.1style{6}",
		"0x1.8p3":             "sub{1.8|16}×sup{2|3}",
		"2.5...":              "2.5…",
		"(1+-0.1)*50%":        "(1±0.1)⋅50%",
		"Log[2, 3]+log(5)":    "sub{log|2}(3)+ln(5)",
		"(1+2)!":              "(1+2)!",
		"|Sqrt[2]|":           "|sqrt{2}|",
		"2*gcf(1, n^2, 2)":    "2⋅(1+underover{K|n=1|∞}frac{sup{n|2}|2})",
		"hyper([1], [], 0)":   "hyper([1],[],0)",
		"negative[3; 2, ...]": "negative[3;2,…]",
		"[2; (1, 2k, 1)]":     "subsup{[2;style{1,2k,1}]|k=1|∞}",
		"1/(2-3/(4+...))":     "frac{1|2−frac{3|4+⋱}}",
		"RRL":                 "sup{R|1}sup{R|1}sup{L|1}",
		"t1 = 2; t1+1":        "t1=2;t1+1",
		"gcf(0,n,n)+1":        "(0+underover{K|n=1|∞}frac{n|n})+1",
		"(3!)!":               "(3!)!",
		"3, 7, 15":            "[3;7,15,…]",
		"1+O(x^3)":            "1+O(sup{x|3})",
		"1+":                  "nil",
	} {
		if got := outline(Number(text, Lists{})); got != want {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
	}
	for got, want := range map[*Node]string{
		Equation("x+2xY = 3-1"):                                 "x+2xY=3−1",
		Number("3, 2, 2", Lists{Kind: "negative", Whole: true}): "negative[3;2,2]",
		Number("[3; 7]", Lists{Inexact: true}):                  "[3;7,…]",
		Equation("a_1 - 2"):                                     "sub{a|1}−2=0",
		Formula("f(n) = 2*N - 1"):                               "f(n)=2N−1",
	} {
		if outline(got) != want {
			t.Errorf("got %s, want %s", outline(got), want)
		}
	}
}

func TestOnlyAReadingLosesDigits(t *testing.T) {
	long, kept := strings.Repeat("7", 70), strings.Repeat("7", 20)
	if Formula(long+"*x") != nil || Formula("[1; "+strings.Repeat("2, ", 23)+"3]") != nil {
		t.Error("an answer is abridged")
	}
	got, want := outline(Number(long+".5", Lists{})), kept+"⟨30 digits⟩"+kept+".5"
	if got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
