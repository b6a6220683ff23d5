package reports

import (
	"cmp"
	"fmt"
	"io"
	"slices"

	"github.com/thermofit/thermofit/internal/text/grid"
	"github.com/thermofit/thermofit/internal/text/phrase"
	"github.com/thermofit/thermofit/reports/internal/figure"
	"github.com/thermofit/thermofit/reports/internal/page"
)

// mostDetailFigures bounds the size of a page. Datasets beyond it have tables only.
const mostDetailFigures = 500

// pageMaker turns a document into a page.
type pageMaker struct {
	*document
	figuresLeft int
}

// writePage puts the pictures first, then the warnings, each system, each stage, the models and the sources.
func (d *document) writePage(w io.Writer) error {
	m := &pageMaker{d, mostDetailFigures}
	p := &page.Page{Title: d.title, Headline: d.headline(), CardLegend: cardLegend, Footer: d.origin()}
	for _, c := range d.failures() {
		p.Failures = append(p.Failures, page.Finding{Label: c.Status.cell(), Where: c.Name, Message: c.Error})
	}
	var systems, stages []page.Part
	for i, s := range d.systems {
		if len(d.systems) > 1 && i < mostDrawnSystems {
			card := page.Card{Title: s.heading(), Link: s.anchor, Figure: s.keyDiagram(), Lines: s.cardLines()}
			p.Cards = append(p.Cards, card)
		}
		if s.measured {
			systems = append(systems, m.systemPart(s, i < mostDrawnSystems))
		}
	}
	for _, c := range d.chapters {
		stages = append(stages, m.stagePart(c))
	}
	// Without cards, the pictures at the top are those of the only system or of the first stage.
	parts := slices.Concat(systems, stages)
	first := 0
	hasFigures := func(part page.Part) bool { return len(part.Figures) > 0 }
	if len(p.Cards) == 0 && len(parts) > 0 && (len(systems) > 0 || slices.ContainsFunc(parts[0].Parts, hasFigures)) {
		first = 1
	}
	p.Chapters = slices.Concat(parts[:first], d.concernPart(), parts[first:],
		d.modelPart(), d.paperPart(), []page.Part{d.sourcePart()})
	return p.Write(w)
}

func (m *pageMaker) take(figures []*figure.Figure) []*figure.Figure {
	if m.figuresLeft <= 0 {
		return nil
	}
	m.figuresLeft -= len(figures)
	return figures
}

func (d *document) concernPart() []page.Part {
	part := page.Part{ID: "findings", Title: "What you should know"}
	for _, c := range d.concerns(Problem, Warning) {
		like := make([]page.Finding, len(c.items))
		for i, item := range c.items {
			like[i] = page.Finding{Label: c.severity.cell(), Message: item.message}
			if len(d.chapters) > 1 {
				like[i].Where = item.where()
			}
		}
		like[0].Like = like[1:]
		part.Findings = append(part.Findings, like[0])
	}
	if table := d.skippedTable(); table.Rows > 0 {
		table.Title = phrase.Count(d.skippedCount(), "row") + " skipped in the data files"
		part.Parts = append(part.Parts, foldedTable(table))
	}
	if len(part.Findings)+len(part.Parts) == 0 {
		return nil
	}
	return []page.Part{part}
}

// foldedTable shows a table on a click, under its title.
func foldedTable(table grid.Table) page.Part {
	return page.Part{Title: table.Title, Folded: true, Tables: []grid.Table{titled("", table)}}
}

func (m *pageMaker) systemPart(s *system, withCharts bool) page.Part {
	part := page.Part{ID: s.anchor, Title: s.heading(), Paragraphs: s.rankings, Aside: s.narrowDeviations()}
	if withCharts {
		part.Figures = s.withResiduals()
	}
	for _, v := range s.views {
		part.Verdicts = append(part.Verdicts, page.Verdict{Name: v.origin(), Link: v.chapter.anchor, Text: v.verdict()})
		details := page.Part{Title: phrase.Count(len(v.datasets), "dataset") + " beside " + v.name, Folded: true}
		for _, set := range v.datasets {
			details.Parts = append(details.Parts, m.sectionPart(set))
		}
		part.Parts = append(part.Parts, details)
	}
	return part
}

// withResiduals fills the row of a system that has one dataset with the plots of its deviations.
func (s *system) withResiduals() []*figure.Figure {
	const fullRow = 3
	figures := slices.Clone(s.figures)
	if len(s.views) == 1 && len(s.views[0].datasets) == 1 {
		for _, f := range s.views[0].datasets[0].figures {
			if f.Residual && len(figures) < fullRow {
				figures = append(figures, f)
			}
		}
	}
	return figures
}

// narrowDeviations fits the screen of a telephone.
func (s *system) narrowDeviations() grid.Table {
	var rows [][]grid.Cell
	for _, v := range s.views {
		for i, row := range narrowRows(v.Deviations) {
			name := grid.Cell{}
			if i == 0 && len(s.views) > 1 {
				name = grid.Text(v.name)
			}
			rows = append(rows, append([]grid.Cell{name}, row...))
		}
	}
	return grid.FromRows("", append([]string{"Model"}, narrowHeaders...), rows).WithoutEmptyColumns()
}

var narrowHeaders = []string{"", "Points", "AAD", "AARD"}

func narrowRows(deviations []Deviation) [][]grid.Cell {
	var rows [][]grid.Cell
	for _, deviation := range deviations {
		cells := deviation.row()
		points, relative := cells[1], grid.Cell{}
		if deviation.Failed > 0 {
			points = grid.Text(fmt.Sprintf("%d, %d failed", deviation.Points, deviation.Failed)).In(grid.Problem)
		}
		if cells[5].IsNumber {
			relative = grid.Text(cells[5].String() + " %")
		}
		absolute := grid.Text(joinNonEmpty(" ", cells[3].String(), cells[4].Text))
		rows = append(rows, []grid.Cell{cells[0], points, absolute, relative})
	}
	return rows
}

