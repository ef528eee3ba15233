package syntax

import (
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"
)

func TestPlainNumbersAgainstTheWholeGrammar(t *testing.T) {
	pieces := strings.Split("0 0 1 1 7 10 000 1023 123456 99999999999999999999 . . . - - + / / e E e- e+", " ")
	random := rand.New(rand.NewPCG(1, 2))
	plain := 0
	for range 200_000 {
		var text string
		for range 1 + random.IntN(9) {
			text += pieces[random.IntN(len(pieces))]
		}
		got := plainNumber(text)
		if got == nil {
			continue
		}
		plain++
		want, err := parseAny(text, func(string) bool { return false })
		if err != nil || !reflect.DeepEqual(got, want) {
			t.Fatalf("%q: got %#v, want %#v, %v", text, got, want, err)
		}
	}
	if plain < 10_000 {
		t.Errorf("only %d texts were plain", plain)
	}
}
