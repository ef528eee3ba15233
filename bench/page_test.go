//go:build peers

package main

import (
	"bufio"
	"os/exec"
	"path/filepath"
	"regexp"
	"testing"
	"time"

	"github.com/cfx/cfx/cmd/cfx-web/browser"
)

// firstAnswer gives the milliseconds from the start of the navigation to the first answer.
const firstAnswer = `new Promise(function look(seen) {
	document.querySelector("#answers .source") ? seen(performance.now()) : setTimeout(look, 5, seen);
})`

// BenchmarkPage opens each address in a new browser, with nothing cached.
func BenchmarkPage(b *testing.B) {
	root := servePage(b)
	for _, name := range browser.Names {
		for _, hash := range []string{"expand?x=pi", "pwm", "expand?x=pi&terms=1e6"} {
			b.Run(name+"/"+hash, func(b *testing.B) {
				total := 0.0
				for b.Loop() {
					total += timeFirstAnswer(b, name, root+"#"+hash)
				}
				b.ReportMetric(0, "ns/op") // which is mostly the browser's start
				b.ReportMetric(total/float64(b.N), "ms/answer")
			})
		}
	}
}

// timeFirstAnswer returns the milliseconds that the browser of this name takes to answer at address.
func timeFirstAnswer(b *testing.B, name, address string) float64 {
	tab := browser.Start(b, name, browser.Light)
	defer tab.Close()
	time.Sleep(4 * time.Second) // a browser is busy with itself at first
	err := tab.Navigate(address)
	if err != nil {
		b.Fatal(err)
	}
	var milliseconds float64
	err = tab.Evaluate(firstAnswer, &milliseconds)
	if err != nil {
		b.Fatal(err)
	}
	return milliseconds
}

// servePage starts cfx-web, and returns its address.
func servePage(b *testing.B) string {
	program := filepath.Join(b.TempDir(), "cfx-web")
	messages, err := exec.Command("go", "build", "-o", program, "../cmd/cfx-web").CombinedOutput()
	if err != nil {
		b.Fatalf("%v: %s", err, messages)
	}
	server := exec.CommandContext(b.Context(), program, "--port", "0")
	output, err := server.StdoutPipe()
	if err == nil {
		err = server.Start()
	}
	if err != nil {
		b.Fatal(err)
	}
	b.Cleanup(func() { _ = server.Wait() }) // it is killed
	line, err := bufio.NewReader(output).ReadString('\n')
	if err != nil {
		b.Fatal(err)
	}
	return regexp.MustCompile(`http://\S+`).FindString(line)
}
