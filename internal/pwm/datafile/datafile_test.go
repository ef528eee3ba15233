package datafile

import (
	"strings"
	"testing"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/work"
)

// outcome returns what read makes of a file with the given body, or the error.
func outcome(t *testing.T, body string, read func(*Value) string) string {
	text, err := work.Try(t.Context(), func() (string, error) {
		root := Parse("version = 1\n" + body)
		text := read(root)
		root.CheckAllRead()
		return text, nil
	})
	if err != nil {
		return err.Error()
	}
	return text
}

func TestFormulas(t *testing.T) {
	for formula, want := range map[string]string{
		"1 + 2*3 - 4/8":                    "6.5",
		"N - 2 - 1":                        "4",
		"1 << 2 + 1 | 0b1 & 0x11":          "9",
		"0x1e+1":                           "31",
		"-N % 4":                           "1",
		"1.5MHz/1_000 + 2 kHz + 1e-1":      "3500.1",
		"N <= 7 && N >= 7 && N != 8":       "1",
		"N < 7 || N > 7 || !(N == 7)":      "0",
		"N == 0 && 1/0 ? 1 : N ? 2 : 3":    "2",
		"floor(-N/2)*ceil(N/2)+round(2.5)": "-13",
		"min(N, 1/3) + max(N, 0)":          "22/3",
		"log2(N) + num(N/14) + den(N/14)":  "5",
		"defined(N) + defined(IDLE)":       "1",
		"IDLE":                             "line 2: IDLE has no value where f needs it",
		"M":                                "line 2: unknown name M in f: did you mean N?",
		"2^N":                              "line 2: in f, there is no ^: write a power of two as 1 << N",
		"(N":                               "line 2: in f, expected ), not the end",
		"N/2 << 1":                         "line 2: in f, << needs whole numbers",
		"1 << 256":                         "line 2: in f, a shift",
		"N/(N-7)":                          "line 2: f divides by zero",
		"010":                              "line 2: in f, 010 is no number",
		"1e999":                            "line 2: in f, expected an operator",
		"log2(1/8)":                        "line 2: in f, log2 needs a value of at least 1",
		"sqrt(N)":                          "line 2: unknown function",
	} {
		got := outcome(t, `f = "`+formula+`"`, func(root *Value) string {
			return Decimal(root.Get("f").Formula([]string{"N", "IDLE"}).Eval(Names{"N": arith.SmallFrac(7, 1)}))
		})
		if got != want && (!strings.HasPrefix(want, "line") || !strings.HasPrefix(got, want)) {
			t.Errorf("%s: got %s, want %s", formula, got, want)
		}
	}
}

func TestMistakesHaveTheirLines(t *testing.T) {
	for body, want := range map[string]string{
		"[[stage]]\nname = 'A'\n[[stage]]\r\nname = 'B'\r\n":   "AB",
		"stage = [\n{name = 'A'},\n{name = 'B', size = 1},\n]": `line 4: unknown key "size"`,
		"[[stage]]\nname = 'A'\n\n[[stage]]\n":                 "line 5: the table that starts here needs the key name",
		"[[stage]]\n# a comment\nnmae = 'A'":                   `line 4: unknown key "nmae": did you mean name?`,
		"[[stage]]\nname = 'A'\nname = 'B'":                    "line 4: this is not TOML",
		"[[stage]]\nname = 1..4":                               "line 3: this is not TOML",
		"[[stage]]\nname = ['A']":                              "line 3: name must be a text",
		"[[stage]]\nname = 'A B'":                              `line 3: "A B" is no name`,
		strings.Repeat("# [\n", 1001):                          "line 1: the file has over 1000 of the brackets",
		"[stage]\nname = 'A'":                                  "line 2: stage must be a list",
	} {
		got := outcome(t, body, func(root *Value) (names string) {
			for _, stage := range root.Get("stage").Items() {
				names += stage.Need("name").Name()
			}
			return names
		})
		if !strings.HasPrefix(got, want) {
			t.Errorf("%q: got %s, want %s", body, got, want)
		}
	}
}
