//go:build unix

package main

import "testing"

// None of these would ever end by itself.
func TestClosedPipeEndsQuietly(t *testing.T) {
	for _, line := range []string{"farey 1e9", "farey 1e9 --format json", "farey 1e9 -o /dev/stdout", "pell 2..1e12", "pell 2 --count 1e9", "convergents pi --terms 1e9"} {
		p := newProcess(t, "exec cfx "+line, nil)
		check(t, p.startStalled().Close())
		err := p.Wait()
		if err != nil || p.messages.Len() > 0 {
			t.Errorf("%s: %v, %s", line, err, &p.messages)
		}
	}
}
