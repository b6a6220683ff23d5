package reports

import (
	"io"
	"path/filepath"
	"strings"

	"github.com/thermofit/thermofit/internal/text/grid"
	"github.com/thermofit/thermofit/reports/internal/figure"
)

// comments are the lines by which a data file says what it holds.
func (d *Dataset) comments() []string {
	lines := []string{"dataset: " + d.Name, "kind: " + d.Kind, "components: " + strings.Join(d.Components, "; ")}
	if d.Derived {
		lines = append(lines, "derived: true")
	}
	return lines
}

// credits are the comment lines that keep a dataset's source with its numbers.
func (s *Stage) credits(dataset *Dataset) []string {
	var lines []string
	for _, source := range s.Sources {
		if source.Subject != dataset.Name {
			continue
		}
		keyed := [][2]string{{"source", source.Citation}, {"seen-at", source.SeenAt}, {"origin", source.Origin}}
		for _, line := range keyed {
			if line[1] != "" {
				lines = append(lines, line[0]+": "+line[1])
			}
		}
	}
	return lines
}

// remarks are the sentences that go with a section.
func (s *section) remarks() []string {
	if sentence := deviationSentence(s.Deviations); sentence != "" {
		return append([]string{sentence}, s.Notes...)
	}
	return s.Notes
}

// csvFiles has tables of all the stages, the members of batches too, and a
// folder for the sections of each stage that is shown.
func (d *document) csvFiles() []output {
	var files []output
	add := func(path string, table grid.Table, comments ...string) {
		if table.Rows > 0 {
			write := func(w io.Writer) error { return table.WriteCSV(w, comments) }
			files = append(files, output{path + ".csv", write})
		}
	}
	stages := make([]*Stage, len(d.results.Stages))
	for i := range stages {
		stages[i] = &d.results.Stages[i]
	}
	add("parameters", byStage(stages, parameterHeaders, (*Stage).parameterRows))
	add("deviations", deviationTable(stages))
	add("findings", byStage(stages, []string{"Severity", "Message"}, (*Stage).findingRows))
	add("failed-points", byStage(stages, failedPointHeaders, (*Stage).failedPointRows))
	add("skipped-rows", d.skippedTable())
	add("sources", sourceTable(stages))
	add("provenance", d.results.Provenance.csvTable())
	folders := fileNames{}
	for _, file := range files {
		folders.unique(file.path)
	}
	for _, c := range d.chapters {
		folder, names := folders.unique(c.Name), fileNames{}
		for _, s := range c.sections {
			for i, table := range s.tables {
				name, comments := joinNonEmpty(" ", s.Title, table.Title), []string(nil)
				if i == 0 && s.Dataset != nil {
					name, comments = s.Title, append(s.Dataset.comments(), c.credits(s.Dataset)...)
				}
				add(filepath.Join(folder, names.unique(name)), table, comments...)
			}
		}
	}
	return files
}

func (s *Stage) findingRows() [][]grid.Cell {
	var rows [][]grid.Cell
	if s.Error != "" {
		rows = append(rows, []grid.Cell{s.Status.cell(), grid.Text(s.Error)})
	}
	for _, finding := range s.Findings {
		rows = append(rows, []grid.Cell{finding.Severity.cell(), grid.Text(finding.Message)})
	}
	return rows
}

// csvTable is the table of the run followed by the hashes of its data.
func (p Provenance) csvTable() grid.Table {
	run, data := p.table(), p.dataTable()
	return grid.Table{Headers: run.Headers, Rows: run.Rows + data.Rows, Cell: func(row, column int) grid.Cell {
		if row < run.Rows {
			return run.Cell(row, column)
		}
		return data.Cell(row-run.Rows, column)
	}}
}

// figureFiles has a folder for each stage and one for the overviews, and in them a file for each chart.
func (d *document) figureFiles(format Format, write func(*figure.Figure, io.Writer) error) []output {
	var files []output
	add := func(folder, stem string, figures []*figure.Figure) {
		names := fileNames{}
		for _, f := range figures {
			// No FileName holds two hyphens in a row, so no two paths are the same.
			path := filepath.Join(folder, stem+"--"+names.unique(f.Title)+"."+string(format))
			files = append(files, output{path, func(w io.Writer) error { return write(f, w) }})
		}
	}
	folders := fileNames{}
	for _, c := range d.chapters {
		folder, stems := folders.unique(c.Name), fileNames{}
		for _, s := range c.sections {
			add(folder, stems.unique(s.Title), s.figures)
		}
	}
	folder, stems := folders.unique("overviews"), fileNames{}
	for _, s := range d.systems {
		add(folder, stems.unique(strings.Join(s.components, "+")), s.figures)
	}
	return files
}
