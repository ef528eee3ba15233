//go:build unix

package main

import (
	"os"
	"path/filepath"
	"syscall"
	"testing"

	"github.com/google/go-cmp/cmp"
)

// A transcript is a shell line, run beside the precious file, and all that it prints.
type transcript struct{ name, line, want string }

func runTranscripts(t *testing.T, transcripts []transcript) {
	for _, c := range transcripts {
		t.Run(c.name, func(t *testing.T) {
			got, _ := shell(t, dirWith(t, precious), c.line+"\nfind . -name '.cfx-*'") // a failure shows in the output
			diff := cmp.Diff(c.want, got)
			if diff != "" {
				t.Errorf("%s\n%s", c.line, diff)
			}
		})
	}
}

func TestOutputFollowsLinks(t *testing.T) {
	runTranscripts(t, []transcript{
		{"dangling", "mkdir d; ln -s ../b d/a; ln -s new b; cfx eval 1 -o d/a; test -L d/a && test -L b && cat new", "1\n"},
		{"dangling plot", "ln -s new a.svg; cfx farey 3 --plot a.svg; test -L a.svg && grep -c '<svg' new", "1\n"},
		{"up from a link", "mkdir -p d/e; ln -s d/e l; ln -s l/../new a; cfx eval 1 -o a; cat d/new", "1\n"},
		{"looping", "ln -s a b; ln -s b a; cfx eval 1 -o a; echo $?; readlink a", "cfx: cannot write a: too many levels of symbolic links\n1\nb\n"},
		{"into nowhere", "ln -s d/new a; cfx eval 1 -o a; readlink a", "cfx: cannot write a: no such file or directory\nd/new\n"},
		{"partial", "ln -s out a; cfx expand 3.14... --terms 9 -o a 2>&1 | grep partial; ls", "cfx: a is unchanged; the partial result is in out.partial\na\nout\nout.partial\n"},
		{"hard", "ln out twin; cfx eval 1 -o out; cat twin; cfx eval 10^10 -o out; cat twin", "1\n10000000000\n"},
		{"hard, and no answer", "ln out twin; cfx eval 1/0 -o out 2>log; cat twin", "precious"},
	})
}

func TestOutputToOpenFiles(t *testing.T) {
	runTranscripts(t, []transcript{
		{"dash", "cfx eval 1 -o -; ls", "1\nout\n"},
		{"a file named dash", "cfx eval 1 -o ./-; cat ./-", "1\n"},
		{"link to stdout", "ln -s /dev/stdout a; { echo 0; cfx eval 1 -o a; echo 2; } >log; cat log", "0\n1\n2\n"},
		{"stdout by number", "{ echo 0; cfx eval 1 -o /dev/fd/1; echo 2; } >log; cat log", "0\n1\n2\n"},
		{"stdout by name", "{ echo 0; cfx eval 1 -o log; echo 2; } >log; cat log", "0\n1\n2\n"},
		{"stderr by name", "{ echo 0 >&2; cfx eval 1 -o log; echo 2 >&2; } 2>log; cat log", "0\n1\n2\n"},
		{"plot", "ln -s /dev/stdout a.svg; { echo top; cfx farey 3 --plot a.svg; echo end; } >log; grep -c -e '^top' -e '<svg' -e 'end$' log", "3\n"},
		{"another descriptor", "ln -s /dev/fd/3 a; { echo 0 >&3; cfx eval 1 -o a; echo 2 >&3; } 3>>log; cat log", "0\n1\n2\n"},
		{"named pipe", "mkfifo p; cfx eval 1 -o p & cat p; wait; test -p p && echo kept", "1\nkept\n"},
	})
}

// A limit on the size of files fails a write just as a full disk does.
func TestFullDiskLeavesTheFileWhole(t *testing.T) {
	runTranscripts(t, []transcript{
		{"full", "(ulimit -f 8; cfx expand e --terms 1e5 -o out); echo $?; ls; cat out", "cfx: cannot write out: file too large\n1\nout\nprecious"},
	})
}

// Root could write anywhere, so it gives up those powers here.
func TestOutputWithoutPrivilege(t *testing.T) {
	cfx := "cfx"
	if os.Geteuid() == 0 {
		cfx = "setpriv --bounding-set=-all --inh-caps=-all cfx"
		_, err := shell(t, "", cfx+" version")
		if err != nil {
			t.Skip("needs setpriv, or a user other than root")
		}
		runTranscripts(t, []transcript{
			{"another's file", "chown 12:34 out; chmod 666 out; " + cfx + " eval 1 -o out; find out -user 12 -group 34; cat out", "out\n1\n"},
		})
	}
	closed := func(args string) string {
		return "mkdir tmp; chmod a-w .; TMPDIR=tmp " + cfx + " " + args + "; chmod u+w .; cat out"
	}
	runTranscripts(t, []transcript{
		{"protected file", "chmod a-w out; " + cfx + " eval 1 -o out; cat out", "cfx: cannot write out: permission denied\nprecious"},
		{"closed directory", closed("eval 1 -o out"), "1\n"},
		{"closed directory, new file", closed("eval 1 -o new"), "cfx: cannot write new: permission denied\nprecious"},
		{"closed directory, partial", closed("expand 3.14... --terms 9 -o out 2>&1 | grep -o 'tmp/.*'"), "tmp/out.partial\nprecious"},
	})
}

func TestReplacedFileKeepsItsOwnerAndMode(t *testing.T) {
	type attributes struct {
		Owner, Group uint32
		Mode         os.FileMode
	}
	dir := dirWith(t, precious)
	path := filepath.Join(dir, "out")
	read := func() attributes {
		info, err := os.Stat(path)
		check(t, err)
		stat := info.Sys().(*syscall.Stat_t)
		return attributes{stat.Uid, stat.Gid, info.Mode()}
	}
	if os.Geteuid() == 0 {
		check(t, os.Chown(path, 12, 34))
	}
	check(t, os.Chmod(path, 0o646))
	before := read()
	mustShell(t, dir, "cfx eval 1 -o out")
	wantFiles(t, dir, map[string]string{"out": "1\n"})
	diff := cmp.Diff(before, read())
	if diff != "" {
		t.Error(diff)
	}
}
