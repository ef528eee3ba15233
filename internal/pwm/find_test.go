package pwm

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/cfx/cfx/internal/work/fault"
)

func TestFindNamesTheWayOut(t *testing.T) {
	for _, c := range []struct {
		name, mode string
		options    Options
		want       string
	}{
		{"nrf52", "", Options{Bits: 8}, "only generic, esp32-ledc and esp32s3-ledc have a choice of bits"},
		{"esp32-ledc", "", Options{Bits: 21}, "esp32-ledc has 1 to 20 bits"},
		{"esp32-c3", "", Options{Bits: 15}, "esp32s3-ledc has 1 to 14 bits"},
		{"rp2040", "", Options{Prescalers: [][2]uint64{{1, 2}}}, "use --prescale"},
		{"generic", "", Options{Fractional: true}, "only rp2040, rp2350, esp32-ledc and esp32s3-ledc have a fractional divider"},
		{"generic", "", Options{Prescalers: [][2]uint64{{3, 2}}}, "a prescaler must be from 1 to 262144, with the lower end of a range first"},
		{"pic16-ccp", "center", Options{}, `pic16-ccp has no mode "center": its modes are edge`},
		{"uno", "phase-corect", Options{}, "did you mean phase-correct?"},
		{"stm32", "", Options{}, "did you mean stm32-16 or stm32-32?"},
		{"rp2004", "", Options{}, "did you mean rp2040?"},
		{"ardiuno-uno", "", Options{}, "did you mean arduino-uno?"},
		{"atmega328p-timer3", "", Options{}, "did you mean atmega328p-timer1?"},
		{"attiny85-timer0", "", Options{}, "did you mean attiny85-timer1?"},
		{"stm32f407-tim2", "", Options{}, "choose stm32-32 or stm32-16"},
		{"arduino-mega", "", Options{}, "the timers are generic, "},
		{"z80", "", Options{}, "the timers are generic, "},
	} {
		_, err := Find(c.name, c.mode, c.options)
		if !errors.Is(err, fault.ErrInvalid) || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: got %v, want %s", c.name, err, c.want)
		}
	}
}

func TestChipsAndSynonyms(t *testing.T) {
	for _, c := range [][3]string{
		{"STM32F103C8T6", "Centre-aligned", "stm32-16 center 0"},
		{"Arduino Uno", "wgm15", "atmega328p-timer1 fast-ocr1a 16000000"},
		{"arduino-uno-timer2", "center", "atmega328p-timer2 phase-correct 16000000"},
		{"ATmega328P-PU", "11", "atmega328p-timer1 phase-correct-ocr1a 0"},
		{"pico2", "up/down", "rp2350 phase-correct 150000000"},
		{"ESP32-S3", "", "esp32s3-ledc edge 80000000"},
		{"esp32-s3-mcpwm", "dual", "esp32-mcpwm up-down 160000000"},
		{"nrf52840", "up", "nrf52 edge 0"},
		{"atsamd21g18a-tcc2", "edge", "samd21-tcc2 single-slope 0"},
		{"MSP430G2553", "fast pwm", "msp430g2-timer-a up 0"},
		{"teensy4.1", "", "teensy4-flexpwm edge 150000000"},
	} {
		timer := must(Find(c[0], c[1], Options{}))
		got := fmt.Sprint(timer.Name, " ", timer.Mode, " ", timer.UsualClock)
		if got != c[2] {
			t.Errorf("%s, %s: got %s, want %s", c[0], c[1], got, c[2])
		}
	}
}

func TestEveryNameAndModeIsFound(t *testing.T) {
	for _, name := range Names() {
		must(Find(name, "", Options{}))
	}
	for _, want := range Timers(Options{}) {
		got := must(Find(want.Name, want.Mode, Options{}))
		if got.Name != want.Name || got.Mode != want.Mode {
			t.Errorf("%s %s is found as %s %s", want.Name, want.Mode, got.Name, got.Mode)
		}
	}
}
