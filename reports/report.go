package reports

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"path/filepath"
	"slices"
)

// Report says how to write results.
type Report struct {
	Name    string // of the files; "report" if empty
	Title   string // heads the workbook and the page; made up from the results if empty
	Formats []Format
	// Temperature, in K, is where a k_ij that depends on temperature is evaluated
	// for a format that holds only a constant. If it is 0 such an export is refused.
	Temperature float64
	// Notify, if not nil, is told of each earlier file that was kept under another name.
	Notify func(sentence string)
}

// Paths returns the file or folder in dir that each format is written to.
func (r Report) Paths(dir string) []string {
	var paths []string
	for _, format := range r.Formats {
		if path := r.path(dir, format); !slices.Contains(paths, path) {
			paths = append(paths, path)
		}
	}
	return paths
}

func (r Report) path(dir string, format Format) string {
	separator := "-"
	if entry, known := format.entry(); known && entry.holder == oneFile {
		separator = "."
	}
	return filepath.Join(dir, FileName(cmp.Or(r.Name, "report"))+separator+string(format))
}

// output is a file that is yet to be written.
type output struct {
	path  string
	write func(io.Writer) error
}

// Write writes the results into the folder dir, and returns the path of the
// file or folder of each format: NAME.xlsx, NAME.html, NAME-csv and so on. If
// anything fails or is refused, or ctx is cancelled, no file is changed.
//
// A file that an earlier call wrote is replaced, and its tables and figures that
// are not written again are removed. A file that has been edited, or that is not
// thermofit's, is never lost: it is kept under another name, and Notify is told.
// If another program holds a file open, the new one is saved beside it, all others
// are written, and the error says so.
func (r Report) Write(ctx context.Context, dir string, results *Results) ([]string, error) {
	doc := newDocument(results, r.Title)
	var paths []string
	var products []product
	for _, format := range r.Formats {
		entry, known := format.entry()
		if !known {
			return nil, fmt.Errorf("there is no format %q; choose from %v", format, Formats())
		}
		path := r.path(dir, format)
		if slices.Contains(paths, path) {
			continue
		}
		files, err := entry.outputs(job{ctx, r, format, doc})
		if err != nil {
			return nil, err
		}
		if len(files) > 0 {
			paths = append(paths, path)
		}
		products = append(products, product{path: path, files: files, sweep: entry.holder == sweptFolder})
	}
	if err := r.commit(ctx, products, results.Provenance.Data); err != nil {
		return nil, err
	}
	return paths, nil
}
