package clock

import (
	"cmp"
	"math/big"
	"strings"
	"testing"
)

// A chip reads a plan's registers as the hardware would, and fails the test at any that
// it would not accept. It shares nothing with the planner.
type chip struct {
	*testing.T
	plan Plan
	ref  *big.Rat
}

func (c chip) field(name string, lo, hi int64) int64 {
	for _, r := range c.plan.Registers {
		if r.Name == name {
			c.between(name, big.NewRat(int64(r.Value), 1), lo, hi)
			return int64(r.Value)
		}
	}
	c.Fatalf("no register %s", name)
	return 0
}

func (c chip) between(name string, x *big.Rat, lo, hi int64) {
	if x.Cmp(big.NewRat(lo, 1)) < 0 || x.Cmp(big.NewRat(hi, 1)) > 0 {
		c.Fatalf("%s is %v, outside %d..%d, in %v", name, x, lo, hi, c.plan.Registers)
	}
}

func (c chip) equal(name string, want int64) { c.field(name, want, want) }

func scale(x *big.Rat, p, q int64) *big.Rat { return new(big.Rat).Mul(x, big.NewRat(p, q)) }

// output returns the frequency that the registers give.
func (c chip) output(device string) *big.Rat {
	switch {
	case strings.HasSuffix(device, "-pio"):
		return c.pio()
	case strings.HasPrefix(device, "rp2"):
		return c.rp2()
	case strings.HasPrefix(device, "stm32f4"):
		return c.stm32f4()
	case plls[device].trunks != nil:
		return plls[device].read(c)[c.plan.Outputs[0].Name]
	case controllers[device].read != nil:
		rate, _ := controllers[device].timing(c)
		return rate
	}
	return map[string]func() *big.Rat{
		"si5351": c.si5351, "adf4351": c.adf4351, "esp32-i2s": c.i2s, "esp32s3-i2s": c.s3I2S, "esp32-apll": c.apll,
		"stm32-uart": c.stm32UART, "stm32f1-uart": func() *big.Rat { return scale(c.ref, 1, c.field("BRR", 16, 65535)) },
		"avr-uart": c.avrUART, "pl011": c.pl011, "generic": c.generic,
	}[device]()
}

func (c chip) rp2() *big.Rat {
	detector := scale(c.ref, 1, c.field("REFDIV", 1, 63))
	c.between("PFD", detector, 5e6, 1e8)
	oscillator := scale(detector, c.field("FBDIV", 16, 320), 1)
	c.between("VCO", oscillator, 750e6, 1600e6)
	first := c.field("POSTDIV1", 1, 7)
	return scale(oscillator, 1, first*c.field("POSTDIV2", 1, first))
}

func (c chip) pio() *big.Rat {
	system := c.rp2()
	c.between("the system clock", system, 0, 133e6)
	word := c.field("CLKDIV", 0, 1<<32-1)
	c.equal("INT", word>>16)
	c.equal("FRAC", word>>8&255)
	return scale(system, 256, cmp.Or(word>>8, 65536*256))
}

func (c chip) stm32f4() *big.Rat {
	detector := scale(c.ref, 1, c.field("PLLM", 2, 63))
	c.between("PFD", detector, 1e6, 2e6)
	oscillator := scale(detector, c.field("PLLN", 50, 432), 1)
	c.between("VCO", oscillator, 100e6, 432e6)
	c.between("the 48 MHz clock", scale(oscillator, 1, c.field("PLLQ", 2, 15)), 32e6, 48e6)
	p := []int64{2, 4, 6, 8}[c.field("PLLP_FIELD", 0, 3)]
	c.equal("PLLP", p)
	return scale(oscillator, 1, p)
}

// multiSynth reads a block of an Si5351.
func (c chip) multiSynth(block Block, address int) *big.Rat {
	if block.Address != address || len(block.Bytes) != 8 {
		c.Fatalf("the block for %d is %v", address, block)
	}
	at := func(i int) int64 { return int64(block.Bytes[i]) }
	p1 := at(2)%4*65536 + at(3)*256 + at(4)
	p2 := at(5)%16*65536 + at(6)*256 + at(7)
	p3 := at(5)/16*65536 + at(0)*256 + at(1)
	c.equal(block.Name+"_P1", p1)
	c.equal(block.Name+"_P2", p2)
	c.equal(block.Name+"_P3", p3)
	return big.NewRat((p1+512)*p3+p2, 128*p3)
}

