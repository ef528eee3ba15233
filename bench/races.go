package main

import (
	"fmt"
	"slices"
	"strings"
)

func (t tools) races() []race {
	return slices.Concat(t.piRaces(), t.constantRaces(), t.convergentRaces(), t.smallRaces(), t.integerRaces(), t.pellRaces(), t.factoringRaces(), t.approximationRaces(), t.clockRaces())
}

// terms is a contender that expands x.
func terms(cfx program, x string, n int) contender {
	return cfx.process("expand", x, "--terms", fmt.Sprint(n), "--format", "lines")
}

func (t tools) besideFLINT(name string, cfx program, x string, n int) race {
	return race{name, terms(cfx, x, n), "FLINT", t.flint.process(x, fmt.Sprint(n)), n > 1e7}
}

func (t tools) piRaces() []race {
	return []race{
		t.besideFLINT("π, 10⁵ terms", t.cfx, "pi", 1e5),
		t.besideFLINT("π, 10⁶ terms", t.cfx, "pi", 1e6),
		t.besideFLINT("π, 10⁷ terms", t.cfx, "pi", 1e7),
		t.besideFLINT("π, 10⁸ terms", t.cfx, "pi", 1e8),
		t.besideFLINT("π, 10⁷ terms, AVX2 kernels", t.cfx.with("CFX_KERNELS=avx2"), "pi", 1e7),
		t.besideFLINT("π, 10⁷ terms, portable kernels", t.cfx.with("CFX_KERNELS=portable"), "pi", 1e7),
		{name: "π, 10⁷ terms, on disk in 45 MB", peerName: "cfx in memory", peer: terms(t.cfx, "pi", 1e7),
			cfx: t.cfx.process("expand", "pi", "--terms", "1e7", "--format", "lines", "--scratch", t.cfx.dir, "--max-memory", "45MB")},
		{name: "π, 10⁷ terms, two cores", cfx: terms(t.cfx.with("GOMAXPROCS=2"), "pi", 1e7),
			peerName: "cfx on one core", peer: terms(t.cfx.with("GOMAXPROCS=1"), "pi", 1e7)},
	}
}

func (t tools) constantRaces() (races []race) {
	const constants = "euler zeta(3) zeta(5) catalan gamma(1/3) gamma(1/5) log(10) log2(3) log(pi) exp(pi) atan(1/3) cos(sqrt(2)) 2^(1/3)"
	for x := range strings.FieldsSeq(constants) {
		races = append(races, t.besideFLINT("`"+x+"`, 10⁶ terms", t.cfx, x, 1e6))
	}
	return append(races,
		race{name: "Apéry's `gcf` for ζ(3), 10⁶ terms", cfx: terms(t.cfx, "6/gcf(5, -n^6, 34*n^3+51*n^2+27*n+5)", 1e6),
			peerName: "cfx, `zeta(3)`", peer: terms(t.cfx, "zeta(3)", 1e6)},
		race{name: "a rational of 10⁶ digits", cfx: t.cfx.process("expand", "3^2095903/7^1183294", "--format", "lines"),
			peerName: "FLINT", peer: t.flint.process("3^2095903/7^1183294", "0")})
}

func (t tools) convergentRaces() []race {
	const script = "default(realprecision, 10500);\n" + `m = contfracpnqn(contfrac(Pi)[1..10000], 9999); for(i = 1, #m, print(m[1, i], "/", m[2, i]))`
	table := func(format string) contender {
		return t.cfx.process("convergents", "pi", "--terms", "1e4", "--format", format)
	}
	pari := t.pari.script(script)
	lazy := func(label string, n int) race {
		return race{name: "π, " + label + " terms, `Expand`", cfx: t.library("bulk", n, 1), peerName: "the iterator `Terms`", peer: t.library("lazy", n, 1)}
	}
	return []race{
		{name: "10⁴ convergents of π", cfx: table("lines"), peerName: "PARI `contfracpnqn`", peer: pari},
		{name: "10⁴ convergents of π with their errors, as CSV", cfx: uncompared(table("csv")), peerName: "PARI, without errors", peer: pari},
		{name: "convergent 10⁷ of π, with its error", cfx: uncompared(t.cfx.process("convergents", "pi", "--index", "1e7")),
			peerName: "cfx, the terms alone", peer: terms(t.cfx, "pi", 1e7)},
		lazy("6·10⁵", 6e5), lazy("10⁶", 1e6), lazy("10⁷", 1e7),
	}
}

