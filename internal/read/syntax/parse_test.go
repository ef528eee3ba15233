package syntax

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/cfx/cfx/internal/work/fault"
)

// show writes a tree with every operator before its operands.
func show(n Node) string {
	signs := map[Operator]string{Negate: "-", Percent: "%", Add: "+", Subtract: "-", Multiply: "*", Divide: "/", Power: "^", PlusMinus: "±"}
	terms := func(s Span) (all []string) {
		for _, term := range s.Terms() {
			all = append(all, term)
		}
		return all
	}
	switch n := n.(type) {
	case *Literal:
		if exp := n.Exp - int64(n.Places); exp != 0 {
			return fmt.Sprint(n.Digits, "e", exp)
		}
		return n.Digits
	case *Unary:
		return "(" + signs[n.Op] + " " + show(n.Operand) + ")"
	case *Binary:
		return "(" + signs[n.Op] + " " + show(n.Left) + " " + show(n.Right) + ")"
	case *Call:
		text := n.Name
		for _, arg := range n.Args {
			text += ":" + show(arg)
		}
		return text
	case *List:
		return fmt.Sprint(n.Kind, terms(n.Head), terms(n.Period), n.Open)
	case *Path:
		return fmt.Sprint(n.Runs, n.End)
	}
	return fmt.Sprintf("%T", n)
}

func TestTrees(t *testing.T) {
	for text, want := range map[string]string{
		"1-2-3":               "(- (- 1 2) 3)",
		"1/2/3*4":             "(* (/ (/ 1 2) 3) 4)",
		"-2^2":                "(- (^ 2 2))",
		"2^-3^2":              "(^ 2 (- (^ 3 2)))",
		"1+2±3+4":             "(± (+ 1 2) (+ 3 4))",
		"2*3:4":               "(/ (* 2 3) 4)",
		"-1 1/2":              "(- (+ 1 (/ 1 2)))",
		"3pi^2":               "(* 3 (^ pi 2))",
		"√2/2":                "(/ (^ 2 (/ 1 2)) 2)",
		"n(n+1)^2":            "(* n (^ (+ n 1) 2))",
		"Log[2, 3]-log(2,3)":  "(- log:3:2 log:2:3)",
		"1,5+f(1,5)":          "(+ 15e-1 f:1:5)",
		"np.Foo_2":            "foo_2",
		"nearest[3; −2, ...]": "nearest[3 -2] [] true",
		"{0, -2, {-3}}":       "(- [0 2] [3] false)",
		"R2 l":                "[{true 2} {false 1}] 0",
		"1 +\n 2":             "(+ 1 2)",
	} {
		n, err := Parse(text)
		if err != nil || show(n) != want {
			t.Errorf("%q: got %s, %v, want %s", text, show(n), err, want)
		}
	}
}

func TestOffsetsSurviveJoinedLines(t *testing.T) {
	const text = "12\\\n  34+5\\\n6+pi"
	n, err := Parse(text)
	if err != nil || n.(*Binary).Right.Offset() != strings.Index(text, "pi") {
		t.Errorf("got %v, %v", n, err)
	}
	_, err = Parse(text + ")")
	if at, ok := errors.AsType[*fault.Located](err); !ok || at.Offset != len(text) {
		t.Errorf("got %#v", err)
	}
}

func TestEveryNestingIsBounded(t *testing.T) {
	for _, unit := range []string{"(", "{", "-", "2^", "√", "f(", "f('", "f[", `\frac`, `\sqrt[`, `\sin `, `\log_`, "1/2(", "1:(", "1 1/2^", "log[2]("} {
		if _, err := Parse(strings.Repeat(unit, 100_000) + `\pi`); !errors.Is(err, fault.ErrTooLarge) {
			t.Errorf("%s: %v", unit, err)
		}
	}
}
