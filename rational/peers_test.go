//go:build peers

package rational_test

import (
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"os/exec"
	"strings"
	"testing"

	"github.com/cfx/cfx/rational"
)

// gp runs a PARI/GP script that prints one line for each of n questions.
func gp(t *testing.T, n int, script string) []string {
	cmd := exec.Command("gp", "-q", "-f", "-s", "512M")
	cmd.Stdin = strings.NewReader(script)
	out, err := cmd.CombinedOutput()
	lines := strings.Split(strings.TrimSpace(string(out)), "\n")
	if err != nil || len(lines) != n {
		t.Fatalf("gp gave %d lines for %d questions: %v\n%.500s", len(lines), n, err, out)
	}
	return lines
}

// randomExpression returns text that both cfx and the script below can read.
func randomExpression(r *rand.Rand, depth int) string {
	if depth == 0 {
		if r.IntN(5) == 0 {
			return []string{"Pi", "e", "phi", "Euler", "Catalan", "zeta(3)"}[r.IntN(6)]
		}
		return fmt.Sprintf("(%d/%d)", r.IntN(40)-8, 1+r.IntN(12))
	}
	x := randomExpression(r, r.IntN(depth))
	if r.IntN(2) == 0 {
		// PARI takes a complex root of a negative number, so a base is a square.
		return fmt.Sprintf([]string{"(%s+%s)", "(%s-%s)", "(%s*%s)", "(%s/%s)", "((%s^2)^%s)"}[r.IntN(5)], x, randomExpression(r, depth-1))
	}
	names := strings.Fields("sqrt sqrt cbrt exp log log2 log10 sin cos tan asin acos atan sinh cosh tanh")
	return names[r.IntN(len(names))] + "(" + x + ")"
}

func TestRandomExpressionsAgainstPARI(t *testing.T) {
	const cases, terms = 4000, 60
	r := rand.New(rand.NewPCG(1, 2))
	script := `default(realprecision, 1500); e = exp(1); phi = (1+sqrt(5))/2;
		cbrt(x) = sign(x)*abs(x)^(1/3);
		log2(x) = log(x)/log(2);
		log10(x) = log(x)/log(10);
		agree(x, p, q) = max(abs(x - p), abs(x - q)) <= abs(q - p) + 1e-150;
`
	var texts []string
	for len(texts) < cases {
		text := randomExpression(r, 1+r.IntN(4))
		x, err := rational.Parse(text)
		if size, _ := x.Round(t.Context(), 1); err != nil || len(size) > 5 {
			continue // outside a domain, or too large or small for the precision above
		}
		e, err := x.Expand(t.Context(), terms)
		if errors.Is(err, rational.ErrUndecided) || len(e.String()) > 500 {
			continue
		}
		// PARI's value must lie between the ends of all numbers with these terms.
		list := string(e.AppendTerms(nil, 0, e.Len(), ","))
		other := list + ",1"
		if e.Complete() {
			other = list
		}
		texts = append(texts, text)
		script += fmt.Sprintf("p = contfracpnqn([%s]); q = contfracpnqn([%s]); print(agree(%s*1., p[1,1]/p[2,1], q[1,1]/q[2,1]))\n", list, other, text)
	}
	for i, line := range gp(t, cases, script) {
		if line != "1" {
			t.Errorf("%s: PARI disagrees", texts[i])
		}
	}
}

func TestLongExpansionsAgainstPARI(t *testing.T) {
	texts := []string{"Pi", "Euler", "Catalan", "zeta(3)", "log(2)", "log(10)", "2^(1/3)", "exp(sqrt(2))", "sin(1)", "atan(3)", "3^20000/7^11000"}
	script := "default(realprecision, 25000);\n"
	for _, text := range texts {
		script += fmt.Sprintf("print(contfrac(%s, , 17000)[1..16000])\n", text)
	}
	for i, want := range gp(t, len(texts), script) {
		if e, err := parse(t, texts[i]).Expand(t.Context(), 16000); err != nil || "["+string(e.AppendTerms(nil, 0, e.Len(), ", "))+"]" != want {
			t.Errorf("%s differs: %v", texts[i], err)
		}
	}
}

