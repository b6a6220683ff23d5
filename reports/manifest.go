package reports

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// manifestName is the file in which a folder of tables or figures lists what was written into it.
const manifestName = ".written"

// manifest lets a run remove what only an earlier one wrote, such as a table of
// failed points that no longer fail. Such a file would pass for a current result.
type manifest struct {
	folder  string
	earlier string   // the text of the earlier manifest
	paths   []string // inside the folder, with forward slashes
	hashes  []string
}

// newManifest reads the earlier manifest, and makes files record their hashes as they are written.
func newManifest(folder string, files []output) *manifest {
	earlier, _ := os.ReadFile(filepath.Join(folder, manifestName)) // without one, nothing is removed
	m := &manifest{folder: folder, earlier: string(earlier), hashes: make([]string, len(files))}
	for i, file := range files {
		m.paths = append(m.paths, filepath.ToSlash(file.path))
		files[i].write = func(w io.Writer) error {
			hash := sha256.New()
			err := file.write(io.MultiWriter(w, hash))
			m.hashes[i] = hex.EncodeToString(hash.Sum(nil))
			return err
		}
	}
	return m
}

// write lists the files as sha256sum does.
func (m *manifest) write(w io.Writer) error {
	for i, path := range m.paths {
		if _, err := fmt.Fprintf(w, "%s  %s\n", m.hashes[i], path); err != nil {
			return err
		}
	}
	return nil
}

// removeStale keeps a file that has been changed since it was written, and one that the run read as its input.
func (m *manifest) removeStale(inputs []DataFile) {
	folder, err := os.OpenRoot(m.folder)
	if err != nil {
		return
	}
	defer folder.Close()
	for line := range strings.Lines(m.earlier) {
		hash, path, _ := strings.Cut(strings.TrimSpace(line), "  ")
		// Where the file system ignores case, a name that differs only in that is the new file.
		if slices.ContainsFunc(m.paths, func(current string) bool { return strings.EqualFold(current, path) }) ||
			slices.ContainsFunc(inputs, func(input DataFile) bool { return input.Hash == hash }) {
			continue
		}
		if content, err := fs.ReadFile(folder.FS(), path); err == nil && fmt.Sprintf("%x", sha256.Sum256(content)) == hash {
			_ = folder.Remove(path)               // the new files are in place whether or not this works
			_ = folder.Remove(filepath.Dir(path)) // succeeds only if it is now empty
		}
	}
}
