package reports

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"path/filepath"
	"runtime"
	"slices"

	"golang.org/x/sync/errgroup"

	"github.com/thermofit/thermofit/internal/atomicfile"
	"github.com/thermofit/thermofit/reports/internal/figure"
)

// Format is one form in which a [Report] can be written.
type Format string

// The formats. XLSX and HTML are one file each; the others are a folder.
const (
	XLSX          Format = "xlsx"         // a workbook with native charts
	HTML          Format = "html"         // a self-contained page
	CSV           Format = "csv"          // every table
	SVG           Format = "svg"          // every chart
	PDF           Format = "pdf"          // every chart
	PNG           Format = "png"          // every chart
	ParameterFile Format = "parameters"   // for another pipeline; see ReadParameters
	FeOs          Format = "feos"         // PC-SAFT for FeOs
	Clapeyron     Format = "clapeyron"    // PC-SAFT for Clapeyron.jl
	Teqp          Format = "teqp"         // PC-SAFT for teqp
	Coefficients  Format = "coefficients" // NRTL, Wilson or UNIQUAC for a process simulator
)

// Formats lists every format.
func Formats() []Format {
	return []Format{XLSX, HTML, CSV, SVG, PDF, PNG, ParameterFile, FeOs, Clapeyron, Teqp, Coefficients}
}

// Report says how to write results.
type Report struct {
	Name    string // of the files; "report" if empty
	Title   string // heads the workbook and the page; made up from the results if empty
	Formats []Format
	// Temperature, in K, is where a k_ij that depends on temperature is evaluated
	// for a format that holds only a constant. If it is 0 such an export is refused.
	Temperature float64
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
// Tables and figures that an earlier call left in these folders are removed,
// unless they have been edited.
func (r Report) Write(ctx context.Context, dir string, results *Results) ([]string, error) {
	doc := newDocument(results, r.Title)
	var paths []string
	var outputs []output
	var manifests []*manifest
	for _, format := range r.Formats {
		separator := "-"
		if format == XLSX || format == HTML {
			separator = "."
		}
		path := filepath.Join(dir, FileName(cmp.Or(r.Name, "report"))+separator+string(format))
		if slices.Contains(paths, path) {
			continue
		}
		files, err := r.outputs(ctx, format, doc)
		if err != nil {
			return nil, err
		}
		if len(files) > 0 {
			paths = append(paths, path)
		}
		// Exported parameters are never removed: another pipeline may rest on them.
		if slices.Contains([]Format{CSV, SVG, PDF, PNG}, format) {
			manifests = append(manifests, newManifest(path, files))
		}
		for _, file := range files {
			outputs = append(outputs, output{filepath.Join(path, file.path), file.write})
		}
	}
	if err := writeAll(ctx, outputs, manifests); err != nil {
		return nil, err
	}
	for _, m := range manifests {
		m.removeStale(results.Provenance.Data)
	}
	return paths, nil
}

// outputs lists the files of one format, with paths inside its folder.
func (r Report) outputs(ctx context.Context, format Format, doc *document) ([]output, error) {
	switch format {
	case XLSX:
		return []output{{write: func(w io.Writer) error { return doc.writeWorkbook(ctx, w) }}}, nil
	case HTML:
		return []output{{write: func(w io.Writer) error { return doc.page().Write(ctx, w) }}}, nil
	case CSV:
		return doc.csvFiles(), nil
	case SVG:
		return doc.figureFiles(format, (*figure.Figure).WriteSVG), nil
	case PDF:
		return doc.figureFiles(format, (*figure.Figure).WritePDF), nil
	case PNG:
		return doc.figureFiles(format, (*figure.Figure).WritePNG), nil
	case ParameterFile, FeOs, Clapeyron, Teqp, Coefficients:
		return r.exports(format, doc.results)
	}
	return nil, fmt.Errorf("there is no format %q; choose from %v", format, Formats())
}

func writeAll(ctx context.Context, outputs []output, manifests []*manifest) error {
	var files atomicfile.Set
	defer files.Discard()
	group, running := errgroup.WithContext(ctx)
	group.SetLimit(runtime.GOMAXPROCS(0))
	for _, file := range outputs {
		group.Go(func() error {
			if err := running.Err(); err != nil {
				return err
			}
			return files.Add(file.path, file.write)
		})
	}
	if err := cmp.Or(group.Wait(), ctx.Err()); err != nil {
		return err
	}
	for _, m := range manifests {
		if len(m.paths) == 0 {
			continue
		}
		if err := files.Add(filepath.Join(m.folder, manifestName), m.write); err != nil {
			return err
		}
	}
	return files.Commit()
}
