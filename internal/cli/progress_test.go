package cli

import (
	"testing"
	"time"
)

func TestTimeLeft(t *testing.T) {
	for _, c := range []struct {
		elapsed    time.Duration
		done, left int64
		want       string
	}{
		{10 * time.Second, 100, 25, ", about 3 s left"},
		{10 * time.Second, 100, 430, ", about 45 s left"},
		{time.Minute, 1, 3, ", about 3 min left"},
		{time.Hour, 1, 5, ", about 5 h left"},
		{time.Minute, 1, 100, ""}, // too early to tell
		{time.Millisecond, 1, 1, ""},
		{time.Minute, 0, 0, ""}, // no total
	} {
		got := timeLeft(c.elapsed, c.done, c.left)
		if got != c.want {
			t.Errorf("%+v: got %q", c, got)
		}
	}
}
