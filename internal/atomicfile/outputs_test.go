package atomicfile

import (
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

// files are texts by name.
type files map[string]string

func commit(folder string, written files) (notices []string, err error) {
	outputs := Outputs{Notify: func(sentence string) { notices = append(notices, sentence) }}
	defer outputs.Discard()
	outputs.Sweep(folder)
	for name, text := range written {
		if err := outputs.Add(folder, name, writing(text, nil)); err != nil {
			return nil, err
		}
	}
	err = outputs.Commit()
	return notices, err
}

func contents(t *testing.T, folder string) files {
	t.Helper()
	entries, err := os.ReadDir(folder)
	if err != nil {
		t.Fatal(err)
	}
	found := files{}
	for _, entry := range entries {
		if text, _ := os.ReadFile(filepath.Join(folder, entry.Name())); entry.Name() != ledgerName {
			found[entry.Name()] = string(text)
		}
	}
	return found
}

func edit(t *testing.T, folder, name, text string) {
	t.Helper()
	if err := os.WriteFile(filepath.Join(folder, name), []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
}

func refuseRenames(t *testing.T, refused func(from, to string) bool) {
	pause := firstPause
	t.Cleanup(func() { rename, firstPause = os.Rename, pause })
	firstPause = 0
	rename = func(from, to string) error {
		if refused(filepath.Base(from), filepath.Base(to)) {
			return &os.LinkError{Op: "rename", Old: from, New: to, Err: fs.ErrPermission}
		}
		return os.Rename(from, to)
	}
}

func TestOnlyUneditedOutputsAreReplacedOrRemoved(t *testing.T) {
	folder := t.TempDir()
	if _, err := commit(folder, files{"a.csv": "1", "b.csv": "1", "stale.csv": "1", "noted.csv": "1"}); err != nil {
		t.Fatal(err)
	}
	edit(t, folder, "b.csv", "edited")
	edit(t, folder, "noted.csv", "noted")
	edit(t, folder, "c.csv", "a stranger's")
	notices, err := commit(folder, files{"a.csv": "2", "b.csv": "2", "c.csv": "2"})
	want := files{
		"a.csv": "2", "b.csv": "2", "c.csv": "2",
		"b.kept-1.csv": "edited", "c.kept-1.csv": "a stranger's", "noted.csv": "noted",
	}
	if difference := cmp.Diff(want, contents(t, folder)); difference != "" || err != nil {
		t.Error(difference, err)
	}
	if len(notices) != 2 || !strings.Contains(notices[0], "b.kept-1.csv") {
		t.Errorf("the notices are %q", notices)
	}
}

func TestAFileThatIsOpenElsewhereIsRetriedAndThenSavedBeside(t *testing.T) {
	for refusals, want := range map[int]files{
		3:   {"report.xlsx": "2", "other": "2"},
		100: {"report.xlsx": "1", "report.new-1.xlsx": "2", "other": "2"},
	} {
		folder := t.TempDir()
		refuseRenames(t, func(string, string) bool { return false })
		if _, err := commit(folder, files{"report.xlsx": "1"}); err != nil {
			t.Fatal(err)
		}
		refuseRenames(t, func(_, to string) bool {
			if to == "report.xlsx" {
				refusals--
			}
			return to == "report.xlsx" && refusals >= 0
		})
		_, err := commit(folder, files{"report.xlsx": "2", "other": "2"})
		if difference := cmp.Diff(want, contents(t, folder)); difference != "" {
			t.Error(difference)
		}
		if explained := err != nil && strings.Contains(err.Error(), "report.new-1.xlsx"); explained != (len(want) == 3) {
			t.Errorf("got %v", err)
		}
	}
}

func TestNoEditIsLostWhicheverRenamesFail(t *testing.T) {
	random, folder := rand.New(rand.NewPCG(1, 2)), t.TempDir()
	broken := map[string]bool{}
	refuseRenames(t, func(from, to string) bool { return broken[from] || broken[to] })
	names := []string{"a.csv", "b.csv", "c.csv", ledgerName}
	var edits []string
	for round := range 25 {
		written := files{}
		for _, name := range names {
			broken[name] = random.IntN(4) == 0
			if name != ledgerName && random.IntN(3) > 0 {
				written[name] = fmt.Sprint("output ", round)
			}
		}
		if name := names[random.IntN(3)]; !strings.HasPrefix(contents(t, folder)[name], "edit") {
			edits = append(edits, fmt.Sprint("edit ", round))
			edit(t, folder, name, edits[len(edits)-1])
		}
		if _, err := commit(folder, written); err != nil && !errors.Is(err, fs.ErrPermission) {
			t.Fatal(err)
		}
		texts := slices.Collect(maps.Values(contents(t, folder)))
		for _, text := range edits {
			if !slices.Contains(texts, text) {
				t.Fatalf("round %d lost %q", round, text)
			}
		}
	}
}

func TestDiscardedOutputsLeaveNoFileAndNoFolder(t *testing.T) {
	folder := t.TempDir()
	edit(t, folder, "file", "earlier")
	var outputs Outputs
	for _, name := range []string{"file", "a/b/other"} {
		if err := outputs.Add(folder, name, writing("later", nil)); err != nil {
			t.Fatal(err)
		}
	}
	outputs.Discard()
	expectOnly(t, filepath.Join(folder, "file"), "earlier")
}
