// Ntt writes the vector kernels of package ntt. The loops are written over the
// arithmetic of an instruction set, here for amd64 and in neon_loops.go for arm64.
// In that package kernels.go has the contracts, and portable.go the same kernels in Go.
//
// # How the ranges are proven
//
// The body of a kernel has no branches, and the generator runs through it once as
// it emits it. Each register travels as a [value], with a bound on its size that
// holds for all inputs. A load assumes the range of the contract. Each operation
// checks the bounds that it needs, by [must], and works out the bound of its
// result. A store reduces its value if need be, so that it is in range again. By
// induction over the passes, every residue is then in range. If a change breaks a
// bound, the generator stops and writes nothing.
//
// The generator checks how the operations fit together. The bound of each single
// operation is argued in its comment, and so are the sums inside a leaf.
package main

import (
	"flag"
	"fmt"
	"log"
	"math/bits"
	"slices"

	. "github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/gotypes"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// Byte offsets into constants and garner.
const (
	atP = 8 * iota
	atTwoP
	atNegP
	atDelta
	atInverse
	atFloat
	atFloatInv
	constantsSize

	atBiases = 8 * 12
)

const (
	twiddleSize = 16
	leafSize    = 64
	primeType   = "*[7]uint64"
)

// The parameters of the kernels.
const (
	entryParameters   = "to, from [8][]uint64, table [][2]uint64, p " + primeType
	combineParameters = "dst, a, b []uint64, s, t *[2]uint64, p " + primeType
	productParameters = "dst, a, b, c, d []uint64, table [][2]uint64, p " + primeType
	passParameters    = "a []uint64, stride, cols, blocks int, table [][2]uint64, node int, p " + primeType
)

// A value is a vector of residues, with a bound on their size in units of p.
type value struct {
	reg.VecVirtual
	bound float64
}

// A set is the arithmetic modulo one prime in one instruction set.
type set interface {
	// width returns the bytes in a vector.
	width() int
	// prime loads the constants at m.
	prime(m Mem)
	read(m Mem, bound float64) value
	// write stores v, within the bound.
	write(v value, m Mem, bound float64)
	// ranges returns the bounds in the forward and in the inverse transform.
	ranges() (forward, inverse float64)
	fromWords(m Mem) value
	// forward and inverse do a layer of butterflies that share the twiddle at w.
	// Forward is told how many layers of its pass are left, this one included.
	forward(x, y []value, w Mem, left int)
	inverse(x, y []value, w Mem)
	// combine returns sa + tb.
	combine(a, b value, s, t Mem) value
	// leaves multiplies two pairs of leaves, at a[i] and b[i], for each i, and
	// stores the sums or differences at dst.
	leaves(dst Mem, a, b []Mem, w Mem, subtract bool)
}

func main() {
	arm64 := flag.String("arm64", "", "write the kernels for arm64, and not amd64, to `path`.s and path.go")
	flag.Parse()
	if *arm64 == "" {
		writeAMD64()
		return
	}
	err := writeNEON(*arm64)
	if err != nil {
		log.Fatal(err)
	}
}

func writeAMD64() {
	ConstraintExpr("!purego")
	for _, s := range []struct {
		name string
		new  func() set
	}{
		{"IFMA", func() set { return new(ifma) }},
		{"AVX2", func() set { return newAVX2() }},
	} {
		entry("enter4"+s.name, s.new(), 4)
		entry("enter8"+s.name, s.new(), 8)
		for layers := 1; layers <= 3; layers++ {
			pass(fmt.Sprint("forward", 1<<layers, s.name), s.new(), layers, true)
			pass(fmt.Sprint("inverse", 1<<layers, s.name), s.new(), layers, false)
		}
		combine("combine"+s.name, s.new())
		product("product"+s.name, s.new(), 1, false)
		product("productPlus"+s.name, s.new(), 2, false)
		product("productMinus"+s.name, s.new(), 2, true)
	}
	limbsIFMA()
	mixedRadixAVX2()
	Generate()
}

func function(name, parameters string) {
	TEXT(name, NOSPLIT, "func("+parameters+")")
	Pragma("noescape")
}

// pointer and slice load the address in a parameter.
func pointer(name string) Mem { return Mem{Base: Load(Param(name), GP64())} }
func slice(name string) Mem   { return Mem{Base: Load(Param(name).Base(), GP64())} }

// over emits body for each step bytes of a slice, and then returns. The
// body gets a function that moves an address to the current step.
func over(words gotypes.Component, step int, body func(here func(Mem) Mem)) {
	end := Load(words.Len(), GP64())
	at := GP64()
	SHLQ(U8(3), end)
	XORQ(at, at)
	Label("loop")
	body(func(m Mem) Mem { return m.Idx(at, 1) })
	ADDQ(U32(step), at)
	CMPQ(at, end)
	JB(LabelRef("loop"))
	VZEROUPPER()
	RET()
}

// The distances, in bytes, at which memory is prefetched. A processor tracks only a few
// requests, so a loop over many rows takes the short one.
const (
	longAhead  = 2048
	shortAhead = 512
)

// ahead asks for the memory that lies some way past each address. The processor's own
// guesses stop at the end of each page, and a long transform waits mostly for memory.
func ahead(addresses ...Mem) {
	distance := longAhead
	if len(addresses) > 3 {
		distance = shortAhead
	}
	for _, m := range addresses {
		PREFETCHT0(m.Offset(distance))
	}
}

// entry emits a kernel that takes 4 or 8 rows of words through the first three layers.
func entry(name string, s set, filled int) {
	function(name, entryParameters)
	table := slice("table")
	s.prime(pointer("p"))
	over(Param("to").Index(0), s.width(), func(here func(Mem) Mem) {
		// There are too many rows to keep their addresses in registers.
		row := func(name string) func(int) Mem {
			return func(i int) Mem {
				m := here(Mem{Base: Load(Param(name).Index(i).Base(), GP64())})
				PREFETCHT0(m.Offset(shortAhead))
				return m
			}
		}
		enter(s, filled, row("to"), row("from"), table)
	})
}

// enter emits the work of an entry on one vector of each row. If the upper four rows are
// zero, the first layer gives both children of the root the lower four.
func enter(s set, filled int, to, from func(row int) Mem, table Mem) {
	bound, _ := s.ranges()
	words := make([]value, filled)
	for i := range words {
		words[i] = s.fromWords(from(i))
	}
	layers := bits.TrailingZeros(uint(filled))
	for node := range 8 / filled {
		rows := slices.Clone(words)
		butterflies(s, rows, layers, true, func(layer int) Mem { return table.Offset(node << layer * twiddleSize) })
		for i, v := range rows {
			s.write(v, to(node*filled+i), bound)
		}
	}
}

func combine(name string, s set) {
	function(name, combineParameters)
	dst, a, b := slice("dst"), slice("a"), slice("b")
	u, v := pointer("s"), pointer("t")
	s.prime(pointer("p"))
	wide, tight := s.ranges()
	over(Param("dst"), s.width(), func(here func(Mem) Mem) {
		ahead(here(a), here(b), here(dst))
		x := s.read(here(a), wide)
		y := s.read(here(b), wide)
		s.write(s.combine(x, y, u, v), here(dst), tight)
	})
}

func product(name string, s set, count int, subtract bool) {
	function(name, productParameters)
	dst, table := slice("dst"), slice("table")
	var a, b []Mem
	for _, names := range [][2]string{{"a", "b"}, {"c", "d"}}[:count] {
		a = append(a, slice(names[0]))
		b = append(b, slice(names[1]))
	}
	s.prime(pointer("p"))
	over(Param("dst"), 2*leafSize, func(here func(Mem) Mem) {
		for i := range a {
			a[i], b[i] = here(a[i]), here(b[i])
			ahead(a[i], b[i])
			ahead(a[i].Offset(leafSize), b[i].Offset(leafSize))
		}
		ahead(here(dst), here(dst).Offset(leafSize))
		s.leaves(here(dst), a, b, table, subtract)
		ADDQ(U8(twiddleSize), table.Base)
	})
}

// pass emits a kernel that loads a vector from each of 2, 4 or 8 rows, takes them
// through all its layers in registers, and stores them again.
func pass(name string, s set, layers int, forward bool) {
	function(name, passParameters)
	a, table := slice("a").Base, slice("table").Base
	stride := Load(Param("stride"), GP64())
	blocks := Load(Param("blocks"), GP64())
	node := Load(Param("node"), GP64())
	s.prime(pointer("p"))
	// From here on stride and node count bytes.
	SHLQ(U8(3), stride)
	SHLQ(U8(4), node)
	triple := GP64()
	LEAQ(Mem{Base: stride, Index: stride, Scale: 2}, triple)

	Label("block")
	cols := Load(Param("cols"), GP64())
	bases := []reg.Register{GP64(), GP64()}[:(layers+1)/2] // one for every four rows
	MOVQ(a, bases[0])
	if layers == 3 {
		LEAQ(Mem{Base: a, Index: stride, Scale: 4}, bases[1])
	}
	row := func(i int) Mem {
		m := Mem{Base: bases[i/4]}
		return []Mem{m, m.Idx(stride, 1), m.Idx(stride, 2), m.Idx(triple, 1)}[i%4]
	}

	Label("column")
	bound, tight := s.ranges()
	if !forward {
		bound = tight
	}
	rows := make([]value, 1<<layers)
	var all []Mem
	for i := range rows {
		all = append(all, row(i))
	}
	ahead(all...)
	for i := range rows {
		rows[i] = s.read(row(i), bound)
	}
	butterflies(s, rows, layers, forward, func(layer int) Mem {
		return Mem{Base: table, Index: node, Scale: 1 << layer}
	})
	for i, v := range rows {
		s.write(v, row(i), bound)
	}
	for _, base := range bases {
		ADDQ(U8(s.width()), base)
	}
	SUBQ(U8(s.width()/8), cols)
	JG(LabelRef("column"))

	LEAQ(Mem{Base: a, Index: stride, Scale: 1 << layers}, a)
	ADDQ(U8(twiddleSize), node)
	DECQ(blocks)
	JG(LabelRef("block"))
	VZEROUPPER()
	RET()
}

// butterflies takes the rows of one node through some layers. The nodes of a layer
// are node·2^layer and those after it, and twiddles returns the address of theirs.
func butterflies(s set, rows []value, layers int, forward bool, twiddles func(layer int) Mem) {
	for step := range layers {
		layer := step
		if !forward {
			layer = layers - 1 - step
		}
		half := len(rows) >> (layer + 1)
		for k := range 1 << layer {
			w := twiddles(layer).Offset(k * twiddleSize)
			x, y := rows[2*k*half:][:half], rows[(2*k+1)*half:][:half]
			if forward {
				s.forward(x, y, w, layers-layer)
			} else {
				s.inverse(x, y, w)
			}
		}
	}
}

// must stops the generator if a bound that an algorithm relies on fails.
func must(holds bool, what string) {
	if !holds {
		panic("does not hold: " + what)
	}
}
