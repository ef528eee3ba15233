//go:build peers

package main

import (
	"flag"
	"fmt"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/cfx/cfx/cmd/cfx-web/browser"
)

var screenshots = flag.String("screenshots", "", "save a picture of each tab in this `directory`")

func TestBrowserDownloadsLittle(t *testing.T) {
	total := 0
	for _, content := range builtSite() {
		total += len(compressed(content))
	}
	t.Logf("%d bytes, compressed", total)
	if total >= 5e6 {
		t.Errorf("the page is %d bytes compressed, which is over 5 MB", total)
	}
}

// shownValues gives the texts in the first card, less the labels that stand for flags. It joins the
// pages of a list of terms, as far as that is quick.
const shownValues = `(() => {
	const card = document.querySelector("#answers .card");
	const next = [...card.querySelectorAll("button")].find((each) => each.textContent === "Next");
	const values = [...card.querySelectorAll(".value, .terms, pre")].flatMap((each) => each.textContent.split(/“.*?”/));
	for (let page = 1; page < 40 && card.querySelector(".terms") && next?.ariaDisabled === "false"; page++) {
		next.click();
		values[0] += card.querySelector(".terms").textContent;
	}
	return values;
})()`

// holdsInOrder reports whether text has each of the values, one after another.
func holdsInOrder(text string, values []string) bool {
	found := false
	for _, value := range values {
		_, text, found = strings.Cut(text, value)
		if !found {
			break
		}
	}
	return found
}

// savedFile clicks a button of the first card that has it, and gives the file that is saved.
const savedFile = `new Promise((saved) => {
	URL.createObjectURL = (blob) => { saved(blob.text()); return "#"; };
	HTMLAnchorElement.prototype.click = () => {};
	[...document.querySelectorAll("#answers button")].find((each) => each.textContent === %s).click();
})`

func TestBrowserAnswersAsTheCommandDoes(t *testing.T) {
	t.Parallel()
	shell := commandLine(t)
	inEachBrowser(t, builtHandler(), func(b tab) { compareExamples(b, shell) })
}

// compareExamples holds the answers and the downloads of each example to what shell prints.
func compareExamples(b tab, shell func(line string) string) {
	b.load("#eval?x=1")
	b.awaitAnswers()
	examples := evaluate[[]string](b, imported("tabs.js")+`.then(({TABS}) => TABS.flatMap((tab) => tab.examples.map(([, hash]) => hash)))`)
	examples = append(examples, "expand?x=phi", "expand?x=7", "expand?x=-7/3&kind=negative", "expand?x=pi&terms=1", "expand?x=sqrt(10000019)",
		"fit?x=2%204%0A3%209%0A5%2025%0A6%2036", "farey?x=40", "pell?x=61", "expand?x=sqrt(19)&steps", "expand?x=(1+√5)%2F2", "pwm?timer=uno&freq=1k&duty=1/3&duty=25%")
	for _, hash := range examples {
		b.follow(hash)
		line := b.text(".source code")
		got, want := evaluate[[]string](b, shownValues), shell(line)
		if !holdsInOrder(want, got) || b.text("#answers .failure") != "" {
			b.Errorf("%s: the page has %.100q %s, and %s gives %.300q", hash, got, b.text("#answers .failure"), line, want)
		}
		if len(want) > 1e6 {
			continue
		}
		formats := map[string]string{"JSON": "json", "CSV": "csv"}
		for button, format := range formats {
			if evaluate[string](b, fmt.Sprintf(savedFile, quoted(button))) != shell(line+" --format "+format) {
				b.Errorf("%s: the %s differs", hash, button)
			}
		}
		hasHeader := strings.HasPrefix(hash, "pwm?timer=") || strings.HasPrefix(hash, "clock?device=")
		if hasHeader && evaluate[string](b, fmt.Sprintf(savedFile, quoted("Save header"))) != shell(line+" --format c") {
			b.Errorf("%s: the header differs", hash)
		}
	}
}

// The files are served as by any static host, with no policy in a header and no type for the engine.
func TestBrowserShowsTheNumberFromAnyHost(t *testing.T) {
	t.Parallel()
	directory := t.TempDir()
	err := builtSite().write(filepath.Join(directory, "cfx"))
	if err != nil {
		t.Fatal(err)
	}
	host := http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if strings.HasSuffix(r.URL.Path, ".wasm") {
			w.Header().Set("Content-Type", "application/octet-stream")
		}
		http.FileServer(http.Dir(directory)).ServeHTTP(w, r)
	})
	inEachBrowser(t, host, showsTheNumber)
}

