package scratch

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/cfx/cfx/internal/eval"
	"github.com/cfx/cfx/internal/expand"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/internal/work/fault"
)

// hexOf returns the positive number x in hexadecimal digits, cut after the given places.
func hexOf(t *testing.T, x, places string) string {
	digits, _, _ := number.Ends(value(t, "floor(("+x+")*16^"+places+")"))
	count, _, _ := number.Ends(value(t, places))
	text := digits.Num.Text(16)
	text = strings.Repeat("0", max(int(count.Num.Int64())+1-len(text), 0)) + text
	point := len(text) - int(count.Num.Int64())
	return text[:point] + "." + text[point:]
}

// readHex gives d a new file that holds text, and returns the value of its head.
func readHex(t *testing.T, d *Dir, text string) number.Value {
	name := filepath.Join(t.TempDir(), "hex.txt")
	abortOn(os.WriteFile(name, []byte(text), 0o666))
	file := must(os.Open(name))
	defer func() { _ = file.Close() }()
	return must(d.ReadHex(t.Context(), file))
}

func TestHexFileGivesTheTermsOfItsNumber(t *testing.T) {
	for _, c := range []struct{ sign, x, places string }{
		{"", "pi", "20"}, {"", "pi", "4095"}, {"", "pi", "4096"}, {"", "pi", "70001"}, {"-", "pi", "9999"}, {"-", "pi*2^62", "9984"},
		{"", "pi*10^300", "9000"}, {"", "pi/10^300", "9000"}, {"", "phi", "30000"}, {"", "e", "30000"},
	} {
		text := c.sign + hexOf(t, c.x, c.places)
		held, _, _ := expand.TryTake(t.Context(), must(eval.ReadHex(t.Context(), strings.NewReader(text), false)).Terms(t.Context()), AllTerms)
		all := string(held.AppendText(t.Context(), nil, " "))
		if all != inMemory(t, value(t, c.sign+c.x), held.Len()) || held.Len() < 15 {
			t.Errorf("%v: the %d terms in memory are wrong", c, held.Len())
		}
		d := openDir(t, t.TempDir())
		got, err := onDisk(t.Context(), d, readHex(t, d, text), AllTerms, AllTerms)
		fewer := held.Len() - len(strings.Fields(got))
		if !errors.Is(err, fault.ErrInexact) || !strings.HasPrefix(all+" ", got+" ") || fewer > 8*d.state.Pass {
			t.Errorf("%v: got %d terms fewer on disk, and %v", c, fewer, err)
		}
		d = openDir(t, t.TempDir())
		count := held.Len() / 2
		got, err = onDisk(t.Context(), d, readHex(t, d, text), count, count)
		if err != nil || got != inMemory(t, value(t, c.sign+c.x), count) {
			t.Errorf("%v: the first %d terms differ: %v", c, count, err)
		}
	}
}

func TestHugeTermsTakeTheMemoryThatIsAllowed(t *testing.T) {
	ctx := work.WithLimits(t.Context(), work.Limits{Memory: 1 << 28})
	for _, text := range []string{"0." + strings.Repeat("5", 100_000), "0." + strings.Repeat("0", 40_000) + hexOf(t, "pi", "60000")[2:]} {
		held, _, _ := expand.TryTake(ctx, must(eval.ReadHex(ctx, strings.NewReader(text), false)).Terms(ctx), AllTerms)
		d := openDir(t, t.TempDir())
		got, _, err := expand.TryTake(ctx, must(d.Terms(ctx, readHex(t, d, text), AllTerms)), AllTerms)
		if !errors.Is(err, fault.ErrInexact) || got.CommonPrefix(held) != got.Len() || got.Len() < max(held.Len()-8*d.state.Pass, 1) {
			t.Errorf("got %d terms of %d, and %v", got.Len(), held.Len(), err)
		}
		d = openDir(t, t.TempDir())
		_, err = onDisk(ctx, d, readHex(t, d, text), AllTerms, AllTerms)
		if !errors.Is(err, fault.ErrMemory) {
			t.Errorf("under the tightest limit, got %v", err)
		}
	}
}

func TestHexFileIsKnownByItsContent(t *testing.T) {
	const count = 40_000
	text, name := hexOf(t, "pi", "50000"), t.TempDir()
	attempt := func(ctx context.Context, text string, taken int) (string, error) {
		d := must(Open(name))
		defer func() { abortOn(d.Close()) }()
		return onDisk(ctx, d, readHex(t, d, text), count, taken)
	}
	must(attempt(t.Context(), text, 1))
	_, err := attempt(t.Context(), text[:len(text)-1]+" ", count)
	if err == nil || !strings.Contains(err.Error(), "another question") {
		t.Errorf("another file got %v", err)
	}
	got, err := attempt(t.Context(), text, count)
	if err != nil || got != inMemory(t, number.Pi(), count) {
		t.Errorf("the run that resumed is wrong: %v", err)
	}

	d := openDir(t, t.TempDir())
	head := readHex(t, d, text)
	abortOn(os.WriteFile(d.hex.path, []byte("4"+text[1:]), 0o666))
	_, err = onDisk(t.Context(), d, head, count, count)
	if err == nil || !strings.Contains(err.Error(), "has changed") {
		t.Errorf("a file that changed got %v", err)
	}
}
