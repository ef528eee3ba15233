package clock

import (
	"slices"
	"testing"
)

func TestFind(t *testing.T) {
	for name, want := range map[string]string{
		"RP2040":         "rp2040-pll",
		"Pico 2 PLL":     "rp2350-pll",
		"esp32_apll":     "esp32-apll",
		"stm32f405-pll":  "stm32f407-pll",
		"STM32F411CEU6":  "stm32f411-pll",
		"ATmega328P":     "avr-uart",
		"rp2350-uart":    "pl011",
		"stm32f407-uart": "",
		"pll":            "",
	} {
		device, err := Find(name)
		if device.Name != want || (err != nil) != (want == "") {
			t.Errorf("%s: got %q and %v, want %q", name, device.Name, err, want)
		}
	}
	for name := range aliases {
		if !slices.Contains(Names(), name) {
			t.Errorf("%s has aliases but is no device", name)
		}
	}
}