func showsTheNumber(b tab) {
	b.load("cfx/#expand?x=355/113")
	b.awaitAnswers()
	for selector, want := range map[string]string{
		".terms": "[3; 7, 16]", "#answers math": "3+17+116", "tbody tr:nth-child(2)": "1722/7-0.0012642-0.061947", "figcaption": "convergents1/q²",
	} {
		if b.text(selector) != want {
			b.Errorf("%s: got %q, want %q", selector, b.text(selector), want)
		}
	}
	b.run(`const script = document.createElement("script"); script.textContent = "window.ran = true"; document.body.append(script)`)
	if evaluate[bool](b, `"ran" in window`) {
		b.Error("the policy lets an inline script run")
	}
}

func TestBrowserKeepsUpWithItsUser(t *testing.T) {
	t.Parallel()
	const endless = "#expand?x=gamma(1/7)&terms=5e6"
	tests := map[string]func(tab){
		"Stop stops": func(b tab) {
			b.load(endless)
			b.await(`!document.querySelector("#stop").hidden && document.querySelector("#status").textContent.startsWith("Working:")`)
			b.check(b.Click("#stop"))
			b.await(`document.querySelector("#status").textContent.startsWith("Stopped") && document.querySelector("#stop").hidden`)
			b.follow("pell?d=61")
			if !strings.Contains(b.text(".document"), "1766319049") {
				b.Error("no answer after a stop")
			}
		},
		"a late answer is dropped": func(b tab) {
			b.load("#expand?x=pi&terms=3e5")
			b.await(`document.querySelector("#status").textContent.startsWith("Working:")`)
			b.retype("x", "22/7")
			b.await(`document.querySelector(".terms")?.textContent === "[3; 7]"`)
			b.awaitAnswers()
			// The worker takes its questions in order, so the first cannot come after this one.
			evaluate[string](b, fmt.Sprintf(savedFile, quoted("JSON")))
			if b.text(".terms") != "[3; 7]" {
				b.Errorf("got %.50s", b.text(".terms"))
			}
		},
		"links and Back restore": func(b tab) {
			b.load("#expand?x=1+sqrt(2)&terms=3")
			b.awaitAnswers()
			b.retype("x", "1/3 + 50%")
			b.await(`document.querySelector(".terms")?.textContent === "[0; 1, 5]"`)
			link := evaluate[string](b, "location.hash")
			b.run("history.back()")
			b.await(`document.querySelector(".terms")?.textContent === "[2; 2, 2, ...]"`)
			if b.value("x") != "1+sqrt(2)" || b.value("terms") != "3" {
				b.Errorf("Back gives %q", b.value("x"))
			}
			for _, hash := range []string{link, "#expand?terms=3&x=1%2F3+%2B+50%25"} {
				b.load(hash)
				b.awaitAnswers()
				if b.value("x") != "1/3 + 50%" {
					b.Errorf("%s gives %q", hash, b.value("x"))
				}
			}
		},
		"an edit keeps synonyms and repetitions": func(b tab) {
			b.load("#clock?device=avr-uart&clock=16MHz&baud=9600&baud=57600")
			b.awaitAnswers()
			b.retype("freq", "300")
			b.await(`document.querySelector(".source code")?.textContent === "cfx clock --device avr-uart --ref 16MHz --freq 300 --freq 57600"`)
		},
		"a command that no tab names is under More": func(b tab) {
			b.load("#gears?x=1/7&set=20,30,40,50")
			b.awaitAnswers()
			if b.text("nav [aria-current]") != "More" || !strings.Contains(b.text("#command"), "gears") || strings.Contains(b.text("#command"), "pwm") {
				b.Errorf("the tab %s has %s", b.text("nav [aria-current]"), b.text("#command"))
			}
			b.retype("teeth", "12..20")
			b.await(`location.hash === "#gears?x=1/7&teeth=12..20"`) // which excludes the set
		},
		"markup stays text": func(b tab) {
			const markup = `<img id=made src=icon.svg><b id=made>`
			b.load("#eval?x=1")
			b.awaitAnswers()
			for _, hash := range []string{"expand?x=" + markup, "expand?x=pi&terms=" + markup, "pwm?duty=0.5&timer=" + markup, markup, "pell?d=2&" + markup} {
				b.follow(hash)
				if evaluate[bool](b, `document.querySelector("#made") !== null`) || !strings.Contains(b.text("#answers"), "<img") {
					b.Errorf("%s: %s", hash, b.text("#answers"))
				}
			}
		},
		"an error has its place": func(b tab) {
			b.load("#expand")
			b.awaitAnswers()
			b.retype("x", "2*sqr(3)")
			b.await(`document.querySelector("mark")?.previousSibling.textContent === "2*" && document.querySelector("[name=x]").ariaInvalid`)
			b.retype("x", "2")
			b.await(`document.querySelector(".terms")?.textContent === "[2]" && !document.querySelector("[name=x]").ariaInvalid`)
			b.follow("expand?x=pi&terms=1e9")
			if !strings.Contains(b.text("#answers .failure"), "cfx command") {
				b.Error(b.text("#answers .failure"))
			}
		},
		"the slider works by keyboard": func(b tab) {
			b.load("#approx?x=pi&max-den=100")
			b.awaitAnswers()
			b.run(`document.querySelector("[name=max-den]").focus()`)
			b.check(b.Type(browser.Tab + browser.ArrowRight + browser.ArrowRight))
			b.await(`document.querySelector("svg .strong")?.textContent === "355/113" && location.hash.endsWith("max-den=126")`)
		},
	}
	inEachBrowser(t, builtHandler(), func(b tab) { b.subtests(tests) })
}

