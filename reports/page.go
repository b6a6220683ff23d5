package reports

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"slices"

	"github.com/thermofit/thermofit/internal/text/grid"
	"github.com/thermofit/thermofit/internal/text/phrase"
	"github.com/thermofit/thermofit/reports/internal/page"
)

func (d *document) writePage(ctx context.Context, w io.Writer) error { return d.page().Write(ctx, w) }

// page puts the verdict first, then the deviations, the parameters, each
// stage's diagrams, the sources and what made the report.
func (d *document) page() *page.Page {
	p := &page.Page{Title: d.title, Subtitle: d.origin(), Headline: d.headline()}
	parameters := page.Part{ID: "parameters", Title: "Parameters"}
	var details []page.Part
	for _, c := range d.chapters {
		verdict := page.Verdict{
			Name: c.Name, Subject: c.subject(), Status: c.Status.cell(), Text: c.verdict(),
			Findings: pageFindings(c.findings(Problem, Warning)),
		}
		if len(c.Parameters) > 0 {
			parameters.Parts = append(parameters.Parts, c.parameterPart())
		}
		if part := c.detailPart(); len(part.Parts)+len(part.Findings)+len(part.Tables) > 0 {
			details, verdict.Link = append(details, part), part.ID
		}
		p.Verdicts = append(p.Verdicts, verdict)
	}
	if deviations := deviationTable(d.shownStages(), false).WithoutEmptyColumns(); deviations.Rows > 0 {
		p.Chapters = append(p.Chapters, page.Part{ID: "deviations", Title: "Deviations", Subtitle: deviationLegend, Tables: []grid.Table{deviations}})
	}
	if len(parameters.Parts) > 0 {
		p.Chapters = append(p.Chapters, parameters)
	}
	p.Chapters = slices.Concat(p.Chapters, details, d.sourcesPart(), []page.Part{d.provenancePart()})
	return p
}

func pageFindings(findings []Finding) []page.Finding {
	shown := make([]page.Finding, len(findings))
	for i, finding := range findings {
		shown[i] = page.Finding{Label: finding.Severity.cell(), Message: finding.Message}
	}
	return shown
}

// mostOpenFixed is the most parameters that are shown without a click if none was fitted.
const mostOpenFixed = 6

func (c chapter) parameterPart() page.Part {
	part := page.Part{ID: "parameters-" + c.number, Title: c.Name, Subtitle: c.settings()}
	rows := c.parameterRows()
	hasIntervals := slices.ContainsFunc(c.Parameters, func(p Parameter) bool { return p.Profile != nil || p.Bootstrap != nil })
	for _, row := range rows {
		narrow(row, hasIntervals)
	}
	table := grid.FromRows("", parameterHeaders, rows).WithoutEmptyColumns()
	if len(rows) > mostOpenFixed && !slices.ContainsFunc(c.Parameters, func(p Parameter) bool { return p.Fitted }) {
		part.Folded = []grid.Table{titled(phrase.Count(len(rows), "fixed parameter"), table)}
	} else {
		part.Tables, part.Folded = []grid.Table{table}, withRows(c.correlationTable("Correlations"))
	}
	return part
}

// longestOpenTable is the most rows that are shown without a click where the
// section has charts to look at.
const longestOpenTable = 25

func (c chapter) detailPart() page.Part {
	part := page.Part{
		ID: "stage-" + c.number, Title: c.number + " " + c.Name, Subtitle: c.settings(), Findings: pageFindings(c.findings(Note)),
		Tables: withRows(grid.FromRows("Points that could not be calculated", failedPointHeaders, c.failedPointRows())),
	}
	for _, s := range c.sections {
		shown := page.Part{ID: "section-" + s.number, Title: s.number + " " + s.Title, Paragraphs: s.remarks(), Figures: s.figures}
		if s.Dataset != nil {
			shown.Subtitle = joinNonEmpty("; ", phrase.Numbered(s.Dataset.Components), s.Dataset.File)
		}
		for _, table := range s.tables {
			if len(s.figures) == 0 || (s.Dataset == nil && table.Rows <= longestOpenTable) {
				shown.Tables = append(shown.Tables, table)
			} else {
				shown.Folded = append(shown.Folded, titled(fmt.Sprintf("%s (%s)", cmp.Or(table.Title, "Table"), phrase.Count(table.Rows, "row")), table))
			}
		}
		part.Parts = append(part.Parts, shown)
	}
	return part
}

func (d *document) sourcesPart() []page.Part {
	part := page.Part{ID: "sources", Title: "Sources"}
	for _, source := range sources(d.shownStages()) {
		entry := page.Entry{Term: source.Subject, Text: source.Citation}
		for _, detail := range [][2]string{{"Seen at", source.SeenAt}, {"Origin", source.Origin}, {"Note", source.Note}} {
			if detail[1] != "" {
				entry.Details = append(entry.Details, detail[0]+": "+detail[1])
			}
		}
		part.Entries = append(part.Entries, entry)
	}
	if len(part.Entries) == 0 {
		return nil
	}
	return []page.Part{part}
}

func (d *document) provenancePart() page.Part {
	made := d.results.Provenance
	return page.Part{ID: "provenance", Title: "What made this report", Tables: withRows(made.table(), made.dataTable()), Listing: made.Pipeline}
}
