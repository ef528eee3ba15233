package scratch

import (
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"strings"

	"github.com/cfx/cfx/internal/work/fault"
)

// A checkpoint is all that a run needs to go on after a pass, with any limit on memory.
//
// Its file has three lines: a heading with the version, the fields as JSON, and the SHA-256 of
// those two lines.
type checkpoint struct {
	Question string
	Pass     int // how many are finished

	// Stored terms are in the first LogBytes of the file of terms.
	Stored   int
	LogBytes int64

	// The rest is about the current round, which encloses the number to Precision bits.
	Precision int
	Stage     stage
	Left      int64 // the links or the powers of the root that the stage has yet to apply
	Pair      [2]long
	// The value of the stage is less than 2^Error from the ratio of the pair.
	Error int64
	// Found terms have been taken off the pair.
	Found int

	// In the stages of the root, the half of the pair that is not being multiplied waits. The
	// ratio had Good bits before them, and lacks a factor of 2^Shift. Both halves must get the
	// same Powers, though the run may go on where floats round otherwise.
	Waiting long
	Good    int64
	Shift   int64
	Powers  int64
}

// A stage says what the next pass does.
type stage string

const (
	starting  stage = ""
	linking   stage = "links"
	rootingU  stage = "root of u"
	rootingV  stage = "root of v"
	mapping   stage = "map"
	expanding stage = "terms"
	exhausted stage = "exhausted" // the pair determines no further term
)

const (
	heading = "cfx checkpoint "
	// version stands for the chains as well as the fields, since Left counts their links.
	version = "1"
)

func (c checkpoint) text() []byte {
	fields, _ := json.Marshal(c) // it has only strings, integers and booleans
	body := fmt.Appendf(nil, "%s%s\n%s\n", heading, version, fields)
	return fmt.Appendf(body, "%x\n", sha256.Sum256(body))
}

// parseCheckpoint reads the text of one. An error says what its file is.
func parseCheckpoint(text []byte) (c checkpoint, _ error) {
	lines := strings.SplitAfter(string(text), "\n")
	written, headed := strings.CutPrefix(strings.TrimSpace(lines[0]), heading)
	if headed && written != version {
		return c, fmt.Errorf("has the version %q, and this cfx reads only version %s", fault.Brief(written), version)
	}
	whole := headed && len(lines) == 4 && lines[2]+lines[3] == fmt.Sprintf("%x\n", sha256.Sum256([]byte(lines[0]+lines[1])))
	if !whole || json.Unmarshal([]byte(lines[1]), &c) != nil {
		return c, errors.New("is damaged, and cannot be trusted")
	}
	return c, nil
}

func (c checkpoint) longs() []long { return []long{c.Pair[0], c.Pair[1], c.Waiting} }

// files returns those that c needs.
func (c checkpoint) files() (names []string) {
	for _, x := range c.longs() {
		if x.Words > 0 {
			names = append(names, x.File)
		}
	}
	if c.LogBytes > 0 {
		names = append(names, termsFile)
	}
	return names
}