func TestBrowserFindsNoBarrier(t *testing.T) {
	t.Parallel()
	axe, err := os.ReadFile("../../.ci/web/node_modules/axe-core/axe.min.js")
	if err != nil {
		t.Fatal("install the tools with npm install in .ci/web:", err)
	}
	for _, name := range browser.Names {
		for theme, widths := range map[browser.Theme][]int{browser.Light: {1200, 360}, browser.Dark: {360, 1200}} {
			// The second width is only for the pictures.
			if *screenshots == "" {
				widths = widths[:1]
			}
			t.Run(name+"/"+string(theme), func(t *testing.T) {
				b := openTab(t, name, theme, builtHandler())
				b.load("#eval?x=1")
				b.awaitAnswers()
				b.await(fmt.Sprintf(`matchMedia("(prefers-color-scheme: %s)").matches`, theme))
				b.run(string(axe))
				for _, width := range widths {
					inspectTabs(b, theme, width)
				}
			})
		}
	}
}

// inspectTabs looks for barriers in each tab, and for what does not fit in width.
func inspectTabs(b tab, theme browser.Theme, width int) {
	const serious = `window.axe.run().then(({violations}) => violations.filter(({impact}) => impact === "serious" || impact === "critical")
		.map(({id, nodes}) => id + ": " + nodes[0].html))`
	b.check(b.Resize(width, 900))
	if b.Product != "WebKit" {
		b.await(fmt.Sprint("innerWidth === ", width))
	}
	for i, hash := range []string{"expand", "approx", "identify", "solve", "fit", "pwm", "clock", "stats", "gears", "expand?x=2*sqr(3)&long=true"} {
		b.follow(hash)
		for _, violation := range evaluate[[]string](b, serious) {
			b.Errorf("%s at %d: %s", hash, width, violation)
		}
		if evaluate[bool](b, "document.documentElement.scrollWidth > innerWidth") {
			b.Errorf("%s is wider than %d", hash, width)
		}
		if evaluate[bool](b, `[...document.querySelectorAll(".headline")].some((each) => each.getBoundingClientRect().right > innerWidth)`) {
			b.Errorf("%s hides a part of its answer at %d", hash, width)
		}
		if evaluate[bool](b, `[...document.querySelectorAll(".scroll:has(> table)")].some((each) => each.scrollWidth > each.clientWidth)`) {
			b.Errorf("%s cuts off a table at %d", hash, width)
		}
		if *screenshots != "" {
			b.photograph(filepath.Join(*screenshots, fmt.Sprintf("%s-%s-%d-%d.png", b.Product, theme, width, i)), width)
		}
	}
}
