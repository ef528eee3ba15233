// Package outfile writes a file so that it changes only once its new text is complete.
//
// The text goes to a temporary file beside the old one, which is then renamed over
// it. That is atomic, but it makes a new file: other hard links keep the old text,
// and the owner is whoever wrote it. Where that would show, or a rename is not
// allowed, the finished text is copied into the old file instead.
package outfile

import (
	"errors"
	"fmt"
	"hash/crc64"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"sync"
)

// A Draft is a file being written under a temporary name, so that the file it
// will replace stays whole whatever happens meanwhile.
type Draft struct {
	name    string // as the user gave it
	out     io.Writer
	file    *os.File // behind out; nil for a stream that the caller owns
	written bool

	// These are unset for a device, a pipe or a stream, which is written directly.
	drafts  *Drafts
	target  string // the name, with its symbolic links followed
	existed bool
	copied  bool // into the target, where a rename will not do
}

// Drafts keeps the unfinished files of a run, to remove them however it ends.
type Drafts struct {
	// Owner, unless empty, names something that only this run holds. Its drafts then take the
	// places of any that an earlier holder left when it was killed.
	Owner   string
	created uint64

	mu         sync.Mutex // also held while a draft is put in place
	unfinished map[*os.File]bool
	closed     bool
}

// Through returns a draft that writes directly to w, and leaves it open.
func Through(name string, w io.Writer) *Draft { return &Draft{name: name, out: w} }

// Create starts a draft of the named file.
func (ds *Drafts) Create(name string) (*Draft, error) {
	d := &Draft{name: name}
	err := ds.open(d)
	if err != nil {
		return nil, d.explain(err)
	}
	d.out = d.file
	return d, nil
}

func (ds *Drafts) open(d *Draft) error {
	old, err := os.Stat(d.name)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err // such as a loop of links
	}
	d.existed = err == nil
	if d.existed && !old.Mode().IsRegular() {
		return d.openDirectly() // which refuses a directory
	}
	target, err := Follow(d.name)
	if err != nil {
		return err
	}
	if isDescriptor(target) {
		return d.openDirectly()
	}
	d.drafts = ds
	d.target = target
	if d.existed {
		return d.openReplacement(old)
	}
	d.file, err = ds.temporary(filepath.Dir(target), 0o666)
	return err
}

func (d *Draft) openDirectly() (err error) {
	d.file, err = os.OpenFile(d.name, os.O_WRONLY|os.O_APPEND, 0)
	return err
}

// openReplacement opens a file that is like the old one, or else one to copy from.
func (d *Draft) openReplacement(old fs.FileInfo) error {
	const private = 0o600
	probe, err := os.OpenFile(d.target, os.O_WRONLY, 0)
	if err != nil {
		return err // a rename would pass over write protection
	}
	_ = probe.Close() // nothing was written
	d.file, err = d.drafts.temporary(filepath.Dir(d.target), private)
	if takesNoFiles(err) {
		d.copied = true
		d.file, err = d.drafts.temporary(os.TempDir(), private)
		return err
	}
	if err != nil {
		return err
	}
	alike := imitate(d.file, old)
	d.copied = !alike || hasOtherLinks(old)
	return nil
}

// temporary creates a file in dir that Discard will remove.
func (ds *Drafts) temporary(dir string, mode fs.FileMode) (*os.File, error) {
	ds.mu.Lock()
	defer ds.mu.Unlock()
	if ds.closed {
		return nil, fs.ErrClosed
	}
	id := rand.Uint64()
	if ds.Owner != "" {
		id = crc64.Checksum([]byte(ds.Owner), crc64.MakeTable(crc64.ECMA)) + ds.created
	}
	ds.created++
	path := filepath.Join(dir, fmt.Sprintf(".cfx-%016x.tmp", id))
	if ds.Owner != "" {
		_ = os.Remove(path) // there is usually none
	}
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err != nil {
		return nil, err
	}
	if ds.unfinished == nil {
		ds.unfinished = map[*os.File]bool{}
	}
	ds.unfinished[file] = true
	return file, nil
}

// Discard removes every draft that was not finished, and refuses further ones. It
// waits for one that is being put in place.
func (ds *Drafts) Discard() {
	ds.mu.Lock()
	defer ds.mu.Unlock()
	ds.closed = true
	for file := range ds.unfinished {
		_ = file.Close() // the run is over, so nothing can be done about either
		_ = os.Remove(file.Name())
	}
	clear(ds.unfinished)
}

func (d *Draft) Write(p []byte) (int, error) {
	d.written = true
	n, err := d.out.Write(p)
	return n, d.explain(err)
}

// Written reports whether anything was written.
func (d *Draft) Written() bool { return d.written }

// Direct reports whether each write goes straight to a device, a pipe or a stream.
func (d *Draft) Direct() bool { return d.target == "" }

// Replaces reports whether Commit would replace a file.
func (d *Draft) Replaces() bool { return d.existed && !d.Direct() }

// explain names the user's file in err, in place of the temporary one.
func (d *Draft) explain(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("cannot write %s: %w", d.name, cause(err))
}

// cause returns err without the names of files.
func cause(err error) error {
	ofPath, ok := errors.AsType[*fs.PathError](err)
	if ok {
		return ofPath.Err
	}
	ofLink, ok := errors.AsType[*os.LinkError](err)
	if ok {
		return ofLink.Err
	}
	return err
}
