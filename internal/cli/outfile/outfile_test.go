package outfile

import (
	"errors"
	"os"
	"path/filepath"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func TestOnlyACommitChangesAFile(t *testing.T) {
	for _, c := range []struct {
		name   string
		finish func(*Draft) error
		want   map[string]string
	}{
		{"discarded", func(*Draft) error { return nil }, map[string]string{"out": "old"}},
		{"committed", func(d *Draft) error { return d.Commit() }, map[string]string{"out": "new"}},
		{"beside", func(d *Draft) error {
			_, err := d.SetAside()
			return err
		}, map[string]string{"out": "old", "out.partial": "new"}},
	} {
		dir := t.TempDir()
		path := filepath.Join(dir, "out")
		err := os.WriteFile(path, []byte("old"), 0o600)
		if err != nil {
			t.Fatal(err)
		}
		var drafts Drafts
		draft, err := drafts.Create(path)
		if err != nil {
			t.Fatal(err)
		}
		_, err = draft.Write([]byte("new"))
		err = errors.Join(err, c.finish(draft))
		drafts.Discard()
		got := map[string]string{}
		files, _ := os.ReadDir(dir)
		for _, file := range files {
			text, _ := os.ReadFile(filepath.Join(dir, file.Name()))
			got[file.Name()] = string(text)
		}
		diff := cmp.Diff(c.want, got)
		if err != nil || diff != "" {
			t.Errorf("%s: %v\n%s", c.name, err, diff)
		}
	}
}

func TestDiscardIsFinal(t *testing.T) {
	dir := t.TempDir()
	var drafts Drafts
	draft, err := drafts.Create(filepath.Join(dir, "early"))
	if err != nil {
		t.Fatal(err)
	}
	drafts.Discard()
	_, lateErr := drafts.Create(filepath.Join(dir, "late"))
	commitErr := draft.Commit()
	files, _ := os.ReadDir(dir)
	if lateErr == nil || commitErr == nil || len(files) > 0 {
		t.Errorf("got %v and %v, and the files %v", lateErr, commitErr, files)
	}
}
