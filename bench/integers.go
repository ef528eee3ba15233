package main

import (
	"fmt"
	"math"
	"math/big"
	"runtime"
	"time"

	"github.com/cfx/cfx/rational/bigint"
)

// operands are those of peers/integers.c: two numbers of one length, one twice as long, and the
// digits of the first.
type operands struct {
	x, y, twice *big.Int
	text        string
}

// An outcome is an integer, with a remainder if it is a quotient, or else a text.
type outcome struct {
	z, remainder *big.Int
	text         string
}

// An operation is done by package bigint, and by math/big.
type operation struct {
	name        string
	ours, plain func(operands) outcome
}

var operations = []operation{
	{"product",
		func(o operands) outcome { return outcome{z: bigint.Mul(o.x, o.y)} },
		func(o operands) outcome { return outcome{z: new(big.Int).Mul(o.x, o.y)} }},
	{"quotient",
		func(o operands) outcome { return quotient(bigint.DivMod(o.twice, o.y)) },
		func(o operands) outcome { return quotient(new(big.Int).DivMod(o.twice, o.y, new(big.Int))) }},
	{"root",
		func(o operands) outcome { return outcome{z: bigint.Sqrt(o.twice)} },
		func(o operands) outcome { return outcome{z: new(big.Int).Sqrt(o.twice)} }},
	{"gcd",
		func(o operands) outcome { return outcome{z: bigint.GCD(o.x, o.y)} },
		func(o operands) outcome { return outcome{z: new(big.Int).GCD(nil, nil, o.x, o.y)} }},
	{"to text",
		func(o operands) outcome { return outcome{text: bigint.Text(o.x)} },
		func(o operands) outcome { return outcome{text: o.x.String()} }},
	{"from text",
		func(o operands) outcome {
			z, _ := bigint.Parse(o.text) // a failure shows in the checksum
			return outcome{z: z}
		},
		func(o operands) outcome {
			z, _ := new(big.Int).SetString(o.text, 10)
			return outcome{z: z}
		}},
}

func quotient(q, r *big.Int) outcome { return outcome{z: q, remainder: r} }

func init() {
	for _, op := range operations {
		libraryJobs[op.name] = timed(op.ours)
		libraryJobs["plain "+op.name] = timed(op.plain)
	}
}

func (t tools) integerRaces() (races []race) {
	for _, digits := range []int{20, 100, 300, 1e3, 1e4, 1e6} {
		words := int(math.Ceil(float64(digits) / math.Log10(1<<64)))
		repeats := min(5+3e5/words, 1000)
		for _, op := range operations {
			r := race{name: fmt.Sprintf("`bigint`, %s, %d digits", op.name, digits), cfx: t.library(op.name, words, repeats)}
			r.peerName, r.peer = "GMP", t.gmp.selfTimed(op.name, fmt.Sprint(words), fmt.Sprint(repeats))
			if digits >= 1e4 {
				races = append(races, r)
			}
			r.name += ", beside Go"
			r.peerName, r.peer = "math/big", t.library("plain "+op.name, words, repeats)
			r.long = digits >= 1e6
			if r.long { // where math/big takes seconds
				r.cfx, r.peer = t.library(op.name, words, 2), t.library("plain "+op.name, words, 2)
			}
			races = append(races, r)
		}
	}
	return races
}

// timed returns a job that gives the least time of an operation on one thread, for operands of
// some words. It times short ones by the hundred.
func timed(do func(operands) outcome) func(words, repeats int) (result, error) {
	return func(words, repeats int) (result, error) {
		runtime.GOMAXPROCS(1)
		state := uint64(1)
		operand := func(words int) *big.Int {
			all := make([]big.Word, words)
			for i := range all {
				state = next(state)
				all[i] = big.Word(state)
			}
			return new(big.Int).SetBits(all)
		}
		o := operands{x: operand(words), y: operand(words), twice: operand(2 * words)}
		o.text = bigint.Text(o.x)
		var last outcome
		least, atOnce := time.Duration(math.MaxInt64), 1+200/words
		for range repeats {
			start := time.Now()
			for range atOnce {
				last = do(o)
			}
			least = min(least, time.Since(start)/time.Duration(atOnce))
		}
		return result{time: least, output: fmt.Sprint(last.checksum())}, nil
	}
}

func (o outcome) checksum() (sum uint64) {
	for _, digit := range []byte(o.text) {
		sum = sum*31 + uint64(digit)
	}
	for _, z := range []*big.Int{o.z, o.remainder} {
		if z == nil {
			continue
		}
		for _, w := range z.Bits() {
			sum = sum*31 + uint64(w)
		}
	}
	return sum
}