func (c chip) si5351() *big.Rat {
	feedback := c.multiSynth(c.plan.Blocks[0], 26)
	c.between("the feedback", feedback, 15, 90)
	oscillator := new(big.Rat).Mul(c.ref, feedback)
	c.between("VCO", oscillator, 600e6, 900e6)
	divider := c.multiSynth(c.plan.Blocks[1], 42)
	flags := int64(c.plan.Blocks[1].Bytes[2])
	c.equal("MS0_DIVBY4", flags/4%4)
	switch {
	case flags/4%4 == 3:
		c.between("MS", divider, 4, 4)
	case divider.RatString() != "6":
		c.between("MS", divider, 8, 2048)
	}
	c.equal("R", 1<<(flags/16))
	return scale(oscillator.Quo(oscillator, divider), 1, 1<<(flags/16))
}

func (c chip) adf4351() *big.Rat {
	bitsOf := func(word, shift, width int64) int64 {
		return c.field("REG"+string(rune('0'+word)), 0, 1<<32-1) >> shift % (1 << width)
	}
	for word := range int64(6) {
		c.between("the word's number", big.NewRat(bitsOf(word, 0, 3), 1), word, word)
	}
	c.equal("INT", bitsOf(0, 15, 16))
	c.equal("FRAC", bitsOf(0, 3, 12))
	c.equal("MOD", bitsOf(1, 3, 12))
	c.equal("R", bitsOf(2, 14, 10))
	detector := scale(c.ref, 1+bitsOf(2, 25, 1), bitsOf(2, 14, 10)*(1+bitsOf(2, 24, 1)))
	c.between("PFD", detector, 1, 32e6)
	c.between("the band-select clock", scale(detector, 1, bitsOf(4, 12, 8)), 1, 125500)
	c.between("the feedback bit", big.NewRat(bitsOf(4, 23, 1), 1), 1, 1)
	prescaler := bitsOf(1, 27, 1)
	mod := c.field("MOD", 2, 4095)
	n := c.field("INT", []int64{23, 75}[prescaler], 65535)
	oscillator := scale(detector, n*mod+c.field("FRAC", 0, mod-1), mod)
	c.between("VCO", oscillator, 2200e6, []int64{3600e6, 4400e6}[prescaler])
	return scale(oscillator, 1, 1<<bitsOf(4, 20, 3))
}

func (c chip) i2s() *big.Rat {
	a := c.field("A", 1, 63)
	return scale(c.ref, a, c.field("N", 2, 255)*a+c.field("B", 0, a-1))
}

func (c chip) s3I2S() *big.Rat {
	n := c.field("N", 2, 255)
	z := c.field("Z", 0, 511)
	if z == 0 {
		return scale(c.ref, 1, n)
	}
	a := (c.field("X", 0, 511)+1)*z + c.field("Y", 0, 511)
	b := []int64{z, a - z}[c.field("YN1", 0, 1)]
	return scale(c.ref, a, n*a+b)
}

func (c chip) apll() *big.Rat {
	oscillator := scale(c.ref, (4+c.field("SDM2", 0, 63))*65536+c.field("SDM1", 0, 255)*256+c.field("SDM0", 0, 255), 65536)
	c.between("VCO", oscillator, 350e6, 500e6)
	return scale(oscillator, 1, 2*(c.field("O_DIV", 0, 31)+2))
}

func (c chip) stm32UART() *big.Rat {
	brr := c.field("BRR", 16, 65535)
	samples := 16 - 8*c.field("OVER8", 0, 1)
	c.between("the fraction", big.NewRat(brr%16, 1), 0, samples-1)
	return scale(c.ref, 1, brr/16*samples+brr%16)
}

func (c chip) avrUART() *big.Rat {
	return scale(c.ref, 1+c.field("U2X", 0, 1), 16*(c.field("UBRR", 0, 4095)+1))
}

func (c chip) pl011() *big.Rat {
	sixtyFourths := 64*c.field("IBRD", 1, 65535) + c.field("FBRD", 0, 63)
	c.between("the divisor", big.NewRat(sixtyFourths, 64), 1, 65535)
	return scale(c.ref, 64, 16*sixtyFourths)
}

func (c chip) generic() *big.Rat {
	values := map[string]int64{"MULT_MOD": 1, "OUT_DIV_MOD": 1}
	for _, r := range c.plan.Registers {
		values[r.Name] = int64(r.Value)
	}
	oscillator := scale(c.ref, values["MULT"]*values["MULT_MOD"]+values["MULT_FRAC"], values["MULT_MOD"]*values["DIV"])
	return scale(oscillator, values["OUT_DIV_MOD"], values["OUT_DIV"]*values["OUT_DIV_MOD"]+values["OUT_DIV_FRAC"])
}
