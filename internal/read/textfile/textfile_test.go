package textfile

import (
	"bytes"
	"encoding/binary"
	"errors"
	"io"
	"slices"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf16"

	"github.com/google/go-cmp/cmp"

	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/internal/work/fault"
)

func inUTF16(order binary.AppendByteOrder, text string) []byte {
	var data []byte
	for _, unit := range utf16.Encode([]rune(text)) {
		data = order.AppendUint16(data, unit)
	}
	return data
}

func TestEveryShortTextInEveryEncoding(t *testing.T) {
	plain := strings.NewReplacer("\r\n", "\n", "\r", "\n", "\x1A", "")
	texts := []string{"1"}
	for i := 0; len([]rune(texts[i])) < 4; i++ {
		for _, next := range "\r\n\x1Aπ𝑥" {
			texts = append(texts, texts[i]+string(next))
		}
	}
	for _, text := range texts {
		for _, marked := range []string{text, "\uFEFF" + text} {
			for _, data := range [][]byte{[]byte(marked), inUTF16(binary.LittleEndian, marked), inUTF16(binary.BigEndian, marked)} {
				for _, r := range []io.Reader{iotest.DataErrReader(bytes.NewReader(data)), iotest.OneByteReader(bytes.NewReader(data))} {
					got, err := ReadAll(t.Context(), r)
					if err != nil || got != plain.Replace(text) {
						t.Fatalf("%q as % x: got %q, %v", text, data, got, err)
					}
				}
			}
		}
	}
}

func TestFailuresToRead(t *testing.T) {
	broken := errors.New("broken")
	for want, open := range map[error]func() io.Reader{
		fault.ErrInvalid: func() io.Reader { return strings.NewReader("PK\x03\x04\x00\x00") },
		broken:           func() io.Reader { return io.MultiReader(strings.NewReader("12\n"), iotest.ErrReader(broken)) },
	} {
		_, err := ReadAll(t.Context(), open())
		if !errors.Is(err, want) {
			t.Errorf("ReadAll: got %v, want %v", err, want)
		}
		var last error
		for _, err := range Lines(open()) {
			last = err
		}
		if !errors.Is(last, want) {
			t.Errorf("Lines: got %v, want %v", last, want)
		}
	}
	tight := work.WithLimits(t.Context(), work.Limits{Memory: 1 << 20})
	_, err := ReadAll(tight, strings.NewReader(strings.Repeat("1", 1<<24)))
	if !errors.Is(err, fault.ErrMemory) {
		t.Errorf("past the memory limit: got %v", err)
	}
}

func TestLines(t *testing.T) {
	const text = " 1/3 \r\n\r\n# a note \\\n\"22/7\",,\n12\\\n34\\\n56\n\u200B=\"0.5\"\n'7;\n8\\"
	var got []Line
	for line, err := range Lines(strings.NewReader(text)) {
		if err != nil {
			t.Fatal(err)
		}
		got = append(got, line)
	}
	diff := cmp.Diff([]Line{{1, "1/3"}, {4, "22/7"}, {5, "12\\\n34\\\n56"}, {8, "0.5"}, {9, "7"}, {10, "8\\"}}, got)
	if diff != "" {
		t.Error(diff)
	}
}

// failOnce fails at its first read, and then seems to have ended.
type failOnce struct{ failed bool }

func (f *failOnce) Read([]byte) (int, error) {
	if f.failed {
		return 0, io.EOF
	}
	f.failed = true
	return 0, iotest.ErrTimeout
}

func TestTextThatIsCutOffIsNotTakenAsWhole(t *testing.T) {
	for text, want := range map[string][]Line{
		"":                      nil,
		"3":                     nil,
		"\xEF\xBB":              nil,
		"1/3\n":                 {{1, "1/3"}},
		"1/3\n2/3\n3.14":        {{1, "1/3"}, {2, "2/3"}},
		"1/3\n12\\\n":           {{1, "1/3"}},
		"1/3\n12\\\n34":         {{1, "1/3"}},
		"1\x00\n\x002\x003\x00": {{1, "1"}},
	} {
		for name, open := range map[string]func() io.Reader{
			"a failure":               func() io.Reader { return io.MultiReader(strings.NewReader(text), new(failOnce)) },
			"a failure with the text": func() io.Reader { return iotest.DataErrReader(io.MultiReader(strings.NewReader(text), new(failOnce))) },
			"zero bytes":              func() io.Reader { return io.MultiReader(strings.NewReader(text), strings.NewReader("\x00\x00\x00")) },
		} {
			var got []Line
			var failure error
			for line, err := range Lines(open()) {
				failure = err
				if err == nil {
					got = append(got, line)
				}
			}
			if failure == nil || !slices.Equal(got, want) {
				t.Errorf("Lines of %q and %s: got %v, %v, want %v and an error", text, name, got, failure, want)
			}
			_, err := ReadAll(t.Context(), open())
			if err == nil {
				t.Errorf("ReadAll of %q and %s: got no error", text, name)
			}
		}
	}
}

func TestRows(t *testing.T) {
	for text, want := range map[string][]Row{
		"":                          nil,
		"1,2\n\n3, 4,,\n":           {{0, []string{"1", "2"}}, {5, []string{"3", "4"}}},
		"a, b\n1;0,5":               {{0, []string{"a, b"}}, {5, []string{"1", "0,5"}}},
		"1\t0,5\n# 1;2\nend; of it": {{0, []string{"1", "0,5"}}, {12, []string{"end; of it"}}},
		"1,\t2":                     {{0, []string{"1", "2"}}},
		"1   0,5":                   {{0, []string{"1", "0,5"}}},
		"| 1 | 2 |":                 {{0, []string{"", "1", "2"}}},
		`"1;2","a ""b"""`:           {{0, []string{"1;2", `a "b"`}}},
		`="001",'2`:                 {{0, []string{"001", "2"}}},
		"1 1.0 E-5\n2 E5":           {{0, []string{"1", "1.0E-5"}}, {10, []string{"2", "E5"}}},
		`1,"2`:                      {{0, []string{"1", `"2`}}},
	} {
		var got []Row
		for row := range Rows(text) {
			got = append(got, Row{row.Offset, slices.Clone(row.Cells)})
		}
		diff := cmp.Diff(want, got)
		if diff != "" {
			t.Errorf("%q: %s", text, diff)
		}
	}
}

func TestNumeric(t *testing.T) {
	for cell, want := range map[string]bool{"0": true, "9x": true, "−.5": true, "+1": true, "": false, "-": false, "/": false, ":": false} {
		if Numeric(cell) != want {
			t.Errorf("%q: want %v", cell, want)
		}
	}
}

func TestPositionCountsCharacters(t *testing.T) {
	for offset, want := range map[int][2]int{0: {1, 1}, 2: {1, 2}, 3: {2, 1}, 6: {2, 2}, 99: {2, 3}} {
		line, column := Position("π\n√2", offset)
		if want != [2]int{line, column} {
			t.Errorf("offset %d: got %d:%d, want %v", offset, line, column, want)
		}
	}
}
