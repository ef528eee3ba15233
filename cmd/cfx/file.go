package main

import (
	"errors"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"sync"
)

// A draft is a file being written under a temporary name, so that the file it
// will replace stays whole whatever happens meanwhile.
type draft struct {
	file    *os.File
	name    string // as the user gave it
	target  string // empty for a device or a pipe, which is written in place
	existed bool
	written bool
}

// drafts keeps the unfinished files of a run, to remove them however it ends.
type drafts struct {
	mu     sync.Mutex
	files  []*os.File
	closed bool
}

func (ds *drafts) create(name string) (*draft, error) {
	d := &draft{name: name, target: name}
	info, err := os.Stat(name)
	if d.existed = err == nil; d.existed {
		// This also refuses a directory, and a file that is write-protected.
		if d.file, err = os.OpenFile(name, os.O_WRONLY|os.O_APPEND, 0); err != nil {
			return nil, d.explain(err)
		}
		if d.target, err = filepath.EvalSymlinks(name); !info.Mode().IsRegular() || isStream(name) {
			d.target = ""
			return d, nil
		}
		if err = errors.Join(err, d.file.Close()); err != nil {
			return nil, d.explain(err)
		}
	}
	ds.mu.Lock()
	defer ds.mu.Unlock()
	if ds.closed {
		return nil, d.explain(fs.ErrClosed)
	}
	temporary := filepath.Join(filepath.Dir(d.target), fmt.Sprintf(".cfx-%016x.tmp", rand.Uint64()))
	if d.file, err = os.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666); err != nil {
		return nil, d.explain(err)
	}
	if ds.files = append(ds.files, d.file); d.existed {
		err = d.file.Chmod(info.Mode().Perm())
	}
	return d, d.explain(err)
}

// isStream reports whether name is an open descriptor, even if a file is behind it.
func isStream(name string) bool {
	return name == "/dev/stdout" || name == "/dev/stderr" || filepath.Dir(name) == "/dev/fd"
}

func (ds *drafts) discard() {
	ds.mu.Lock()
	defer ds.mu.Unlock()
	ds.closed = true
	for _, file := range ds.files {
		_, _ = file.Close(), os.Remove(file.Name()) // both fail for one that was committed
	}
}

func (d *draft) Write(p []byte) (int, error) {
	d.written = true
	n, err := d.file.Write(p)
	return n, d.explain(err)
}

// commit puts the draft in place, under its name with the suffix added.
func (d *draft) commit(suffix string) error {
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
func (d *draft) explain(err error) error {
	if err == nil {
		return nil
	}
	if path, ok := errors.AsType[*fs.PathError](err); ok {
		err = path.Err
	}
	return fmt.Errorf("cannot write %s: %w", d.name, err)
}

// withOutput runs act with a.out open on standard output or on the -o file. A
// result that is cut short never replaces a file.
func (a *app) withOutput(act func() error) error {
	if a.outputPath == "" {
		a.out = newPrinter(a.messages.beside(a.stdout), a.format)
		return a.out.finish(act())
	}
	d, err := a.drafts.create(a.outputPath)
	if err != nil {
		return err
	}
	a.out = newPrinter(d, a.format)
	err = a.out.finish(act())
	suffix := ""
	switch code := exitCode(err); {
	case a.ctx.Err() != nil:
		return a.ctx.Err()
	case err == nil:
	case !d.written || code != exitInput && code != exitUndecided:
		return err
	case d.existed && d.target != "":
		suffix = freeSuffix(d.target)
		a.note("%s is unchanged; the partial result is in %[1]s%s", d.name, suffix)
	}
	if failure := d.commit(suffix); failure != nil {
		return failure
	}
	return err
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
