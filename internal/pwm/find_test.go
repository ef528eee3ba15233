package pwm

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/cfx/cfx/internal/number"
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
		{"atmega328p-timer3", "", Options{}, "after atmega328p there may be timer1, tc1, timer0"},
		{"attiny85-timer0", "", Options{}, "after attiny85 there may be timer1"},
		{"stm32f407-tim9", "center", Options{}, "its modes are edge"},
		{"beaglebone", "", Options{}, "the timers are generic, "},
		{"z80", "", Options{}, "the timers are generic, "},
	} {
		_, err := findBuiltIn(c.name, c.mode, c.options)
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
		timer := must(findBuiltIn(c[0], c[1], Options{}))
		got := fmt.Sprint(timer.Name, " ", timer.Mode, " ", timer.UsualClock)
		if got != c[2] {
			t.Errorf("%s, %s: got %s, want %s", c[0], c[1], got, c[2])
		}
	}
}

func TestEveryNameAndModeIsFound(t *testing.T) {
	for _, name := range Names() {
		must(findBuiltIn(name, "", Options{}))
	}
	for _, want := range Timers(Options{}) {
		got := must(findBuiltIn(want.Name, want.Mode, Options{}))
		if got.Name != want.Name || got.Mode != want.Mode {
			t.Errorf("%s %s is found as %s %s", want.Name, want.Mode, got.Name, got.Mode)
		}
	}
}

func TestOtherPeripheralsAreRefused(t *testing.T) {
	for name := range strings.FieldsSeq(`samd21-tc3 atsamd21g18a-tc4 samd21-tcc3 atmega4809-tcb0 nano-every-tcb1 stm32l476-lptim1
		stm32g474-hrtim stm32g474-hrtim1 stm32f407-tim6 stm32f407vg-tim7 stm32f407-tim15 stm32f401-tim8 stm32f030-tim2 stm32l053-tim1
		stm32f407-tim stm32f407-rtc stm32f407-adc1 stm32f407-dac stm32fish atmega328p-t0 atmega328pb-tc3 atmega3280 atmega2560-timer6
		attiny85-tc0 attiny850 attiny2500 msp430f5529-tb0 msp430fr2355 msp430g2231-ta1 nrf52840-timer0 nrf52840-rtc1 nrf52810-pwm1
		pic16f877a-ccp2 pic16f8770 imxrt1062-qtimer1 imxrt1062-gpt1 esp32-wroom-rmt esp32-c3-mcpwm`) {
		for _, spelling := range []string{name, strings.ReplaceAll(name, "-", "")} {
			timer, err := findBuiltIn(spelling, "", Options{})
			if !errors.Is(err, fault.ErrInvalid) {
				t.Errorf("%s is found as %s", spelling, timer.Name)
			}
		}
	}
}

