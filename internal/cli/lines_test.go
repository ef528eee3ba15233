package cli

import (
	"fmt"
	"io"
	"math/rand/v2"
	"runtime"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/google/go-cmp/cmp"
)

// Input that comes a byte at a time is answered a line at a time, so it is the plain twin.
func TestLinesOnAllCoresAreAnsweredInTurn(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(4))
	random := rand.New(rand.NewPCG(1, 2))
	odd := []string{"pi", "1/0", "1.2.3", "@x", "", "0.5", "3.14...", "1e30", "0.61..0.62", "-22/7"}
	input := "bad\n"
	for range 10 * leastSharedLines {
		if random.IntN(8) == 0 {
			input += odd[random.IntN(len(odd))] + "\n"
		}
		input += fmt.Sprintln(random.NormFloat64())
	}
	for _, flags := range []string{"--max-den 1000", "--max-den 9 --format csv", "--max-num 9 --format json", "--float32"} {
		transcript := func(stdin io.Reader) string {
			var both strings.Builder
			code := Run(t.Context(), Host{Stdin: stdin, Stdout: &both, Stderr: &both}, strings.Fields("approx - "+flags))
			return fmt.Sprint(both.String(), code)
		}
		want := transcript(iotest.OneByteReader(strings.NewReader(input)))
		if strings.Count(want, "/") < 10*leastSharedLines {
			t.Fatalf("%s: too few answers in %s", flags, want)
		}
		if diff := cmp.Diff(want, transcript(strings.NewReader(input))); diff != "" {
			t.Errorf("%s: in turn (-) and on all cores (+):\n%s", flags, diff)
		}
	}
}
