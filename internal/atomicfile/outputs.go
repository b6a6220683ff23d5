package atomicfile

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
)

// Outputs is a group of files of which none appears before all are complete.
//
// An earlier file of the same name is replaced only if its folder's ledger proves
// that it was written as an output and has not been changed since. Any other is
// kept under a new name.
type Outputs struct {
	// Notify, if not nil, is told in a sentence of each file that is kept under a new name.
	Notify func(sentence string)
	// Inputs are the SHA-256 sums of the files that were read. No such file is replaced or removed.
	Inputs []string

	drafts  drafts
	mutex   sync.Mutex
	pending []output
	swept   []string
}

// output is a complete file that still has its temporary name.
type output struct {
	folder, name    string // name is the path inside the folder, with forward slashes
	temporary, hash string
}

func (o output) path() string { return filepath.Join(o.folder, o.name) }

// Add writes one file under a temporary name. The name is its path inside the
// folder that keeps its ledger. Add may be called from several goroutines.
func (o *Outputs) Add(folder, name string, write func(io.Writer) error) error {
	hash := sha256.New()
	temporary, err := o.drafts.add(filepath.Join(folder, name), func(w io.Writer) error {
		return write(io.MultiWriter(w, hash))
	})
	if err != nil {
		return err
	}
	o.mutex.Lock()
	defer o.mutex.Unlock()
	o.pending = append(o.pending, output{folder, filepath.ToSlash(name), temporary, fmt.Sprintf("%x", hash.Sum(nil))})
	return nil
}

// Sweep has Commit remove the earlier outputs in a folder that are not written
// again, as they would pass for current results. Edited ones stay.
func (o *Outputs) Sweep(folder string) { o.swept = append(o.swept, folder) }

// Discard removes whatever has not been committed, and the empty folders made for it.
func (o *Outputs) Discard() { o.drafts.discard() }

// committing guards the ledgers, as several reports can share a folder.
var committing sync.Mutex

// Commit gives every file its real name. One that cannot take it is saved beside
// it, and the error says where; the others are committed all the same.
func (o *Outputs) Commit() error {
	committing.Lock()
	defer committing.Unlock()
	slices.SortFunc(o.pending, func(a, b output) int { return strings.Compare(a.path(), b.path()) })
	folders := slices.Clone(o.swept)
	for _, file := range o.pending {
		folders = append(folders, file.folder)
	}
	slices.Sort(folders)

	var faults []error
	for _, folder := range slices.Compact(folders) {
		written := readLedger(folder)
		// Where the file system ignores case, a name that differs only in that is the same file.
		current := map[string]bool{}
		for _, file := range o.pending {
			if file.folder == folder {
				current[strings.ToLower(file.name)] = true
				faults = append(faults, o.install(file, written))
			}
		}
		if slices.Contains(o.swept, folder) {
			o.removeStale(written, current)
		}
		faults = append(faults, written.save())
	}
	o.pending = nil
	return errors.Join(faults...)
}

func (o *Outputs) install(file output, written *ledger) error {
	refusal := o.keepAside(file, written)
	if refusal == nil {
		refusal = renamePatiently(file.temporary, file.path())
	}
	if refusal == nil {
		written.hashes[file.name] = file.hash
		return nil
	}
	refusal = fmt.Errorf("%w; if it is open in another program, such as Excel, close it and run again",
		failure(file.path(), refusal))
	beside := freeName(file.path(), "new")
	if rename(file.temporary, beside) != nil {
		return refusal
	}
	return fmt.Errorf("%w. The new results are in %s", refusal, beside)
}

// keepAside renames what has the file's name, unless nothing is lost by replacing it.
func (o *Outputs) keepAside(file output, written *ledger) error {
	if _, err := os.Lstat(file.path()); errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	found := hashOf(file.path())
	reason := "was edited, or is not known to be thermofit's"
	switch {
	case found == file.hash:
		return nil
	case found != "" && slices.Contains(o.Inputs, found):
		reason = "was an input of this run"
	case found != "" && found == written.hashes[file.name]:
		return nil
	}
	kept := freeName(file.path(), "kept")
	if err := renamePatiently(file.path(), kept); err != nil {
		return err
	}
	if o.Notify != nil {
		o.Notify(fmt.Sprintf("The earlier %s %s, so it is kept as %s.", file.path(), reason, filepath.Base(kept)))
	}
	return nil
}

// freeName returns a path such as report.kept-2.xlsx that nothing has.
func freeName(path, label string) string {
	extension := filepath.Ext(path)
	for number := 1; ; number++ {
		candidate := fmt.Sprintf("%s.%s-%d%s", strings.TrimSuffix(path, extension), label, number, extension)
		if _, err := os.Lstat(candidate); err != nil {
			return candidate
		}
	}
}

func (o *Outputs) removeStale(written *ledger, current map[string]bool) {
	// A root refuses paths that lead out of the folder, whatever the ledger says.
	root, err := os.OpenRoot(written.folder)
	if err != nil {
		return
	}
	defer root.Close()
	for name, hash := range written.hashes {
		if current[strings.ToLower(name)] {
			continue
		}
		delete(written.hashes, name)
		if hashOf(filepath.Join(written.folder, name)) == hash && !slices.Contains(o.Inputs, hash) {
			_ = root.Remove(name)               // the new files are in place whether or not this works
			_ = root.Remove(filepath.Dir(name)) // succeeds only if it is now empty
		}
	}
}
