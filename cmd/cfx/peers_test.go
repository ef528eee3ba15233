//go:build peers

package main

import (
	"encoding/json"
	"fmt"
	"math/big"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestSplitRangeEqualsOneRun(t *testing.T) {
	page, err := os.ReadFile("../../docs/pell.md")
	_, recipe, found := strings.Cut(string(page), "```sh\n")
	recipe, _, _ = strings.Cut(recipe, "```")
	if err != nil || !found || !strings.Contains(recipe, "parallel") {
		t.Fatal("the manual has no recipe for GNU parallel", err)
	}
	mustShell(t, t.TempDir(), recipe+"cfx pell 1..100000 --format csv | cmp - pell.csv")
}

func TestHeadersCompile(t *testing.T) {
	dir := t.TempDir()
	for _, timer := range []string{"generic", "pic16-ccp", "atmega328p-timer2", "stm32-32", "rp2350", "esp32-ledc", "nrf52", "msp430", "pca9685"} {
		request := "cfx pwm --clock 16MHz --freq 900Hz..70kHz --format c --timer " + timer
		mustShell(t, dir, request+" --duty '1/pi' --duty 1/3 -o plan.h && "+request+" --table 9 -o table.h 2>/dev/null")
		mustShell(t, dir, `printf '#include "plan.h"\n#include "table.h"\nint main(void) { return sizeof pwm_table / sizeof *pwm_table != 9; }\n' >main.c`)
		mustShell(t, dir, "cc -std=c99 -Wall -Wextra -pedantic -Werror main.c && ./a.out")
	}
}

func TestClashingHeadersDoNotCompile(t *testing.T) {
	dir := t.TempDir()
	mustShell(t, dir, `set -e
		header() { file=$1; shift; cfx pwm --timer pico --format c -o $file "$@"; }
		header a.h --freq 50; header b.h --freq 60; header servo.h --freq 60 --name servo
		compile() { for file; do echo "#include \"$file\""; done >main.c; echo "int top = PWM_TOP $more;" >>main.c; cc -Werror -c main.c 2>errors; }
		compile a.h a.h
		more='+ SERVO_TOP' compile a.h servo.h
		if compile a.h b.h; then exit 1; fi
		grep -q 'give each its own --name' errors`)
}

// simulated plans a request, and checks the period and the high time, in clocks,
// that measure reads at the pin.
func simulated(t *testing.T, request string, clock int64, measure func(dir string, registers map[string]string) (period, high int64)) {
	dir := t.TempDir()
	command := fmt.Sprintf("cfx pwm --clock %d %s", clock, request)
	var plan struct {
		Registers map[string]string
		Duty      *big.Rat
		Frequency *big.Rat `json:"frequency_hz"`
	}
	if err := json.Unmarshal([]byte(mustShell(t, dir, command+" --format c -o plan.h && "+command+" --format json")), &plan); err != nil {
		t.Fatal(err)
	}
	period, high := measure(dir, plan.Registers)
	if period <= 0 || big.NewRat(clock, period).Cmp(plan.Frequency) != 0 || big.NewRat(high, period).Cmp(plan.Duty) != 0 {
		t.Errorf("%s: the pin is high for %d of %d clocks, and the plan says %v at %v Hz", request, high, period, plan.Duty, plan.Frequency)
	}
}

func testdata(t *testing.T, name string) string {
	path, err := filepath.Abs(filepath.Join("testdata", name))
	if err != nil {
		t.Fatal(err)
	}
	return path
}

// simavr is right only in the fast modes, and below 100%.
func TestPlansInSimavr(t *testing.T) {
	probe := filepath.Join(t.TempDir(), "probe")
	mustShell(t, ".", "cc -I/usr/include/simavr -o "+probe+" testdata/probe.c -lsimavr -lelf")
	for _, c := range []struct {
		timer     int
		mode, pin string
	}{{0, "fast", "D 5"}, {1, "fast", "B 1"}, {1, "fast-ocr1a", "B 2"}, {2, "fast", "D 3"}} {
		timer, pin := c.timer, c.pin
		for _, request := range []string{"--volts 1.234 --vdd 3.3 --freq 19kHz..21kHz", "--duty 1/e --freq 440", "--duty 90% --freq 100kHz", "--duty 0.07 --freq 70..80"} {
			simulated(t, fmt.Sprintf("--timer atmega328p-timer%d --mode %s %s", timer, c.mode, request), 16e6, func(dir string, _ map[string]string) (period, high int64) {
				mustShell(t, dir, fmt.Sprintf("avr-gcc -mmcu=atmega328p -Os -Wall -Werror -I. -DTIMER=%d -o firmware.elf %s", timer, testdata(t, "firmware.c")))
				_, times, _ := strings.Cut(mustShell(t, dir, probe+" firmware.elf "+pin), "measured")
				if _, err := fmt.Sscan(times, &period, &high); err != nil {
					t.Fatal(err)
				}
				return period, high
			})
		}
	}
}

// gpsim shows whole instruction cycles, and is wrong at PR2 = 255.
func TestPlansInGpsim(t *testing.T) {
	for _, request := range []string{"--duty 1/4 --freq 10kHz", "--duty 1/pi --freq 1100..1300", "--duty 0.777 --freq 500"} {
		simulated(t, "--timer pic16-ccp "+request, 4e6, func(dir string, r map[string]string) (period, high int64) {
			mustShell(t, dir, fmt.Sprintf("gpasm -D PERIOD=.%s -D PRESCALE=.%s -D HIGH_BITS=.%s -D LOW_BITS=.%s -o firmware.hex %s",
				r["PR2"], r["T2CKPS"], r["CCPR1L"], r["DC1B"], testdata(t, "firmware.asm")))
			script := "load firmware.cod\nstep 100\n" + strings.Repeat("step\nportc\n", 8000) + "quit\n"
			if err := os.WriteFile(filepath.Join(dir, "script"), []byte(script), 0o644); err != nil {
				t.Fatal(err)
			}
			var levels []byte // one for each instruction, which is four clocks
			for line := range strings.Lines(mustShell(t, dir, "gpsim -i <script")) {
				if _, value, ok := strings.Cut(line, "portc = 0x"); ok {
					levels = append(levels, '0'+(value[len(strings.TrimSpace(value))-1]-'0')>>2&1)
				}
			}
			_, cycles, _ := strings.Cut(string(levels), "01")
			cycle, _, whole := strings.Cut(cycles, "01")
			if !whole {
				t.Fatalf("no whole period in %d samples", len(levels))
			}
			return 4 * int64(len(cycle)+2), 4 * int64(strings.Count(cycle, "1")+1)
		})
	}
}
