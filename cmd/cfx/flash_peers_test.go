//go:build peers

package main

import (
	"encoding/binary"
	"encoding/csv"
	"encoding/hex"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// A language is a set of the dialects that an AVR's table treats differently.
type language int

const (
	gnuC language = 1 << iota
	isoC
	cpp98
	cpp11
	cpp         = cpp98 | cpp11
	anyLanguage = gnuC | isoC | cpp
)

const strictly = " -Wall -Wextra -Werror"

var avrCompilers = []struct {
	language      language
	name, command string
}{
	{gnuC, "GNU C", "avr-gcc -Os" + strictly},
	{gnuC, "GNU C unoptimised", "avr-gcc -O0"},
	{isoC, "ISO C", "avr-gcc -Os -std=c99 -pedantic" + strictly},
	{cpp98, "C++98", "avr-g++ -x c++ -O0 -std=c++98" + strictly},
	{cpp11, "C++11", "avr-g++ -x c++ -Os -std=c++11 -pedantic" + strictly},
	{cpp11, "Arduino", "avr-g++ -x c++ -Os -std=gnu++11 -fpermissive -w -flto"},
}

// Each of tableReadings sends the whole table, in a way that firmware may read an array in RAM
// or in flash. It must be right in the languages given, and not compile in the others.
var tableReadings = []struct {
	rightIn language
	code    string
}{
	{anyLanguage, `EACH SEND(pwm_table_entry(i));`},
	{anyLanguage, `EACH { send(PWM_TABLE_CS); send(pwm_table_entry(i).icr1); send(pwm_table_entry(i).ocr1a); }`},
	{anyLanguage, `for (i = 0; i < sizeof pwm_table / sizeof pwm_table[0]; i++) SEND(pwm_table_entry(i));`},
	{anyLanguage, `for (i = 0; i < sizeof pwm_table / sizeof(struct pwm_level); i++) SEND(pwm_table_entry(i));`},
	{gnuC | cpp, `EACH SEND(pwm_table[i]);`},
	{gnuC | cpp, `SEND(pwm_table[0]); SEND(pwm_table[1]); EACH if (i > 1) SEND(*(pwm_table + i));`},
	{gnuC | cpp, `EACH { struct pwm_level e = pwm_table[i]; SEND(e); }`},
	{gnuC | cpp, `EACH { struct pwm_level e; e = pwm_table[i]; SEND(e); }`},
	{gnuC | cpp, `EACH { send(i & 1 ? pwm_table[i].cs : 1); ICR1 = pwm_table[i].icr1; send(ICR1); send(pwm_table[i].ocr1a * 2ul / 2); }`},
	{gnuC | cpp, `EACH { send(pgm_read_byte(&pwm_table[i].cs)); send(pgm_read_word(&pwm_table[i].icr1)); send(pgm_read_word(&pwm_table[i].ocr1a)); }`},
	{gnuC | cpp, `EACH { struct pwm_level e; memcpy_P(&e, &pwm_table[i], sizeof e); SEND(e); }`},
	{gnuC, `EACH { const PWM_TABLE_SPACE struct pwm_level *p = &pwm_table[i]; SEND(*p); }`},
	{gnuC, `EACH { char s[8]; sprintf(s, "%u", pwm_table[i].icr1); send(1); send(atoi(s)); send(pwm_table[i].ocr1a); }`},
	{cpp, `EACH { struct pwm_level e; memcpy(&e, &pwm_table[i], sizeof e); SEND(e); }`},
	{cpp, `EACH { const pwm_level &e = pwm_table[i]; SEND(e); }`},
	{cpp, `struct Port { void print(uint8_t v) { send(v); } void print(unsigned v) { send(v); } void print(long) {} void print(double) {} } port;
		EACH { port.print(pwm_table[i].cs); port.print(pwm_table[i].icr1); port.print(pwm_table[i].ocr1a); }`},
	{gnuC | cpp, `EACH { char s[8]; sprintf(s, "%u", (unsigned)pwm_table[i].icr1); send(1); send(atoi(s)); send(pwm_table[i].ocr1a); }`},
	{cpp11, `for (const auto &e : pwm_table) SEND(e);`},
	{cpp11, `for (pwm_level e : pwm_table) SEND(e);`},
	{0, `EACH { const struct pwm_level *p = &pwm_table[i]; SEND(*p); }`},
	{0, `EACH { const struct pwm_level *p = pwm_table; SEND(p[i]); }`},
	{0, `EACH { const uint16_t *p = &pwm_table[i].icr1; send(*p); }`},
	{0, `EACH { auto e = pwm_table[i]; SEND(e); }`},
}

// The table is larger than the RAM, and its CS never changes.
func TestTablesInSimavr(t *testing.T) {
	const request = "cfx pwm --timer uno --freq 19k..21k --table 512 2>/dev/null"
	shared := t.TempDir()
	mustShell(t, shared, "cc -I/usr/include/simavr -o listen "+testdata(t, "listen.c")+" -lsimavr -lelf")
	mustShell(t, shared, request+" --format c -o table.h")
	want := tableBytes(t, mustShell(t, shared, request+" --format csv"))
	for _, compiler := range avrCompilers {
		t.Run(compiler.name, func(t *testing.T) {
			t.Parallel()
			dir := t.TempDir()
			build := func(code string) (string, error) {
				check(t, os.WriteFile(filepath.Join(dir, "ways.h"), []byte(code+"\n"), 0o644))
				return shell(t, dir, fmt.Sprintf("%s -mmcu=atmega328p -I. -I%s %s", compiler.command, shared, testdata(t, "table.c")))
			}
			var right []string
			for _, reading := range tableReadings {
				if reading.rightIn&compiler.language != 0 {
					right = append(right, reading.code)
					continue
				}
				_, err := build(reading.code)
				if err == nil {
					t.Errorf("this compiles: %s", reading.code)
				}
			}
			messages, err := build(strings.Join(right, "\n"))
			if err != nil {
				t.Fatal(messages)
			}
			_, heard, _ := strings.Cut(mustShell(t, dir, shared+"/listen a.out"), "heard ")
			for _, code := range right {
				rest, found := strings.CutPrefix(heard, want)
				if !found {
					t.Fatalf("%s\nreads %.36s…, and the table is %.36s…", code, heard, want)
				}
				heard = rest
			}
		})
	}
}

// tableBytes returns in hexadecimal what testdata/table.c should send for a table in CSV.
func tableBytes(t *testing.T, table string) string {
	rows, err := csv.NewReader(strings.NewReader(table)).ReadAll()
	check(t, err)
	var sent []byte
	for _, row := range rows[1:] {
		for _, register := range []string{"CS", "ICR1", "OCR1A"} {
			value, err := strconv.ParseUint(row[slices.Index(rows[0], register)], 10, 16)
			check(t, err)
			sent = binary.LittleEndian.AppendUint16(sent, uint16(value))
		}
	}
	return hex.EncodeToString(sent)
}

func TestTwoTablesCompileAndTakeNoRAM(t *testing.T) {
	dir := t.TempDir()
	mustShell(t, dir, `set -e
		cfx pwm --timer uno --freq 19k..21k --table 9 --format c -o a.h 2>/dev/null
		cfx pwm --timer attiny85-timer1 --clock 8MHz --table 9 --format c --name led -o b.h 2>/dev/null
		printf '#include "a.h"\n#include "b.h"\n' >unused.c
		cp unused.c main.c
		echo 'int main(void) { return READ(pwm, PINB).cs + READ(led, PINB).cs; }' >>main.c`)
	for _, compiler := range avrCompilers {
		read := "name##_table[i]"
		if compiler.language == isoC {
			read = "name##_table_entry(i)"
		}
		mustShell(t, dir, fmt.Sprintf("%s -mmcu=attiny85 '-DREAD(name,i)=%s' main.c unused.c", compiler.command, read))
		ram := strings.TrimSpace(mustShell(t, dir, "avr-size a.out | awk 'NR == 2 { print $2 + $3 }'"))
		if ram != "0" && !strings.Contains(compiler.command, "-O0") {
			t.Errorf("%s: the tables take %s bytes of RAM", compiler.name, ram)
		}
	}
}
