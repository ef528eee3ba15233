package main

import (
	"fmt"
	"slices"
)

func (t tools) races() []race { return slices.Concat(t.termRaces(), t.productRaces()) }

func (t tools) termRaces() []race {
	terms := func(cfx program, x string, n int) contender {
		return cfx.process("expand", x, "--terms", fmt.Sprint(n), "--format", "lines")
	}
	beside := func(name string, cfx program, x string, n int) race {
		return race{name, terms(cfx, x, n), "FLINT + Arb", t.flint.process(x, fmt.Sprint(n)), n > 1e7}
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
		{name: "π, 10⁷ terms, two cores", cfx: terms(t.cfx.with("GOMAXPROCS=2"), "pi", 1e7),
			peerName: "cfx on one core", peer: terms(t.cfx.with("GOMAXPROCS=1"), "pi", 1e7)},
		{name: "π, 10⁶ terms, `Expand`", cfx: bulkTerms(1e6), peerName: "`Terms`", peer: lazyTerms(1e6)},
		{name: "π, 10⁷ terms, `Expand`", cfx: bulkTerms(1e7), peerName: "`Terms`", peer: lazyTerms(1e7)},
		{name: "a rational of 10⁶ digits", cfx: t.cfx.process("expand", "3^2095903/7^1183294", "--format", "lines")},
		{name: "a rational of 10⁷ digits", cfx: t.cfx.process("expand", "3^20959032/7^11832946", "--format", "lines")},
		{name: "start-up: 20 terms of π", cfx: t.cfx.process("expand", "pi")},
	}
}

func (t tools) productRaces() (races []race) {
	for _, words := range []int{1e3, 1e4, 1<<14 + 1, 1e5, 1<<17 + 1, 1<<19 + 1, 1e6} {
		repeats := 4 + 2e6/words
		races = append(races, race{name: fmt.Sprintf("one product, %d words, one thread", words), cfx: product(words, repeats),
			peerName: "GMP", peer: t.gmp.selfTimed(fmt.Sprint(words), fmt.Sprint(repeats))})
	}
	return races
}
