//go:build peers

package main

import (
	"fmt"
	"strings"
	"testing"
)

// drop drops a file on the box of the given name. Its content is an expression in JavaScript.
func (b tab) drop(name, content string) {
	b.Helper()
	b.run(fmt.Sprintf(`const dataTransfer = new DataTransfer();
		dataTransfer.items.add(new File([%s], "my file.txt"));
		document.querySelector('[name=%s]').dispatchEvent(new DragEvent("drop", {dataTransfer, bubbles: true, cancelable: true}))`, content, quoted(name)))
}

// awaitText waits until the first element that matches has the given text within it.
func (b tab) awaitText(selector, text string) {
	b.Helper()
	b.await(fmt.Sprintf(`document.querySelector(%s)?.textContent.includes(%s)`, quoted(selector), quoted(text)))
}

func (b tab) shows(name string) bool {
	b.Helper()
	return evaluate[bool](b, fmt.Sprintf(`!document.querySelector('[name=%s]').closest(".field").hidden`, quoted(name)))
}

func TestBrowserFitsTheFormToItsUse(t *testing.T) {
	inEachBrowser(t, builtHandler(), func(b tab) {
		b.load("#eval?x=1")
		b.awaitAnswers()
		b.subtests(map[string]func(tab){
			"the reading is typeset": func(b tab) {
				b.follow("eval?x=1/2*sqrt(pi)")
				if b.text(".reading mfrac") != "12" || b.text(".reading msqrt") != "π" {
					b.Error(b.text(".reading"))
				}
			},
			"a number comes from a file": func(b tab) {
				b.follow("expand?x=2")
				b.drop("x", `"355/113\r\n"`)
				b.awaitText(".terms", "[3; 7, 16]")
			},
			"rows come from UTF-16": func(b tab) {
				b.follow("fit?x=1 2 3 4")
				b.drop("x", `new Uint16Array([..."\ufeff2\t4\r\n3\t9\r\n5\t25\r\n6\t36"].map((c) => c.charCodeAt(0)))`)
				b.awaitText(".spelling", "n^2")
			},
			"lines stay apart": func(b tab) {
				b.follow("pwm?timer=pico&freq=50")
				b.drop("freq", `"440\n880\n"`)
				b.awaitText(".source code", "--freq '440, 880'")
				b.drop("freq", `"261,63\n293,66\n"`)
				b.awaitText(".field .failure:not([hidden])", "commas")
			},
			"a chip has its fields and its clock": func(b tab) {
				b.follow("clock?device=stm32f407&freq=168MHz&usb=true")
				if b.shows("grade") || b.text(".field.named label") != "Reference" {
					b.Errorf("got %s", b.text("form"))
				}
				b.run(`document.querySelector(".named .offer button").click()`)
				b.awaitText(".chain", "336 MHz100 MHz to 432 MHz")
				b.retype("device", "rp2040-pll")
				b.awaitText(".source code", "cfx clock --device rp2040-pll --freq 168MHz")
				b.awaitAnswers()
				if b.shows("usb") || b.text("#answers .failure") != "" {
					b.Errorf("got %s", b.text("main"))
				}
			},
			"a chain parts where its outputs do": func(b tab) {
				b.follow("clock?device=si5351&out=14.0970462MHz, 10MHz, 148.5MHz")
				if chain := b.text(".chain"); strings.Count(chain, "VCO") != 2 || !strings.Contains(chain, "output 3") {
					b.Error(chain)
				}
			},
			"an answer needs no drawing": func(b tab) {
				b.follow("solve?x=x^2+y^2=3")
				b.awaitText(".document", "no solution in integers")
			},
			"a train has its gears": func(b tab) {
				b.follow("gears?x=1/6.931&teeth=12..60")
				if b.text("#answers svg") != "16431949" {
					b.Error(b.text("#answers svg"))
				}
			},
		})
	})
}
