package reports

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/thermofit/thermofit/internal/text/grid"
	"github.com/thermofit/thermofit/internal/text/phrase"
	"github.com/thermofit/thermofit/reports/internal/figure"
)

// system is a mixture or a pure compound with all that the stages found of it.
type system struct {
	anchor     string
	components []string
	views      []*view
	figures    []*figure.Figure // the key diagram first, with the views overlaid
	rankings   []string
	// measured is false for a prediction, which has no data and is shown with its stage.
	measured bool
}

// view is what one stage found of one system.
type view struct {
	Overview
	chapter  *chapter
	system   *system
	name     string // tells it from the system's other views
	datasets []*section
}

// mostDrawnSystems bounds the size of the page and the workbook. Further systems have tables only.
const mostDrawnSystems = 48

// gatherSystems sorts the stages' overviews and datasets by system.
func (d *document) gatherSystems() {
	byComponents := make(map[string]*system)
	for _, c := range d.chapters {
		c.gatherViews()
		for _, v := range c.views {
			key := strings.Join(slices.Sorted(slices.Values(v.Components)), "\x00")
			measured := len(v.datasets) > 0
			if measured {
				v.system = byComponents[key]
			}
			if v.system == nil {
				v.system = &system{anchor: c.anchor, components: v.Components, measured: measured}
				d.systems = append(d.systems, v.system)
			}
			if measured && len(v.system.views) == 0 {
				v.system.anchor, byComponents[key] = fmt.Sprint("system-", len(d.systems)), v.system
			}
			v.system.views = append(v.system.views, v)
		}
	}
	for _, s := range d.systems {
		s.nameViews()
		s.figures, s.rankings = overlay(s.views), d.rankings(s)
	}
}

// gatherViews gives each dataset to the smallest system that has all its components.
func (c *chapter) gatherViews() {
	overviews := c.Overviews
	if len(overviews) == 0 {
		overviews = c.impliedOverviews()
	}
	for _, overview := range overviews {
		c.views = append(c.views, &view{Overview: overview, chapter: c})
	}
	for _, s := range c.sections {
		var home *view
		for _, v := range c.views {
			isSmaller := home == nil || len(v.Components) < len(home.Components)
			if s.Dataset != nil && isSmaller && containsAll(v.Components, s.Dataset.Components) {
				home = v
			}
		}
		if home == nil {
			c.others = append(c.others, s)
		} else {
			home.datasets = append(home.datasets, s)
		}
	}
}

// impliedOverviews serve results that have none, as those of earlier versions.
// Each shows the first chart of each kind of data.
func (c *chapter) impliedOverviews() []Overview {
	systems := c.Systems
	if len(systems) == 0 {
		systems = [][]string{c.componentNames()}
	}
	var overviews []Overview
	for _, components := range systems {
		overview := Overview{Components: components, Model: c.Model}
		if len(systems) == 1 {
			overview.Deviations = c.Deviations
		}
		kinds := make(map[string]bool)
		for _, s := range c.sections {
			if s.Dataset == nil || !containsAll(components, s.Dataset.Components) {
				continue
			}
			if !kinds[s.Dataset.Kind] && len(s.Charts) > 0 {
				overview.Charts = append(overview.Charts, s.Charts[0])
			}
			kinds[s.Dataset.Kind] = true
		}
		if len(kinds) > 0 {
			overviews = append(overviews, overview)
		}
	}
	return overviews
}

func containsAll(all, some []string) bool {
	return !slices.ContainsFunc(some, func(name string) bool { return !slices.Contains(all, name) })
}

// nameViews uses the first way of naming that tells the views apart: by model, by
// whether the system was fitted alone, or by stage.
func (s *system) nameViews() {
	model := func(v *view) string { return cmp.Or(v.Model, v.chapter.Model, v.chapter.Name) }
	company := func(v *view) string {
		if len(v.chapter.Systems) > 1 {
			return model(v) + " joint"
		}
		return model(v) + " alone"
	}
	for _, name := range []func(*view) string{model, company, func(v *view) string { return v.chapter.Name }} {
		names := make(map[string]bool)
		for _, v := range s.views {
			v.name = name(v)
			names[v.name] = true
		}
		if len(names) == len(s.views) {
			return
		}
	}
}

