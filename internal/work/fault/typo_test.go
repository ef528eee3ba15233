package fault

import "testing"

func TestLikeliest(t *testing.T) {
	known := []string{"rp2040", "rp2350", "nrf52", "esp32-ledc"}
	for typed, want := range map[string]string{
		"rp2004": "rp2040", "rp235": "rp2350", "nfr52": "nrf52", "esp32-leds": "esp32-ledc", "esp23ledc": "esp32-ledc",
		"z80": "", "": "", "nrf": "",
	} {
		got := Likeliest(typed, known)
		if got != want {
			t.Errorf("%q: got %q, want %q", typed, got, want)
		}
	}
}
