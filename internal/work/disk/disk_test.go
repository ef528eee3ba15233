package disk

import (
	"errors"
	"io/fs"
	"path/filepath"
	"runtime"
	"testing"
)

func TestALockHoldsUntilItIsClosed(t *testing.T) {
	name := t.TempDir()
	for range 2 {
		lock, _, err := LockDirectory(name)
		if errors.Is(err, errors.ErrUnsupported) {
			t.Skip(err)
		}
		if err != nil {
			t.Fatal(err)
		}
		_, taken, err := LockDirectory(name)
		if !taken || err == nil {
			t.Errorf("a second lock gave %v", err)
		}
		err = lock.Close()
		if err != nil {
			t.Fatal(err)
		}
	}
}

func TestOnlyWhatExistsIsSyncedOrMeasured(t *testing.T) {
	name := t.TempDir()
	if runtime.GOOS == "linux" && !SyncDirectory(name) {
		t.Error("the directory was not synced")
	}
	missing := filepath.Join(name, "missing")
	_, known := FreeSpace(missing)
	if known || SyncDirectory(missing) || !errors.Is(SyncFile(missing), fs.ErrNotExist) {
		t.Error("a missing name passed")
	}
}
