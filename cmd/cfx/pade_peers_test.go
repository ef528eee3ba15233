//go:build peers

package main

import (
	"fmt"
	"testing"
)

// Each approximant is compiled, and compared at one point with the C library.
func TestApproximantsCompile(t *testing.T) {
	dir := t.TempDir()
	for _, c := range []struct{ series, degree, x, want string }{
		{"tanh(x)", "3/2", "0.01", "tanh(0.01)"},
		{"x/(exp(x)-1)", "30/30", "3.0", "3.0 / expm1(3.0)"},
		{"exp", "100/100", "1.0", "exp(1.0)"},
		{"exp", "200/0", "60.0", "exp(60.0)"}, // 1/200! is below every double
		{"1/(1+10^200*x)^2", "0/2", "1e-200", "0.25"},
		{"1/3", "0/0", "5.0", "1.0 / 3.0"},
	} {
		mustShell(t, dir, fmt.Sprintf("cfx pade '%s' --degree %s --format c -o pade.h", c.series, c.degree))
		program := fmt.Sprintf(`#include <math.h>\n#include "pade.h"\nint main(void) { return !(fabs(pade(%s) / (%s) - 1) < 1e-13); }\n`, c.x, c.want)
		mustShell(t, dir, "printf '"+program+"' >main.c")
		mustShell(t, dir, "gcc -std=c99 -Wall -Wextra -Wconversion -pedantic -Werror main.c -lm && ./a.out")
	}
}
