package atomicfile

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/thermofit/thermofit/internal/text/lazy"
)

// ledgerName is the file in which a folder lists what was written into it, as sha256sum would.
const ledgerName = ".written"

// ledger is the proof of which files are the program's own and unchanged.
type ledger struct {
	folder string
	hashes map[string]string // by path inside the folder, with forward slashes
	// foreign marks a folder in which something else has the ledger's name. It is
	// left alone, so nothing there can be proved to be the program's own.
	foreign bool
}

var ledgerLine = lazy.Compile(`^([0-9a-f]{64})  (.+?)\r?\n?$`)

func readLedger(folder string) *ledger {
	l := &ledger{folder: folder, hashes: map[string]string{}}
	path := filepath.Join(folder, ledgerName)
	info, err := os.Lstat(path)
	if errors.Is(err, fs.ErrNotExist) {
		return l
	}
	l.foreign = err != nil || !info.Mode().IsRegular()
	if l.foreign {
		return l
	}
	text, err := os.ReadFile(path)
	l.foreign = err != nil
	for line := range strings.Lines(string(text)) {
		if fields := ledgerLine.FindStringSubmatch(line); fields != nil {
			l.hashes[fields[2]] = fields[1]
		} else {
			l.foreign = true
		}
	}
	return l
}

func (l *ledger) save() error {
	path := filepath.Join(l.folder, ledgerName)
	switch {
	case l.foreign:
		return nil
	case len(l.hashes) == 0:
		_ = os.Remove(path) // an empty list proves nothing, so it need not stay
		return nil
	}
	return Write(path, func(w io.Writer) error {
		for _, name := range slices.Sorted(maps.Keys(l.hashes)) {
			if _, err := fmt.Fprintf(w, "%s  %s\n", l.hashes[name], name); err != nil {
				return err
			}
		}
		return nil
	})
}

// hashOf returns the SHA-256 of a regular file, or "" if it is anything else or cannot be read.
func hashOf(path string) string {
	if info, err := os.Lstat(path); err != nil || !info.Mode().IsRegular() {
		return ""
	}
	file, err := os.Open(path)
	if err != nil {
		return ""
	}
	defer file.Close()
	hash := sha256.New()
	if _, err := io.Copy(hash, file); err != nil {
		return ""
	}
	return fmt.Sprintf("%x", hash.Sum(nil))
}
