// Package outfile writes a file so that it is replaced whole or not at all.
package outfile

import (
	"errors"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"sync"
)

// A Draft is a file being written under a temporary name, so that the file it
// will replace stays whole whatever happens meanwhile.
type Draft struct {
	file    *os.File
	name    string // as the user gave it
	target  string // empty for a device or a pipe, which is written in place
	existed bool
	written bool
}

// Drafts keeps the unfinished files of a run, to remove them however it ends.
type Drafts struct {
	mu     sync.Mutex
	files  []*os.File
	closed bool
}

// Create starts a draft of the named file.
func (ds *Drafts) Create(name string) (*Draft, error) {
	d := &Draft{name: name, target: name}
	info, err := os.Stat(name)
	d.existed = err == nil
	if d.existed {
		// This also refuses a directory, and a file that is write-protected.
		d.file, err = os.OpenFile(name, os.O_WRONLY|os.O_APPEND, 0)
		if err != nil {
			return nil, d.explain(err)
		}
		d.target, err = filepath.EvalSymlinks(name)
		if !info.Mode().IsRegular() || isStream(name) {
			d.target = ""
			return d, nil
		}
		err = errors.Join(err, d.file.Close())
		if err != nil {
			return nil, d.explain(err)
		}
	}
	ds.mu.Lock()
	defer ds.mu.Unlock()
	if ds.closed {
		return nil, d.explain(fs.ErrClosed)
	}
	temporary := filepath.Join(filepath.Dir(d.target), fmt.Sprintf(".cfx-%016x.tmp", rand.Uint64()))
	d.file, err = os.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return nil, d.explain(err)
	}
	ds.files = append(ds.files, d.file)
	if d.existed {
		err = d.file.Chmod(info.Mode().Perm())
	}
	return d, d.explain(err)
}

// isStream reports whether name is an open descriptor, even if a file is behind it.
func isStream(name string) bool {
	return name == "/dev/stdout" || name == "/dev/stderr" || filepath.Dir(name) == "/dev/fd"
}

// Discard removes every draft that was not committed, and refuses further ones.
func (ds *Drafts) Discard() {
	ds.mu.Lock()
	defer ds.mu.Unlock()
	ds.closed = true
	for _, file := range ds.files {
		_, _ = file.Close(), os.Remove(file.Name()) // both fail for one that was committed
	}
}

func (d *Draft) Write(p []byte) (int, error) {
	d.written = true
	n, err := d.file.Write(p)
	return n, d.explain(err)
}

// Commit puts the draft in place, under its name with the suffix added.
func (d *Draft) Commit(suffix string) error {
	if d.target == "" {
		return d.explain(d.file.Close())
	}
	err := errors.Join(d.file.Sync(), d.file.Close())
	if err == nil {
		err = os.Rename(d.file.Name(), d.target+suffix)
	}
	return d.explain(err)
}

// explain names the user's file in err, in place of the temporary one.
func (d *Draft) explain(err error) error {
	if err == nil {
		return nil
	}
	if path, ok := errors.AsType[*fs.PathError](err); ok {
		err = path.Err
	}
	return fmt.Errorf("cannot write %s: %w", d.name, err)
}

// Written reports whether anything was written.
func (d *Draft) Written() bool { return d.written }

// SpareSuffix returns the suffix under which the draft would replace no file.
func (d *Draft) SpareSuffix() string {
	if !d.existed || d.target == "" {
		return ""
	}
	return freeSuffix(d.target)
}

// freeSuffix returns a suffix that makes path the name of no file.
func freeSuffix(path string) string {
	suffix := ".partial"
	for n := 2; ; n++ {
		if _, err := os.Lstat(path + suffix); err != nil {
			return suffix
		}
		suffix = fmt.Sprintf(".partial%d", n)
	}
}
