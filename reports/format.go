package reports

import (
	"context"
	"io"
	"slices"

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
	LaTeX         Format = "latex"        // the tables for a paper
	ParameterFile Format = "parameters"   // for another pipeline; see ReadParameters
	FeOs          Format = "feos"         // PC-SAFT for FeOs
	Clapeyron     Format = "clapeyron"    // PC-SAFT for Clapeyron.jl
	Teqp          Format = "teqp"         // PC-SAFT for teqp
	Coefficients  Format = "coefficients" // NRTL, Wilson or UNIQUAC for a process simulator
	Aspen         Format = "aspen"        // NRTL, Wilson or UNIQUAC with the vapour pressures, for Aspen Plus
	DWSIM         Format = "dwsim"        // NRTL or UNIQUAC likewise, for DWSIM
)

// holder is what holds the output of a format.
type holder int

const (
	oneFile holder = iota
	// sweptFolder loses the files that only an earlier run wrote, as they would pass for current.
	sweptFolder
	// keptFolder loses nothing, as another pipeline may rest on exported parameters.
	keptFolder
)

// formatEntry is all that is known of a format.
type formatEntry struct {
	name   Format
	holder holder
	// outputs lists the format's files, with paths inside its folder.
	outputs func(job) ([]output, error)
}

// job is the writing of one document in one format.
type job struct {
	ctx    context.Context
	report Report
	format Format
	doc    *document
}

// formatTable lists every format. A new one takes a constant and a row.
var formatTable = []formatEntry{
	{XLSX, oneFile, single(func(j job, w io.Writer) error { return j.doc.writeWorkbook(j.ctx, w) })},
	{HTML, oneFile, single(func(j job, w io.Writer) error { return j.doc.writePage(w) })},
	{CSV, sweptFolder, func(j job) ([]output, error) { return j.doc.csvFiles(), nil }},
	{SVG, sweptFolder, figures((*figure.Figure).WriteSVG)},
	{PDF, sweptFolder, figures((*figure.Figure).WritePDF)},
	{PNG, sweptFolder, figures((*figure.Figure).WritePNG)},
	{LaTeX, sweptFolder, func(j job) ([]output, error) { return j.doc.latexFiles(), nil }},
	{ParameterFile, keptFolder, exported},
	{FeOs, keptFolder, exported},
	{Clapeyron, keptFolder, exported},
	{Teqp, keptFolder, exported},
	{Coefficients, keptFolder, exported},
	{Aspen, keptFolder, exported},
	{DWSIM, keptFolder, exported},
}

// Formats lists every format.
func Formats() []Format {
	names := make([]Format, len(formatTable))
	for i, entry := range formatTable {
		names[i] = entry.name
	}
	return names
}

func (f Format) entry() (formatEntry, bool) {
	i := slices.IndexFunc(formatTable, func(entry formatEntry) bool { return entry.name == f })
	if i < 0 {
		return formatEntry{}, false
	}
	return formatTable[i], true
}

func single(write func(job, io.Writer) error) func(job) ([]output, error) {
	return func(j job) ([]output, error) {
		return []output{{write: func(w io.Writer) error { return write(j, w) }}}, nil
	}
}

func figures(write func(*figure.Figure, io.Writer) error) func(job) ([]output, error) {
	return func(j job) ([]output, error) { return j.doc.figureFiles(j.format, write), nil }
}

func exported(j job) ([]output, error) { return j.report.exports(j.format, j.doc.results) }
