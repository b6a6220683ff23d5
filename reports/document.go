package reports

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/thermofit/thermofit/internal/text/grid"
	"github.com/thermofit/thermofit/internal/text/phrase"
	"github.com/thermofit/thermofit/reports/internal/figure"
)

// document is the results as every format presents them: by system, and by stage.
type document struct {
	results  *Results
	title    string
	chapters []*chapter
	systems  []*system
}

// chapter is a stage that is shown in full.
type chapter struct {
	*Stage
	anchor   string
	members  []*Stage
	sections []*section
	// others are the sections that belong to no system: rankings, predictions, tests of the data.
	others []*section
	views  []*view
}

// section is a [Section] with its tables and figures laid out.
type section struct {
	*Section
	tables  []grid.Table
	figures []*figure.Figure
}

func newDocument(results *Results, title string) *document {
	doc := &document{results: results}
	members := make(map[string][]*Stage)
	for i := range results.Stages {
		if stage := &results.Stages[i]; stage.Parent != "" {
			members[stage.Parent] = append(members[stage.Parent], stage)
		}
	}
	for i := range results.Stages {
		stage := &results.Stages[i]
		if len(members[stage.Parent]) <= largestShownBatch && !stage.isRoutine() {
			c := &chapter{Stage: stage, anchor: fmt.Sprint("stage-", len(doc.chapters)+1), members: members[stage.Name]}
			for k := range stage.Sections {
				c.sections = append(c.sections, newSection(&stage.Sections[k]))
			}
			doc.chapters = append(doc.chapters, c)
		}
	}
	doc.gatherSystems()
	doc.title = cmp.Or(title, doc.defaultTitle())
	return doc
}

// isRoutine is true of a stage that read or wrote files and has nothing to say.
func (s *Stage) isRoutine() bool {
	return (s.Kind == "load" || s.Kind == "report") && s.Status == Done && len(s.Findings)+len(s.Sections) == 0
}

func newSection(of *Section) *section {
	s := &section{Section: of}
	for _, table := range s.Tables {
		if len(table.Columns) > 0 {
			s.tables = append(s.tables, table.grid())
		}
	}
	groups := make(map[string]int) // shared, so that a residual plot matches its diagram
	for _, chart := range s.Charts {
		if drawn := chart.figure(groups); len(drawn.Series) > 0 {
			drawn.Frame()
			s.figures = append(s.figures, drawn)
		}
	}
	return s
}

// legibleTables have no empty columns, and one with many columns and few rows is stood on end.
func (s *section) legibleTables() []grid.Table {
	const mostColumns, mostRows = 14, 10
	tables := slices.Clone(s.tables)
	for i, table := range tables {
		if s.Dataset == nil && table.Rows > 0 {
			tables[i] = table.WithoutEmptyColumns()
		}
		if s.Dataset == nil && len(tables[i].Headers) > mostColumns && table.Rows <= mostRows {
			tables[i] = tables[i].Transposed()
		}
	}
	return tables
}

// heading is the section's title for people.
func (s *Section) heading() string { return cmp.Or(s.Heading, s.Title) }

// heading is the stage's title for people.
func (s *Stage) heading() string { return cmp.Or(s.Title, s.Name) }

// defaultTitle names the system if there is only one.
func (d *document) defaultTitle() string {
	var systems []string
	for _, c := range d.chapters {
		if system := c.system(); system != "" && !slices.Contains(systems, system) {
			systems = append(systems, system)
		}
	}
	if len(systems) == 1 && !strings.Contains(systems[0], ", ") {
		return "Report on " + systems[0]
	}
	return "thermofit report"
}

// origin says in one line what made the report.
func (d *document) origin() string {
	made := d.results.Provenance
	line := strings.TrimSpace("Made by thermofit " + made.Program)
	if made.PipelineFile != "" {
		line += " from " + made.PipelineFile
	}
	return fmt.Sprintf("%s, with seed %d.", line, made.Seed)
}

func (s *Stage) componentNames() []string {
	names := make([]string, len(s.Components))
	for i, component := range s.Components {
		names[i] = component.Name
	}
	return names
}

// system is "ethanol + water", or the first few systems of a stage that has several.
func (s *Stage) system() string {
	if len(s.Systems) == 0 {
		return phrase.Mixture(s.componentNames())
	}
	names := make([]string, len(s.Systems))
	for i, system := range s.Systems {
		names[i] = phrase.Mixture(system)
	}
	return phrase.FirstFew(names, ", ")
}

// subject says what was modelled, and with what: "ethanol + water, nrtl".
func (s *Stage) subject() string {
	if len(s.Systems) > 0 {
		return joinNonEmpty(" for ", s.Model, s.system())
	}
	return joinNonEmpty(", ", s.system(), s.Model)
}

// settings adds the options and the range of the data to the subject.
func (s *Stage) settings() string {
	parts := []string{s.subject()}
	if len(s.Systems) == 0 && (len(s.Components) == 2 || s.Kind == "predict") {
		parts[0] = joinNonEmpty(", ", phrase.Numbered(s.componentNames()), s.Model)
	}
	// Options of one name are said together: "dominant of a+b: a, of a+c: c".
	for i, option := range s.Options {
		isNamesake := func(other Option) bool { return other.Name == option.Name }
		if slices.ContainsFunc(s.Options[:i], isNamesake) {
			continue
		}
		text := option.text()
		for _, other := range s.Options[i+1:] {
			if isNamesake(other) {
				text += "," + strings.TrimPrefix(other.text(), other.Name)
			}
		}
		parts = append(parts, text)
	}
	if s.Temperatures != nil {
		parts = append(parts, "data "+s.temperatureRange())
	}
	return joinNonEmpty("; ", parts...)
}

func (s *Stage) temperatureRange() string {
	low, high := brief(float64(s.Temperatures.Low), 5), brief(float64(s.Temperatures.High), 5)
	if low == high {
		return "at " + low + " K"
	}
	return "from " + low + " to " + high + " K"
}

func (o Option) text() string { return joinNonEmpty(" of ", o.Name, o.Compound) + ": " + o.Value }

func brief(value float64, digits int) string {
	return grid.Number(value, grid.Shortest(value, digits)).String()
}

func joinNonEmpty(separator string, parts ...string) string {
	return strings.Join(slices.DeleteFunc(slices.Clone(parts), func(part string) bool { return part == "" }), separator)
}

func withUnit(name, unit string) string {
	if unit == "" {
		return name
	}
	return name + " [" + unit + "]"
}