// rankings are the verdicts of the stages that compare several models of the system.
func (d *document) rankings(s *system) []string {
	var verdicts []string
	for _, c := range d.chapters {
		members := slices.DeleteFunc(slices.Clone(s.views), func(v *view) bool { return v.chapter.Parent != c.Name })
		if len(members) > 1 && len(members) == len(c.members) && c.Verdict != "" {
			verdicts = append(verdicts, c.Verdict)
		}
	}
	return verdicts
}

// heading is "Ethanol + water".
func (s *system) heading() string {
	name := capitalised(phrase.Mixture(s.components))
	if !s.measured {
		return joinNonEmpty(": ", name, s.views[0].chapter.heading())
	}
	return name
}

// capitalised follows chemists' custom: 1-Butanol, n-Hexane.
func capitalised(name string) string {
	start := len(name) - len(strings.TrimLeft(name, "0123456789,-"))
	for _, prefix := range []string{"n-", "o-", "m-", "p-", "tert-", "sec-", "cis-", "trans-"} {
		if strings.HasPrefix(name[start:], prefix) {
			start += len(prefix)
		}
	}
	letter, size := utf8.DecodeRuneInString(name[start:])
	if letter > unicode.MaxASCII {
		return name
	}
	return name[:start] + string(unicode.ToUpper(letter)) + name[start+size:]
}

// verdict is one line on the system, in the tone of its worst finding.
func (v *view) verdict() grid.Cell {
	severity := v.Severity
	if v.Verdict == "" {
		if worst := v.chapter.findings(Problem, Warning); len(worst) > 0 {
			severity = worst[0].Severity
		}
	}
	tone := grid.Good
	switch {
	case severity == Problem || v.chapter.Status.cell().Tone != grid.Good:
		tone = grid.Problem
	case severity == Warning:
		tone = grid.Warning
	}
	return grid.Label(cmp.Or(v.Verdict, capitalised(v.chapter.Status.cell().Text))).In(tone)
}

// origin is "nrtl (stage first)".
func (v *view) origin() string {
	model := cmp.Or(v.Model, v.chapter.Model)
	if v.name != v.chapter.Name {
		model = v.name
	}
	return joinNonEmpty(" ", model, "("+cmp.Or(v.chapter.Title, "stage "+v.chapter.Name)+")")
}

// cardLegend says what the lines of a card are.
const cardLegend = "Points are measured and lines calculated. The numbers are mean deviations from the measurements."

// mostCardViews is the most models that a card has room for.
const mostCardViews = 3

// cardLines are the verdict on the first view, and the main deviations of each.
func (s *system) cardLines() []grid.Cell {
	lines := []grid.Cell{s.views[0].verdict()}
	for i, v := range s.views {
		if i == mostCardViews {
			return append(lines, grid.Text(fmt.Sprintf("and %d more", len(s.views)-i)).In(grid.Muted))
		}
		line := grid.Label(joinNonEmpty(": ", v.name, mainDeviations(v.Deviations)))
		if tone := v.verdict().Tone; i > 0 && tone == grid.Problem {
			line = line.In(tone)
		}
		lines = append(lines, line)
	}
	return lines
}

// keyDiagram is the first figure as a thumbnail, or nil.
func (s *system) keyDiagram() *figure.Figure {
	if first := overlay(s.views[:1]); len(first) > 0 {
		return first[0].Thumbnail()
	}
	return nil
}

// deviationRows has a row under [deviationHeaders] for each view and property, led by the view's name.
func (s *system) deviationRows() [][]grid.Cell {
	var rows [][]grid.Cell
	for _, v := range s.views {
		name := grid.Text(v.name)
		for _, deviation := range v.Deviations {
			rows, name = append(rows, append([]grid.Cell{name}, deviation.row()...)), grid.Cell{}
		}
	}
	return rows
}
