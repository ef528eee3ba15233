package clock

import (
	"errors"
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/cfx/cfx/internal/work/fault"
)

func TestFind(t *testing.T) {
	for name, want := range map[string]string{
		"RP2040":               "rp2040-pll",
		"Pico 2 PLL":           "rp2350-pll",
		"esp32_apll":           "esp32-apll",
		"stm32f405-pll":        "stm32f407-pll",
		"STM32F411CEU6":        "stm32f411-pll",
		"ATmega328P":           "avr-uart",
		"rp2350-uart":          "pl011",
		"stm32f407-uart":       "stm32-uart",
		"stm32f407uart":        "stm32-uart",
		"STM32F103C8T6-USART1": "stm32f1-uart",
		"STM32H743ZITx":        "stm32h7-pll",
		"stm32g474re":          "stm32g4-pll",
		"LFE5U-85F-6BG381C":    "ecp5",
		"iCE40UP5K-SG48":       "ice40",
		"GW1NR-LV9QN88PC6/I5":  "gw1nr-9",
		"GW1NR-LV9QN88PC5/I4":  "",
		"GW2A-LV18PG256C8/I7":  "gw2a-18",
		"stm32l476-lpuart1":    "",
		"stm32g0-lpuart":       "",
		"stm32f407tim2":        "",
		"stm32f407-i2s":        "",
		"stm32f407-plli2s":     "",
		"stm32h7a3":            "",
		"atmega328p-spi":       "",
		"Si5351A-B-GT":         "si5351",
		"rp2350a":              "rp2350-pll",
		"re":                   "",
		"pll":                  "",
	} {
		device, err := Find(Devices(), name)
		if device.Name != want || (err != nil) != (want == "") {
			t.Errorf("%s: got %q and %v, want %q", name, device.Name, err, want)
		}
	}
}

func TestAPartIsNotTakenForAnother(t *testing.T) {
	for name, want := range map[string]string{"stm32f103": "stm32f1-uart", "STM32F412RET6": "stm32-uart"} {
		_, err := Find(Devices(), name)
		if err == nil || !strings.Contains(err.Error(), "its UART is "+want+", but its PLL is not built in") {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestMistakesInAStage(t *testing.T) {
	for keys, want := range map[string]string{
		`multiplier = "2..16"`:                    "line 2: a stage needs the key multiply or divide",
		`multiply = "2-16"`:                       "line 2: in multiply, write a range with two dots, as in 2..16",
		`divide = "1..8", limits = "16..72MHz"`:   "line 2: in limits, give 16 a unit too",
		`divide = "1..8", limits = "16 - 72 MHz"`: "line 2: in limits, write a range with two dots",
		`divide = "1..8", limits = "8mhz..72MHz"`: "line 2: in limits, mhz is no unit",
		`divide = "1..8", limits = "16MHz..72M"`:  "line 2: in limits, M is no unit",
	} {
		_, err := Read("version = 1\nstage = [{ name = 'N', " + keys + " }]\n[registers]\nN = 'N'\n[[device]]\nname = 'mine'")
		if err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", keys, err, want)
		}
	}
}

func TestEachFileStandsAlone(t *testing.T) {
	for _, d := range Devices() {
		if d.Source == nil {
			continue
		}
		alone, err := Read(d.Source())
		if err != nil || len(alone) != 1 || alone[0].Name != d.Name || !strings.Contains(d.Source(), "\nsources = [") {
			t.Fatalf("%s: got %v, %v", d.Name, alone, err)
		}
		var plans [2]string
		for i, device := range []Device{d, alone[0]} {
			p, _ := NewPlanner(t.Context(), device, from(24e6))
			for _, target := range []string{"125e3", "44.1e6"} {
				found, err := p.Plans(t.Context(), valueOf(parsed(target)), 1)
				plans[i] += fmt.Sprint(found, err)
			}
		}
		if plans[0] != plans[1] || !strings.Contains(plans[0], "[{[") {
			t.Errorf("%s: got %s and %s", d.Name, plans[0], plans[1])
		}
	}
}

// Whatever one value of a file is changed to, the result is a plan or a clear error.
func TestDamagedFilesDoNotPanic(t *testing.T) {
	device, _ := Find(Devices(), "gw1n-1")
	text := strings.Replace(device.Source(), `"1..64"`, `"1..4"`, 2)
	for _, at := range regexp.MustCompile(`"[^"\n]*"|true`).FindAllStringIndex(text, -1) {
		for _, value := range []string{`"0"`, `"-1"`, `"1/3"`, `"1e99"`, `"3..2"`, `"1..9 den 7"`, `"IDIV"`, `"FBDIV"`, `""`, `[]`, `{}`} {
			devices, err := Read(text[:at[0]] + value + text[at[1]:])
			var p *Planner
			if err == nil {
				p, err = NewPlanner(t.Context(), devices[0], from(27e6))
			}
			if err == nil {
				_, _ = p.Plans(t.Context(), valueOf(parsed("27e6")), 1) // as any error will do
				_, err = p.Together(t.Context(), []Target{{Frequency: whole(54e6)}, {Frequency: whole(9e6)}})
			}
			if err != nil && !errors.Is(err, fault.ErrInvalid) && !errors.Is(err, fault.ErrNoSolution) {
				t.Fatalf("%s for %s: %v", value, text[at[0]:at[1]], err)
			}
		}
	}
}
