package firmware

import (
	"cmp"
	"context"
	"math/big"
	"slices"
	"strings"

	"github.com/cfx/cfx/internal/pwm"
	"github.com/cfx/cfx/internal/question/ask"
)

// clockText returns hertz as it would be typed, or "" for 0.
func clockText(hertz uint64) string {
	if hertz == 0 {
		return ""
	}
	megahertz := new(big.Rat).SetFrac(new(big.Int).SetUint64(hertz), big.NewInt(1e6))
	places, _ := megahertz.FloatPrec()
	return megahertz.FloatString(places) + "MHz"
}

// Chip implements [ask.AboutAChip].
func (q *Clock) Chip(ctx context.Context, r *ask.Request) (chip ask.Chip) {
	chip.ClockParam = "ref"
	device, err := q.findDevice(ctx, r)
	if err != nil {
		return chip
	}
	for _, flag := range device.Flags {
		chip.Params = append(chip.Params, strings.TrimPrefix(flag, "--"))
	}
	chip.IsKnown = true
	chip.Clock, chip.IsAssumed = clockText(uint64(cmp.Or(device.Ref, device.TypicalRef))), device.Ref != 0
	return chip
}

// Chip implements [ask.AboutAChip].
func (q *PWM) Chip(ctx context.Context, r *ask.Request) (chip ask.Chip) {
	chip.ClockParam = "clock"
	s := pwmSearch{PWM: *q, request: r}
	s.mode, s.options = "", pwm.Options{} // which may be left over from another chip
	timer, err := s.findTimer(ctx)
	if err != nil {
		return chip
	}
	chip.Params = slices.Clone(timer.Options)
	if timer.Clock == 0 {
		chip.Params = append(chip.Params, "clock")
	}
	chip.IsKnown = true
	chip.Clock, chip.IsAssumed = clockText(cmp.Or(timer.UsualClock, timer.TypicalClock)), timer.UsualClock != 0
	return chip
}