func (t tools) smallRaces() []race {
	const peer = "a plain math/big loop"
	return []race{
		{name: "20 convergents of √2, in the library", cfx: t.library("root", 20, 1e5), peerName: peer, peer: t.library("plain-root", 20, 1e5)},
		{name: "the convergents of 355/113, in the library", cfx: t.library("fraction", 20, 1e5), peerName: peer, peer: t.library("plain-fraction", 20, 1e5)},
	}
}

func (t tools) pellRaces() (races []race) {
	const unit = "u = quadunit(4*D); if(norm(u) < 0, u = u^2); "
	for _, d := range []string{"10^14+31", "10^14+99"} {
		races = append(races, race{name: "Pell, D = " + d + ", x and y in decimal", cfx: t.cfx.process("pell", d, "--format", "lines"),
			peerName: "PARI `quadunit`", peer: t.pari.script("D = " + d + "; " + unit + "print(real(u)); print(imag(u))")})
	}
	races = append(races, race{name: "Pell, every D to 10⁵", cfx: t.cfx.process("pell", "2..1e5", "--format", "csv"), peerName: "PARI `quadunit`",
		peer: t.pari.script(`print("d,x,y"); for(D = 2, 10^5, if(!issquare(D), ` + unit + `print(D, ",", real(u), ",", imag(u))))`)})
	races = append(races, t.regulatorRaces()...)
	for _, dn := range [][2]string{{"10^20+39", "-39"}, {"10^20+39", "3"}, {"10^16+61", "199999940"}} {
		races = append(races, race{name: "Pell, D = " + dn[0] + ", N = " + dn[1], cfx: t.cfx.process("pell", dn[0], "--rhs", dn[1])})
	}
	return races
}

func (t tools) approximationRaces() (races []race) {
	races = append(races, race{name: "`ApproximateInt64`, q ≤ 2^32", cfx: t.library("closest", 32, 1e5),
		peerName: "Python `limit_denominator`", peer: t.python.selfTimed("bench/peers/closest.py", "32", "100000")}, t.linesRace(), t.modularRace())
	for _, alone := range [][2]string{
		{"`approx` of π, a bound of 100,000 digits", "approx pi --max-den 1e100000"},
		{"`gears`, three stages of 12 to 400 teeth", "gears pi --teeth 12..400 --stages 3"},
		{"`gears`, four stages of 12 to 120 teeth", "gears pi --teeth 12..120 --stages 4"},
		{"`simul`, six numbers, q ≤ 10³⁰", "simul pi e sqrt(2) sqrt(3) log(2) euler --max-den 1e30"},
		{"`pwm`, `stm32-32`, 0.001 Hz to 1 MHz", "pwm --timer stm32-32 --clock 168M --freq 0.001Hz..1MHz --duty pi/4"},
		{"`pwm`, `stm32-32`, 0.01 Hz within 100 ppm", "pwm --timer stm32-32 --clock 168M --freq 0.01 --freq-tol 100ppm --duty pi/4"},
		{"`pwm`, `stm32-16`, 4096 levels", "pwm --timer stm32-16 --clock 72M --freq 10Hz..100kHz --table 4096 --format csv"},
	} {
		races = append(races, race{name: alone[0], cfx: t.cfx.process(strings.Fields(alone[1])...)})
	}
	return races
}

// library is a contender that runs one of libraryJobs.
func (t tools) library(job string, size, repeats int) contender {
	return t.self.selfTimed(job, fmt.Sprint(size), fmt.Sprint(repeats))
}
