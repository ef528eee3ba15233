package saved

import (
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/cfx/cfx/internal/work/fault"
)

func TestScanHex(t *testing.T) {
	const pi = "{false 18 1} [3243f6a8885a308d 3100000000000000]"
	for file, want := range map[string]string{
		"3.243f6a8885a308d31":                              pi,
		"\uFEFF +0X3.\r\n243F6A88\u00a085A308D3\t1...\r\n": pi,
		"-0x0.8…":                               "{true 2 1} [800000000000000]",
		"\xff\xfe.\x00a\x00":                    "{false 1 0} [a000000000000000]",
		"31.41592653589793":                     "{false 16 2} [3141592653589793]",
		"":                                      "line 1, column 1: the file holds no digits",
		"243f":                                  "line 1, column 5: the point is missing",
		"243f...":                               "line 1, column 8: the point is missing",
		"e\n2.b7e1":                             "line 1, column 2: the point is missing",
		"3.24\r\n3g":                            "line 2, column 2: 'g' is not",
		"3.24\n2.b7":                            "line 2, column 2: this is a second point",
		"3.24... 3f":                            "line 1, column 9: nothing may follow",
		"--3.2":                                 "line 1, column 2: '-' is not",
		"0x0x3.2":                               "line 1, column 4: 'x' is not",
		"1x3.2":                                 "line 1, column 2: 'x' is not",
		"0x1.8p3":                               "line 1, column 6: 'p' is not",
		"#Compressed Digit File\r\n\r\n\x00abc": "line 1, column 1: this is a compressed .ycd file",
	} {
		for _, r := range []io.Reader{strings.NewReader(file), iotest.OneByteReader(strings.NewReader(file))} {
			var words []uint64
			layout, err := ScanHex(t.Context(), r, func(word uint64) { words = append(words, word) })
			got := fmt.Sprintf("%v %x", layout, words)
			if errors.Is(err, fault.ErrInvalid) {
				got = err.Error()
			}
			if !strings.HasPrefix(got, want) {
				t.Errorf("%q: got %s, want %s", file, got, want)
			}
		}
	}
}
