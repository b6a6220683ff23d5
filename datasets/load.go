package datasets

import (
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/thermofit/thermofit/internal/text/suggest"
)

// maxFileSize is the largest file that is read, in bytes.
const maxFileSize = 256 << 20

// Load returns the datasets of all files that a pattern matches (see [Match]).
// It stops at the first file that cannot be read. [Read] also gives warnings.
func Load(pattern string, options Options) ([]*Dataset, error) {
	names, err := Match(pattern, options.Directory)
	if err != nil {
		return nil, err
	}
	var all []*Dataset
	for _, name := range names {
		reading, err := Read(name, options)
		if err != nil {
			return nil, err
		}
		all = append(all, reading.Datasets()...)
	}
	return all, nil
}

// Match lists, in order, the files that a path or a glob names. A relative
// pattern starts in directory, and so do the names returned. One that starts
// with "bundled:" names data that ship with thermofit. To match nothing is an
// error.
func Match(pattern, directory string) ([]string, error) {
	if inner, bundled := strings.CutPrefix(pattern, bundledPrefix); bundled {
		if names := matchBundled(inner); len(names) > 0 {
			return names, nil
		}
		hint := suggest.Hint(pattern, Bundled())
		if hint == "" || strings.Contains(pattern, "*") {
			hint = `; "fit data --bundled" lists them`
		}
		return nil, &Error{File: pattern, Message: "no bundled file matches" + hint}
	}
	// A file's own name may hold brackets, which a glob would read as a class.
	if info, err := os.Stat(locate(pattern, directory)); err == nil {
		if info.IsDir() {
			example := filepath.Join(pattern, "*.csv")
			return nil, &Error{File: pattern, Message: fmt.Sprintf("this is a folder; name its files, as in %q", example)}
		}
		return []string{pattern}, nil
	}
	paths, err := filepath.Glob(locate(pattern, literalGlob.Replace(directory)))
	if err != nil {
		return nil, &Error{File: pattern, Message: "the pattern has an unclosed bracket"}
	}
	var names []string
	for _, path := range paths {
		if info, err := os.Stat(path); (err == nil && info.IsDir()) || isScratch(filepath.Base(path)) {
			continue
		}
		if relative, err := filepath.Rel(directory, path); err == nil && !filepath.IsAbs(pattern) {
			path = relative
		}
		names = append(names, path)
	}
	if len(names) == 0 {
		return nil, missingFile(pattern, directory)
	}
	slices.Sort(names)
	return names, nil
}

var literalGlob = strings.NewReplacer("[", "[[]", "*", "[*]", "?", "[?]")

// isScratch recognises the lock files of spreadsheets and macOS's shadow files.
func isScratch(name string) bool {
	return strings.HasPrefix(name, "~$") || strings.HasPrefix(name, ".")
}

func locate(name, directory string) string {
	if filepath.IsAbs(name) {
		return name
	}
	return filepath.Join(directory, name)
}

func missingFile(name, directory string) error {
	if strings.ContainsAny(name, "*?") {
		return &Error{File: name, Message: "no file matches"}
	}
	var neighbours []string
	entries, _ := os.ReadDir(filepath.Dir(locate(name, directory))) // without the folder there is no hint
	for _, entry := range entries {
		neighbours = append(neighbours, entry.Name())
	}
	return &Error{File: name, Message: "no such file" + suggest.Hint(filepath.Base(name), neighbours)}
}

// Read reads a text, a workbook (xlsx, ods or xls) or ThermoML, which it tells apart
// by content. Its errors are of type [*Error]. If Options.Where or a selection
// leaves nothing, the reading has no tables and Unused says why.
func Read(name string, options Options) (*Reading, error) {
	request, err := options.resolve()
	if err != nil {
		return nil, &Error{File: name, Message: err.Error()}
	}
	content, err := readFile(name, options.Directory)
	if err != nil {
		return nil, err
	}
	sum := sha256.Sum256(content)
	reading := &Reading{File: name, Hash: hex.EncodeToString(sum[:])}
	if err := reading.parse(content, request); err != nil {
		fault := asError(err)
		fault.File = name
		return nil, fault
	}
	return reading, nil
}

func readFile(name, directory string) ([]byte, error) {
	if inner, bundled := strings.CutPrefix(name, bundledPrefix); bundled {
		content, err := bundledFiles.ReadFile("bundled/" + inner)
		if err != nil {
			return nil, &Error{File: name, Message: "no such bundled file" + suggest.Hint(name, Bundled())}
		}
		return content, nil
	}
	content, err := readLimited(locate(name, directory))
	var pathError *fs.PathError
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return nil, missingFile(name, directory)
	case errors.As(err, &pathError):
		return nil, &Error{File: name, Message: pathError.Err.Error()}
	case err != nil:
		return nil, &Error{File: name, Message: err.Error()}
	}
	return content, nil
}

func readLimited(path string) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	tooLarge := fmt.Errorf("the file is larger than the limit of %d MiB; split it", maxFileSize>>20)
	if info, err := file.Stat(); err == nil && info.Size() > maxFileSize {
		return nil, tooLarge
	}
	content, err := io.ReadAll(io.LimitReader(file, maxFileSize+1))
	if len(content) > maxFileSize {
		return nil, tooLarge
	}
	return content, err
}