func TestPellAgainstPARI(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	var want []string
	script := "default(realprecision, 40);\n"
	for len(want) < 300 {
		d := big.NewInt(2 + r.Int64N(10<<r.IntN(34)))
		s, err := rational.Pell(t.Context(), d)
		if errors.Is(err, rational.ErrNoSolution) {
			continue
		}
		regulator, _ := rational.PellRegulator(t.Context(), d)
		log, _ := regulator.Log.Round(t.Context(), 30)
		want = append(want, fmt.Sprint(rational.FormatInt(s.X), " ", rational.FormatInt(s.Y), " ", regulator.Norm, " ", regulator.Digits, " 1"))
		script += fmt.Sprintf(`u = quadunit(4*%v); n = norm(u); if(n < 0, u = u^2); print(real(u), " ", imag(u), " ", n, " ", #digits(real(u)), " ", abs(quadregulator(4*%[1]v)/%s - 1) < 1e-28)`+"\n", d, log)
	}
	for i, line := range gp(t, len(want), script) {
		if line != want[i] {
			t.Errorf("PARI gives %.80s, and cfx %.80s", line, want[i])
		}
	}
}

// Half of the D are 5 modulo 8, where the field's unit may have halves.
func TestFieldsAgainstPARI(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 6))
	const count = 300
	script := "default(realprecision, 40);\n"
	for i := 0; i < count; {
		d := 2 + r.Int64N(10<<r.IntN(38))
		if i%2 == 0 {
			d = d/8*8 + 5
		}
		d *= []int64{1, 1, 4, 9, 49}[r.IntN(5)]
		field, err := rational.PellField(t.Context(), big.NewInt(d))
		if errors.Is(err, rational.ErrInvalid) {
			continue
		}
		unit, unitErr := field.Unit(t.Context())
		log, logErr := field.Regulator.Round(t.Context(), 30)
		err = errors.Join(err, unitErr, logErr)
		if err != nil {
			t.Fatal(d, err)
		}
		i++
		text := strings.ReplaceAll(unit.String(), fmt.Sprintf("sqrt(%v)", field.D), "s")
		script += fmt.Sprintf(`D = quaddisc(%d); u = quadunit(D); s = quadgen(D); if(D%%4, s = 2*s - 1); print(if(u == %s && norm(u) == %d && abs(quadregulator(D)/%s - 1) < 1e-28, "same", %[1]d))`+"\n", d, text, field.Norm, log)
	}
	for _, line := range gp(t, count, script) {
		if line != "same" {
			t.Errorf("PARI differs for D = %s", line)
		}
	}
}

// Representatives differ, so each of PARI's must be a unit times exactly one of ours.
func TestClassesAgainstPARI(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 6))
	var equations []rational.PellEquation
	script := `same(a, b, D, N) = (a[1]*b[1] - D*a[2]*b[2]) % N == 0 && (a[1]*b[2] - a[2]*b[1]) % N == 0;
		check(D, N, ours) = my(S = qfbsolve(Qfb(1, 0, -D), N, 3), hit = vector(#ours)); \
			foreach(S, a, my(k = select(b -> same(a, b, D, N), ours, 1)); if(#k != 1, return(0)); hit[k[1]] = 1); vecsum(hit) == #ours;
`
	for len(equations) < 600 {
		d, x, y, f := 2+r.Int64N(2000), r.Int64N(1<<r.IntN(28)), 1+r.Int64N(1<<r.IntN(22)), 1+r.Int64N(12)
		n := new(big.Int).Mul(big.NewInt(x*x-d*y*y+r.Int64N(6)/5), big.NewInt(f*f))
		if len(equations)%2 == 1 { // D and N share any powers of a prime
			p := []int64{2, 3, 5}[r.IntN(3)]
			for range r.IntN(5) {
				d *= p
			}
			n.SetInt64(x*x - d*y*y)
			for range r.IntN(4) {
				n.Mul(n, big.NewInt(p))
			}
		}
		eq := rational.PellEquation{D: big.NewInt(d), N: n}
		if _, square := rational.Sqrt(eq.D).Fraction(); square || n.Sign() == 0 {
			continue
		}
		s, err := eq.Solve(t.Context())
		if err != nil && !errors.Is(err, rational.ErrNoSolution) {
			t.Fatal(err)
		}
		var ours []string
		for _, c := range s.Classes() {
			ours = append(ours, fmt.Sprintf("[%v,%v]", c.X, c.Y))
		}
		equations, script = append(equations, eq), script+fmt.Sprintf("print(check(%d, %v, [%s]))\n", d, n, strings.Join(ours, ","))
	}
	for i, line := range gp(t, len(equations), script) {
		if line != "1" {
			t.Errorf("D = %v, N = %v: the classes differ", equations[i].D, equations[i].N)
		}
	}
}
