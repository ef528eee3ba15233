package scratch

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/internal/work/disk"
	"github.com/cfx/cfx/internal/work/fault"
	"github.com/cfx/cfx/internal/work/memory"
)

// The names of the files of a run. No other file of the directory is touched.
const (
	checkpointFile = "cfx-checkpoint"
	draftFile      = "cfx-checkpoint.new"
	termsFile      = "cfx-terms"
)

var longName = regexp.MustCompile(`^cfx-[0-9]+-[01]\.words$`)

func isLong(name string) bool { return longName.MatchString(name) }

func isOwn(name string) bool {
	return isLong(name) || name == checkpointFile || name == draftFile || name == termsFile
}

// A Dir is a directory that one run has to itself.
type Dir struct {
	name   string
	lock   io.Closer
	state  checkpoint // after the last pass; it has no question until a run has claimed d
	saving background
	// spares are files of words that no checkpoint needs. To write over one is cheaper than to
	// make another, since it has its pages in the system's cache, and its blocks on the disk.
	spares []string
	hex    *hexFile // the number, if it comes from such a file
}

// Open takes the named directory for one run, and creates it if need be. It must be closed.
func Open(name string) (*Dir, error) {
	err := os.MkdirAll(name, 0o777)
	if err != nil {
		return nil, fmt.Errorf("cannot use %s for scratch: %w", name, err)
	}
	disk.SyncDirectory(filepath.Join(name, ".."))
	lock, taken, err := disk.LockDirectory(name)
	switch {
	case taken:
		return nil, fmt.Errorf("another run is using the scratch directory %s: wait for it, or choose another", name)
	case err != nil:
		return nil, fmt.Errorf("cannot lock the scratch directory %s: %w", name, err)
	}
	return &Dir{name: name, lock: lock}, nil
}

// Close waits until the last pass is safe on the disk, and gives up the directory.
func (d *Dir) Close() error { return cmp.Or(d.saving.wait(), d.lock.Close()) }

// HasPasses reports whether d holds work from which the same run could go on.
func (d *Dir) HasPasses() bool { return d.state.Pass > 0 }

// Remove removes the files of a run whose answer is safe. It first takes the checkpoint back to
// the start, so that this is never left without its files.
func (d *Dir) Remove() error {
	if d.state.Question == "" {
		return nil
	}
	_ = d.saving.wait() // that pass is no longer needed
	d.state = checkpoint{Question: d.state.Question}
	err := d.save(d.state)
	if err != nil {
		return err
	}
	return os.Remove(d.path(checkpointFile))
}

func (d *Dir) path(file string) string { return filepath.Join(d.name, file) }

// Reserves reports whether path names a file that a run in d may write over or remove.
func (d *Dir) Reserves(path string) bool {
	parent, parentErr := os.Stat(filepath.Dir(path))
	own, ownErr := os.Stat(d.name)
	// Some file systems ignore case.
	return parentErr == nil && ownErr == nil && os.SameFile(parent, own) && isOwn(strings.ToLower(filepath.Base(path)))
}

// ownFiles returns those in d that have the name of a run's file.
func (d *Dir) ownFiles() (own []os.DirEntry, _ error) {
	entries, err := os.ReadDir(d.name)
	return slices.DeleteFunc(entries, func(e os.DirEntry) bool { return !isOwn(e.Name()) }), err
}

// claim takes d for a question. It goes on from a checkpoint of the same, once it has checked all
// the files of that. It aborts, and changes nothing, if d holds other files of a run.
func (d *Dir) claim(ctx context.Context, question string) {
	text, err := os.ReadFile(d.path(checkpointFile))
	if errors.Is(err, fs.ErrNotExist) {
		for _, e := range must(d.ownFiles()) {
			if e.Name() != draftFile {
				work.Abort(fmt.Errorf("%s belongs to no checkpoint: %s", d.path(e.Name()), startAgain))
			}
		}
		d.state = checkpoint{Question: question}
		err = d.save(d.state)
		if err != nil {
			work.Abort(fmt.Errorf("cannot use %s for scratch: %w", d.name, err))
		}
		return
	}
	abortOn(err)
	state, err := parseCheckpoint(text)
	switch {
	case err != nil:
		work.Abort(fmt.Errorf("%s %w: %s", d.path(checkpointFile), err, startAgain))
	case state.Question != question:
		work.Abort(fault.New(fault.ErrInvalid, "%s is the checkpoint of another question, %s: ask that to finish it, or choose another directory",
			d.path(checkpointFile), state.Question))
	}
	work.Report(ctx, "checking the checkpoint", 0, 0)
	for _, x := range state.longs() {
		d.checkLong(ctx, x)
	}
	d.checkLog(ctx, state.LogBytes)
	d.state = state
	abortOn(d.sweep(state))
}

const startAgain = "choose another directory, or remove cfx-checkpoint, cfx-terms and cfx-*.words from this one to start again"

func (d *Dir) damaged(file string) error {
	return fmt.Errorf("%s is damaged or missing, so the checkpoint cannot be trusted: %s", d.path(file), startAgain)
}

// commit ends a pass. Its files go to the disk while the next pass makes its matrix.
func (d *Dir) commit(next checkpoint) {
	next.Pass++
	d.state = next
	d.saving.start(func() error { return d.save(next) })
}

// save makes state the checkpoint. Its files reach the disk before the rename that names them,
// and that before the old files go. So a power cut leaves either checkpoint whole.
func (d *Dir) save(state checkpoint) error {
	err := os.WriteFile(d.path(draftFile), state.text(), 0o666)
	for _, file := range append(state.files(), draftFile) {
		err = cmp.Or(err, disk.SyncFile(d.path(file)))
	}
	if err != nil {
		_ = os.Remove(d.path(draftFile)) // the next run would do the same
		return err
	}
	disk.SyncDirectory(d.name)
	err = os.Rename(d.path(draftFile), d.path(checkpointFile))
	if err != nil {
		return err
	}
	return d.sweep(state)
}

// sweep removes the files of the run that state does not need, but for two spares. It first has
// the rename on the disk, since a run that was killed may not have waited for that.
//
// Where that cannot be done it keeps no spare. A file system puts a removal on the disk after an
// earlier rename, but new words in a spare could get there first, and spoil the old checkpoint.
func (d *Dir) sweep(state checkpoint) error {
	keepsSpares := disk.SyncDirectory(d.name) && state.Pass > 0
	own, err := d.ownFiles()
	needed := append(state.files(), checkpointFile)
	d.spares = nil
	for _, e := range own {
		switch {
		case slices.Contains(needed, e.Name()):
		case keepsSpares && isLong(e.Name()) && len(d.spares) < len(state.Pair):
			d.spares = append(d.spares, e.Name())
		default:
			err = cmp.Or(err, os.Remove(d.path(e.Name())))
		}
	}
	return err
}

// affordSpace aborts unless the disk has room for a run of the given bytes, with what that
// holds already.
func (d *Dir) affordSpace(bytes float64) {
	room, known := disk.FreeSpace(d.name)
	for _, e := range must(d.ownFiles()) {
		room += float64(must(e.Info()).Size())
	}
	if known && bytes > room {
		work.Abort(fault.New(fault.ErrTooLarge, "the run needs about %s of scratch space, and %s has %s: free some, or choose a directory on another disk",
			memory.ByteSize(bytes), d.name, memory.ByteSize(room)))
	}
}
