package outfile

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/cfx/cfx/internal/work/disk"
)

// Commit puts the draft in place.
func (d *Draft) Commit() error {
	switch {
	case d.file == nil:
		return nil
	case d.Direct():
		return d.explain(d.file.Close())
	}
	return d.finish(d.replace)
}

// SetAside keeps the draft under a name that no file has, and returns that name:
// FILE.partial, or else FILE.partial2 and so on. The draft must not be direct.
func (d *Draft) SetAside() (path string, err error) {
	err = d.finish(func(temporary string) error {
		stem := filepath.Join(filepath.Dir(temporary), filepath.Base(d.target))
		path, err = reserve(stem + ".partial")
		if err != nil {
			return err
		}
		err = rename(temporary, path)
		if err != nil {
			_ = os.Remove(path) // it is empty
		}
		return err
	})
	return path, err
}

// finish gets the draft onto the disk, and passes its name to place. If that fails
// the draft is left, since it may have taken hours, and the error says where.
func (d *Draft) finish(place func(temporary string) error) error {
	err := d.file.Sync()
	err = cmp.Or(err, d.file.Close())
	if err != nil {
		return d.explain(err)
	}
	d.drafts.mu.Lock()
	defer d.drafts.mu.Unlock()
	if d.drafts.closed {
		return d.explain(fs.ErrClosed)
	}
	delete(d.drafts.unfinished, d.file)
	err = place(d.file.Name())
	if err != nil {
		return fmt.Errorf("%w; the result is in %s", d.explain(err), d.file.Name())
	}
	return nil
}

func (d *Draft) replace(temporary string) error {
	if !d.copied {
		err := rename(temporary, d.target)
		if err == nil || !d.existed {
			return err
		}
		// A file that is a mount point, as in a container, can only be written.
	}
	err := overwrite(d.target, temporary)
	if err == nil {
		_ = os.Remove(temporary) // the result is in place all the same
	}
	return err
}

// rename renames a file within a directory, and has the new name survive a crash.
func rename(from, to string) error {
	err := os.Rename(from, to)
	if err != nil {
		return err
	}
	disk.SyncDirectory(filepath.Dir(to)) // the rename stands even where this fails
	return nil
}

// reserve creates an empty file named stem, or else stem2 and so on, and returns
// its name. Two runs cannot get the same one.
func reserve(stem string) (string, error) {
	path := stem
	for n := 2; ; n++ {
		file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o600)
		if err == nil {
			return path, file.Close()
		}
		_, absent := os.Lstat(path)
		if absent != nil {
			return "", err
		}
		path = fmt.Sprint(stem, n)
	}
}

// overwrite gives the file target the text of the file source.
func overwrite(target, source string) error {
	from, err := os.Open(source)
	if err != nil {
		return err
	}
	defer func() { _ = from.Close() }() // nothing was written
	to, err := os.OpenFile(target, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	err = copyOver(to, from)
	return cmp.Or(err, to.Close())
}

// copyOver first writes the part that lies past the old end, so that a full disk
// shows while the old text is still whole.
func copyOver(to, from *os.File) error {
	oldSize, err := to.Seek(0, io.SeekEnd)
	if err != nil {
		return err
	}
	newSize, err := from.Seek(0, io.SeekEnd)
	if err != nil {
		return err
	}
	shared := min(oldSize, newSize)
	err = copyPart(to, from, shared, newSize)
	if err != nil {
		return errors.Join(err, to.Truncate(oldSize))
	}
	err = copyPart(to, from, 0, shared)
	if err != nil {
		return err
	}
	err = to.Truncate(newSize)
	return cmp.Or(err, to.Sync())
}

func copyPart(to io.WriterAt, from io.ReaderAt, start, end int64) error {
	_, err := io.Copy(io.NewOffsetWriter(to, start), io.NewSectionReader(from, start, end-start))
	return err
}
