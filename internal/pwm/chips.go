package pwm

import (
	"strings"

	"github.com/cfx/cfx/internal/pwm/catalog"
)

// A chip is a part or a board whose name stands for a timer.
type chip struct {
	// names holds the patterns for [catalog.Matches].
	names string
	// timers are separated by spaces. The first is the default, and the last word of any may
	// follow the chip's name, as in esp32-s3-mcpwm.
	timers string
	clock  uint64 // the usual one, if there is such, for a timer that has none of its own
}

const atmegaTimers = "atmega328p-timer1 atmega328p-timer0 atmega328p-timer2"

// chips are tried in order.
var chips = []chip{
	{"arduino-uno arduino-uno-r3 uno arduino-nano nano", atmegaTimers, 16e6},
	{"atmega328* atmega168* atmega88* atmega48p* atmega48a* atmega48", atmegaTimers, 0},
	{"attiny85* attiny45* attiny25* digispark", "attiny85-timer1", 0},
	{"arduino-nano-every nano-every", "megaavr0-tca", 16e6},
	{"megaavr0 atmega4809* atmega4808* atmega3209* atmega3208* tca", "megaavr0-tca", 0},
	{"samd21* atsamd21* arduino-zero tcc", "samd21-tcc samd21-tcc2", 0},
	{"pic16f877* pic16f628* pic16f627* pic16f648* pic16f88 pic16f87 pic18f45k50", "pic16-ccp", 0},
	{"pic12f1822 pic16f1823 pic16f1825 pic16f1826 pic16f1827 pic16f1829 pic16f1847 pic16f1938 pic16f1939", "pic16f1-ccp", 0},
	{"pic16f18446 pic16f18426 pic18f26q10 pic18f26k42", "pic-ckps-ccp", 0},
	{"stm32f103* stm32f* stm32g* stm32l* stm32h* stm32c* stm32u* stm32w* blue-pill black-pill", "stm32-16", 0},
	{"pico pico-w raspberry-pi-pico rpi-pico pi-pico", "rp2040", 125e6},
	{"pico2 pico2-w raspberry-pi-pico2 rpi-pico2 pi-pico2", "rp2350", 150e6},
	{"rp2350a rp2350b", "rp2350", 0},
	{"esp32 esp32-wroom* ledc", "esp32-ledc esp32-mcpwm", 80e6},
	{"esp32-s3", "esp32s3-ledc esp32-mcpwm", 80e6},
	{"esp32-s2 esp32-c3", "esp32s3-ledc", 80e6},
	{"esp32-c2", "esp32s3-ledc", 0},
	{"esp32-c6 esp32-h2", "esp32-ledc", 0},
	{"mcpwm", "esp32-mcpwm", 0},
	{"nrf52840* nrf52832* nrf52833* nrf52810* nrf52811*", "nrf52", 0},
	{"msp430g2* msp430f2* msp430f1*", "msp430g2-timer-a", 0},
	{"msp430 msp430f5* msp430f6* msp430fr* timer-a", "msp430-timer-a", 0},
	{"teensy4 teensy4.0 teensy4.1", "teensy4-flexpwm", 150e6},
	{"imxrt1062* flexpwm", "teensy4-flexpwm", 0},
}

// deviceOfChip returns the timer that the name of a chip or a board stands for, and the
// usual clock there, or 0.
func deviceOfChip(name string) (_ device, usualClock uint64, found bool) {
	for _, c := range chips {
		timers := strings.Fields(c.timers)
		timer := timers[0]
		part := catalog.Normalize(name)
		for _, other := range timers {
			rest, chosen := strings.CutSuffix(part, other[strings.LastIndex(other, "-")+1:])
			if chosen && catalog.Matches(c.names, rest) {
				timer = other
				part = rest
			}
		}
		// A part number has no such word in it, so this is a timer that cfx lacks.
		if catalog.Matches(c.names, part) && !strings.Contains(part[min(len(part), 5):], "timer") && !mayHave32Bits(part) {
			d, _ := deviceNamed(timer)
			return d, c.clock, true
		}
	}
	return device{}, 0, false
}

// mayHave32Bits reports whether name, which is normalized, is that of an STM32 timer
// with 32 bits on some parts.
func mayHave32Bits(name string) bool {
	isWide := strings.HasSuffix(name, "tim2") || strings.HasSuffix(name, "tim5")
	return isWide && strings.HasPrefix(name, "stm32") && !strings.HasPrefix(name, "stm32f1")
}

func chipNames() (names []string) {
	for _, c := range chips {
		names = append(names, strings.Fields(strings.ReplaceAll(c.names, "*", ""))...)
	}
	return names
}
