package page

import (
	"encoding/json"
	"regexp"
	"slices"
	"testing"
)

var flagPattern = regexp.MustCompile(`\B--[a-z][a-z-]*`)

func TestAMessageNamesItsFields(t *testing.T) {
	got := Ask(t.Context(), request("blocks", "pwm?timer=stm32f103&freq=50")).Failure
	const want = "“Frequency” needs the timer's clock: set “Clock”, such as 16MHz"
	if got == nil || got.Message != want || !slices.Equal(got.Named, []string{"freq", "clock"}) || got.Parameter != "" {
		t.Errorf("got %+v", got)
	}
}

func TestNoFormNamesAFlag(t *testing.T) {
	described, err := json.Marshal(Commands())
	if flags := flagPattern.FindAllString(string(described), -1); err != nil || flags != nil {
		t.Errorf("got %v, %v", flags, err)
	}
}

func TestNoReplyNamesAFlag(t *testing.T) {
	for _, address := range []string{
		"gears?x=1/7", "clock?device=generic&ref=1M", "clock?device=ice40&ref=12M&freq=48M&usb", "clock?device=stm32f407&freq=84M",
		"clock?list-devices", "pwm?list-timers", "pwm?timer=uno", "pwm?timer=nonesuch&freq=1k", "pwm?timer=esp32-s3&freq=25k&duty=0.5",
		"expand?x=pi&terms=1e9", "expand?x=sin(1)^2+cos(1)^2&max-precision=300", "approx?x=pi", "pell?d=1", "solve?x=x^2-2y^2=1", "simul?x=pi",
	} {
		reply := Ask(t.Context(), request("blocks", address))
		reply.Line = ""
		shown, err := json.Marshal(reply)
		if flags := flagPattern.FindAllString(string(shown), -1); err != nil || flags != nil {
			t.Errorf("%s: got %v, %v", address, flags, err)
		}
	}
}
