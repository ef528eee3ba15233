package main

import (
	"fmt"
	"slices"
	"strings"
)

func (t tools) races() []race {
	return slices.Concat(t.termRaces(), t.smallRaces(), t.productRaces(), t.pellRaces(), t.approximationRaces())
}

func (t tools) termRaces() []race {
	terms := func(cfx program, x string, n int) contender {
		return cfx.process("expand", x, "--terms", fmt.Sprint(n), "--format", "lines")
	}
	beside := func(name string, cfx program, x string, n int) race {
		return race{name, terms(cfx, x, n), "FLINT + Arb", t.flint.process(x, fmt.Sprint(n)), n > 1e7}
	}
	lazy := func(label string, n int) race {
		return race{name: "π, " + label + " terms, `Expand`", cfx: t.library("bulk", n, 1), peerName: "the iterator `Terms`", peer: t.library("lazy", n, 1)}
	}
	return []race{
		beside("π, 10⁶ terms", t.cfx, "pi", 1e6),
		beside("π, 10⁷ terms", t.cfx, "pi", 1e7),
		beside("π, 10⁸ terms", t.cfx, "pi", 1e8),
		beside("π, 10⁷ terms, AVX2 kernels", t.cfx.with("CFX_KERNELS=avx2"), "pi", 1e7),
		beside("π, 10⁶ terms, `purego`", t.purego, "pi", 1e6),
		beside("log(2), 10⁶ terms", t.cfx, "log(2)", 1e6),
		beside("2^(1/3), 10⁶ terms", t.cfx, "2^(1/3)", 1e6),
		beside("exp(sqrt(2)), 10⁶ terms", t.cfx, "exp(sqrt(2))", 1e6),
		{name: "Apéry's `gcf` for ζ(3), 10⁶ terms", cfx: terms(t.cfx, "6/gcf(5, -n^6, 34*n^3+51*n^2+27*n+5)", 1e6),
			peerName: "cfx, `zeta(3)`", peer: terms(t.cfx, "zeta(3)", 1e6)},
		{name: "π, 10⁷ terms, two cores", cfx: terms(t.cfx.with("GOMAXPROCS=2"), "pi", 1e7),
			peerName: "cfx on one core", peer: terms(t.cfx.with("GOMAXPROCS=1"), "pi", 1e7)},
		lazy("6·10⁵", 6e5), lazy("10⁶", 1e6), lazy("10⁷", 1e7),
		{name: "a rational of 10⁶ digits", cfx: t.cfx.process("expand", "3^2095903/7^1183294", "--format", "lines")},
		{name: "a rational of 10⁷ digits", cfx: t.cfx.process("expand", "3^20959032/7^11832946", "--format", "lines")},
		{name: "start-up: 20 terms of π", cfx: t.cfx.process("expand", "pi")},
	}
}

func (t tools) smallRaces() []race {
	const peer = "a plain math/big loop"
	return []race{
		{name: "20 convergents of √2, in the library", cfx: t.library("root", 20, 1e5), peerName: peer, peer: t.library("plain-root", 20, 1e5)},
		{name: "the convergents of 355/113, in the library", cfx: t.library("fraction", 20, 1e5), peerName: peer, peer: t.library("plain-fraction", 20, 1e5)},
	}
}

func (t tools) productRaces() (races []race) {
	for _, words := range []int{1e3, 1e4, 1<<14 + 1, 1e5, 1<<17 + 1, 1<<19 + 1, 1e6} {
		repeats := 4 + 2e6/words
		races = append(races, race{name: fmt.Sprintf("one product, %d words, one thread", words), cfx: t.library("product", words, repeats),
			peerName: "GMP", peer: t.gmp.selfTimed(fmt.Sprint(words), fmt.Sprint(repeats))})
	}
	return races
}

func (t tools) pellRaces() (races []race) {
	const unit = "u = quadunit(4*D); if(norm(u) < 0, u = u^2); "
	for _, d := range []string{"10^14+31", "10^14+67", "10^14+99"} {
		races = append(races, race{name: "Pell, D = " + d + ", x and y in decimal", cfx: t.cfx.process("pell", d, "--format", "lines"),
			peerName: "PARI `quadunit`", peer: t.pari.script("D = " + d + "; " + unit + "print(real(u)); print(imag(u))")})
	}
	races = append(races, race{name: "Pell, every D to 10⁵", cfx: t.cfx.process("pell", "2..1e5", "--format", "csv"), peerName: "PARI `quadunit`",
		peer: t.pari.script(`print("d,x,y"); for(D = 2, 10^5, if(!issquare(D), ` + unit + `print(D, ",", real(u), ",", imag(u))))`)})
	for _, d := range []string{"10^20+39", "10^20+129", "10^24+7", "10^24+399"} {
		races = append(races, race{name: "regulator, D = " + d, cfx: uncompared(t.cfx.process("pell", d, "--regulator")),
			peerName: "PARI `quadclassunit` (GRH)", peer: t.pari.script("print(quadclassunit(4*(" + d + ")).reg)")})
	}
	return append(races, race{name: "Pell, N of 40 digits with two large factors", cfx: t.cfx.process("pell", "2", "--rhs", "(10^19+87)*(10^20+39)")})
}

func (t tools) approximationRaces() (races []race) {
	for _, bits := range []int{16, 32, 60} {
		races = append(races, race{name: fmt.Sprintf("`ApproximateInt64`, q ≤ 2^%d", bits), cfx: t.library("closest", bits, 1e5),
			peerName: "Python `limit_denominator`", peer: t.python.selfTimed("bench/peers/closest.py", fmt.Sprint(bits), "100000")})
	}
	for _, alone := range [][2]string{
		{"`approx` of π, a bound of 100,000 digits", "approx pi --max-den 1e100000"},
		{"`gears`, three stages of 12 to 120 teeth", "gears pi --teeth 12..120 --stages 3"},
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
