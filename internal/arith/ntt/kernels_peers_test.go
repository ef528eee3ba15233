//go:build peers

package ntt

import (
	"os"
	"os/exec"
	"regexp"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

// Each instruction that the generator encodes itself has its mnemonic beside it.
func TestWordsAreThoseOfLLVM(t *testing.T) {
	source, err := os.ReadFile("kernels_arm64.s")
	if err != nil {
		t.Fatal(err)
	}
	var words, mnemonics []string
	for _, found := range regexp.MustCompile(`WORD \$0x(\w{8}) // (.+)`).FindAllStringSubmatch(string(source), -1) {
		words = append(words, found[1])
		mnemonics = append(mnemonics, found[2])
	}
	if len(words) == 0 || len(words) != strings.Count(string(source), "WORD") {
		t.Fatalf("only %d words have a mnemonic", len(words))
	}
	assembler := exec.CommandContext(t.Context(), "llvm-mc", "-triple=aarch64", "-show-encoding")
	assembler.Stdin = strings.NewReader(strings.Join(mnemonics, "\n"))
	listing, err := assembler.CombinedOutput()
	if err != nil {
		t.Fatalf("llvm-mc: %v\n%s", err, listing)
	}
	var want []string
	for _, b := range regexp.MustCompile(`\[0x(..),0x(..),0x(..),0x(..)\]`).FindAllStringSubmatch(string(listing), -1) {
		want = append(want, b[4]+b[3]+b[2]+b[1])
	}
	diff := cmp.Diff(want, words)
	if diff != "" {
		t.Errorf("the words differ (-llvm-mc +ours):\n%s", diff)
	}
}