// longestOpenTable is the most rows that are shown without a click where there are charts to look at.
const longestOpenTable = 25

func (m *pageMaker) sectionPart(s *section) page.Part {
	part := page.Part{Title: s.heading(), Paragraphs: s.remarks(), Figures: m.take(s.figures)}
	if s.Dataset != nil {
		part.Subtitle = joinNonEmpty("; ", phrase.Numbered(s.Dataset.Components), s.Dataset.File)
	}
	for _, table := range s.legibleTables() {
		if s.Dataset == nil && (len(s.figures) == 0 || table.Rows <= longestOpenTable) {
			part.Tables = append(part.Tables, table)
		} else {
			table.Title = fmt.Sprintf("%s (%s)", cmp.Or(table.Title, "Table"), phrase.Count(table.Rows, "row"))
			part.Parts = append(part.Parts, foldedTable(table))
		}
	}
	return part
}

// stagePart folds its sections if it has datasets, as those are shown with their systems.
func (m *pageMaker) stagePart(c *chapter) page.Part {
	part := page.Part{ID: c.anchor, Title: cmp.Or(c.Title, "Stage "+c.Name), Subtitle: c.settings()}
	verdict := c.Status.cell()
	part.Findings = []page.Finding{{Label: verdict, Message: c.verdict(), Symbols: true}}
	if len(c.views) != 1 {
		part.Tables = withRows(grid.FromRows("", narrowHeaders, narrowRows(c.Deviations)))
	}
	open, folded := c.parameterTables()
	part.Tables = append(part.Tables, withRows(open)...)
	hasDatasets := len(c.others) < len(c.sections)
	for _, s := range c.others {
		shown := m.sectionPart(s)
		shown.Folded = hasDatasets
		part.Parts = append(part.Parts, shown)
	}
	failed := grid.FromRows(failedPointTitle, failedPointHeaders, c.failedPointRows())
	for _, table := range withRows(folded, c.correlationTable("Correlations"), failed) {
		part.Parts = append(part.Parts, foldedTable(table))
	}
	if notes := c.findings(Note); len(notes) > 0 {
		list := page.Part{Title: phrase.Count(len(notes), "note"), Folded: true}
		for _, note := range notes {
			list.Findings = append(list.Findings, page.Finding{Label: Note.cell(), Message: note.Message})
		}
		part.Parts = append(part.Parts, list)
	}
	return part
}

// parameterTables leaves the fitted parameters open, unless they are many.
func (c *chapter) parameterTables() (open, folded grid.Table) {
	const mostOpen = 16
	rows, fitted, hasIntervals := c.parameterRows(), 0, false
	for _, p := range c.Parameters {
		hasIntervals = hasIntervals || p.Profile != nil || p.Bootstrap != nil
		if p.Fitted {
			fitted++
		}
	}
	for _, row := range rows {
		narrow(row, hasIntervals)
	}
	title := phrase.Count(len(rows)-fitted, "fixed parameter")
	switch {
	case len(rows) <= mostOpen/2:
		fitted = len(rows)
	case fitted > mostOpen:
		fitted, title = 0, phrase.Count(len(rows), "parameter")
	}
	return grid.FromRows("", parameterHeaders, rows[:fitted]).WithoutEmptyColumns(),
		grid.FromRows(title, parameterHeaders, rows[fitted:]).WithoutEmptyColumns()
}

func (d *document) modelPart() []page.Part {
	part := page.Part{ID: "models", Title: "Models and their constants"}
	for _, equation := range d.equations() {
		part.Parts = append(part.Parts, page.Part{Title: equation.Model, Equations: equation.Lines})
	}
	if table, equations := d.vapourPressures(); table.Rows > 0 {
		folded := foldedTable(table)
		folded.Equations = equations
		part.Parts = append(part.Parts, folded)
	}
	for _, table := range withRows(d.endPointTable(), d.constantTable()) {
		part.Parts = append(part.Parts, foldedTable(table))
	}
	if len(part.Parts) == 0 {
		return nil
	}
	return []page.Part{part}
}

func (d *document) paperPart() []page.Part {
	const mostTables = 100
	tables := d.paperTables()
	if len(tables) == 0 || len(tables) > mostTables {
		return nil
	}
	list := page.Part{Title: phrase.Count(len(tables), "table") + ", which the format latex also writes", Folded: true}
	for _, table := range tables {
		shown := page.Part{Title: table.Title, Subtitle: table.note, Tables: []grid.Table{titled("", table.Table)}}
		list.Parts = append(list.Parts, shown)
	}
	return []page.Part{{ID: "paper", Title: "For a paper", Parts: []page.Part{list}}}
}

func (d *document) sourcePart() page.Part {
	part := page.Part{ID: "sources", Title: "Sources"}
	credits := page.Part{Folded: true}
	for _, source := range sources(d.shownStages()) {
		entry := page.Entry{Term: source.Subject, Text: source.Citation, Details: source.details()}
		credits.Entries = append(credits.Entries, entry)
	}
	if len(credits.Entries) > 0 {
		credits.Title = phrase.Count(len(credits.Entries), "source") + " of data, models and constants"
		part.Parts = append(part.Parts, credits)
	}
	made := d.results.Provenance
	part.Parts = append(part.Parts, page.Part{
		Title: "What made this report", Folded: true,
		Tables: withRows(made.table(), made.dataTable()), Listing: made.Pipeline,
	})
	return part
}