func TestPartsHaveTheirWidthAndChannels(t *testing.T) {
	for name, want := range map[string]string{
		"STM32F103C8T6": "stm32-16 4", "STM32F103T8U6": "stm32-16 4", "STM32H743ZIT6": "stm32-16 4", "stm32f4xx": "stm32-16 4",
		"STM32G0B1RET6": "stm32-16 4", "STM32WB55RG": "stm32-16 4", "STM32WLE5JC": "stm32-16 4", "STM32L4R5ZI": "stm32-16 4",
		"stm32f407-tim3": "stm32-16 4", "stm32f407tim2": "stm32-32 4", "STM32F407VGT6-TIM5": "stm32-32 4", "stm32f103-tim2": "stm32-16 4",
		"stm32l053-tim2": "stm32-16 4", "stm32u575-tim3": "stm32-32 4", "stm32f407-tim9": "stm32-16 2", "stm32g474-tim16": "stm32-16 1",
		"STM32F413ZHT6": "stm32-16 4", "STM32L151C8-A": "stm32-16 4", "STM32WB09TE": "stm32-16 4", "stm32h7s3-tim3": "stm32-32 4",
		"ATmega328P-AU": "atmega328p-timer1 2", "ATmega2560-16AU": "atmega2560-timer1 3", "arduino-mega-timer5": "atmega2560-timer5 3",
		"mega-timer2": "atmega2560-timer2 1", "ATtiny85-20PU": "attiny85-timer1 2", "ATmega4809-AFR": "megaavr0-tca 3",
		"ATSAMD21G18A-AUT": "samd21-tcc 4", "samd21-tcc0": "samd21-tcc 4", "samd21-tcc1": "samd21-tcc 2",
		"MSP430G2553IN20": "msp430g2-timer-a 2", "msp430g2231": "msp430g2-timer-a 1", "msp430f5529": "msp430-timer-a 4",
		"PIC16F877A-I/P": "pic16-ccp 2", "pic16f628a": "pic16-ccp 1", "nRF52840-QIAA": "nrf52 4", "MIMXRT1062DVL6A": "teensy4-flexpwm 2",
		"ESP32-WROOM-32E": "esp32-ledc 8", "esp32-c3": "esp32s3-ledc 6",
		"ESP32-S3-WROOM-1-N16R8": "esp32s3-ledc 8", "ESP32-C3-MINI-1": "esp32s3-ledc 6", "rp2040-pwm": "rp2040 2",
		"nrf52840-dk": "nrf52 4", "stm32f446re-nucleo": "stm32-16 4", "msp430f5529lp": "msp430-timer-a 4", "stm32f103-tim1-ch1": "stm32-16 4",
	} {
		timer, err := findBuiltIn(name, "", Options{})
		got := fmt.Sprint(timer.Name, " ", timer.outputs)
		if got != want {
			t.Errorf("%s: got %s, %v, want %s", name, got, err, want)
		}
	}
}

func TestAPartWarnsOfChannelsThatItLacks(t *testing.T) {
	for name, channels := range map[string]int{
		"pico": 2, "uno": 2, "samd21-tcc1": 2, "samd21-tcc2": 2, "msp430g2553": 2, "attiny85": 2, "arduino-mega": 3, "atmega328p-timer0": 1, "stm32f407-tim9": 2,
	} {
		p := plannerFor(t, name, Request{Steps: 100})
		duties := slices.Repeat([]number.Value{number.Small(1, 2)}, channels+1)
		for _, count := range []int{channels, channels + 1} {
			warnings := fmt.Sprint(must(p.Plans(t.Context(), duties[:count], 1))[0][0].Warnings)
			warned := strings.Contains(warnings, fmt.Sprintf("than the %d of", channels)) && strings.Contains(warnings, fmt.Sprintf("_%d or above is no register", count))
			if warned != (count > channels) {
				t.Errorf("%s with %d duties: got %s", name, count, warnings)
			}
		}
	}
}

func TestASecondChannelIsTurnedOn(t *testing.T) {
	for name, want := range map[string]string{
		"attiny85":   "[{PWM1A 1} {COM1A 2} {PWM1B 1} {COM1B 2}]",
		"pic16f877a": "[{CCP1M 12} {CCP2M 12}]",
		"pic16f628a": "[{CCP1M 12}]",
	} {
		got := fmt.Sprint(must(findBuiltIn(name, "", Options{})).SetupFor(2))
		if got != want {
			t.Errorf("%s: got %s, want %s", name, got, want)
		}
	}
}

func TestPlansThatUpsetMillisSaySo(t *testing.T) {
	for name, want := range map[string]bool{"nano-every": true, "uno-timer0": true, "mega-timer0": true, "digispark": true, "uno": false, "mega-timer2": false} {
		for _, prescale := range []int64{8, 64} { // the cores divide by 64
			p := plannerFor(t, name, Request{Prescale: big.NewRat(prescale, 1), Steps: 256})
			plan := must(p.Plans(t.Context(), []number.Value{number.Small(1, 2)}, 1))[0][0]
			if strings.Contains(fmt.Sprint(plan.Warnings), "millis()") != (want && prescale != 64) {
				t.Errorf("%s, dividing by %d: %v", name, prescale, plan.Warnings)
			}
		}
	}
}
