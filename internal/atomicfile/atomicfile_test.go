package atomicfile

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func writing(text string, outcome error) func(io.Writer) error {
	return func(w io.Writer) error {
		_, err := io.WriteString(w, text)
		return errors.Join(err, outcome)
	}
}

// expectOnly checks that a folder holds one file, with the given text.
func expectOnly(t *testing.T, path, want string) {
	t.Helper()
	entries, _ := os.ReadDir(filepath.Dir(path))
	if text, err := os.ReadFile(path); err != nil || string(text) != want || len(entries) != 1 {
		t.Errorf("the file holds %.20q (%v) among %v, want %q alone", text, err, entries, want)
	}
}

func TestAFileIsReplacedWholeOrNotAtAll(t *testing.T) {
	path, full := filepath.Join(t.TempDir(), "new", "file"), errors.New("the disk is full")
	for _, text := range []string{"first", "second"} {
		if err := Write(path, writing(text, nil)); err != nil {
			t.Fatal(err)
		}
		expectOnly(t, path, text)
	}
	if err := Write(path, writing(strings.Repeat("x", 1<<17), full)); !errors.Is(err, full) ||
		!strings.Contains(err.Error(), path) {
		t.Errorf("got %v", err)
	}
	expectOnly(t, path, "second")
}
