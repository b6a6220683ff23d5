package prediction

import (
	"slices"

	"github.com/thermofit/thermofit/analysis/internal/diagrams"
	"github.com/thermofit/thermofit/analysis/internal/display"
	"github.com/thermofit/thermofit/analysis/internal/findings"
	"github.com/thermofit/thermofit/analysis/internal/list"
	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/models"
	"github.com/thermofit/thermofit/reports"
)

// predictCorrelation tabulates and draws each property that a correlation gives.
func (p *predictor) predictCorrelation() {
	const noPressure findings.Topic = "pressure not used"
	if len(p.Pressures) > 0 {
		p.find(noPressure.Note("%s is a function of T and x alone, so the values of P are not used.", p.Model.Name))
	}
	temperatures := p.Temperatures
	if len(temperatures) == 0 {
		temperatures = p.fittedTemperatures()
	}
	ofCompounds, ofMixture := reports.Section{Title: "Vapour pressure"}, reports.Section{Title: "Excess properties"}
	for _, given := range p.Correlation.Model().(models.Correlation).Properties() {
		section, compositions := &ofMixture, p.Compositions
		if given.Component >= 0 {
			section, compositions = &ofCompounds, [][]float64{diagrams.Pure{View: p.View, Component: given.Component}.Alone()}
		}
		section.Tables = append(section.Tables, p.correlatedTable(given, temperatures, compositions))
		if p.draws {
			charts := p.CorrelatedCharts(given, list.Thin(temperatures, mostDrawn))
			section.Charts = append(section.Charts, charts...)
			p.glanceAt(charts...)
		}
	}
	hasTables := func(s reports.Section) bool { return s.Tables != nil }
	p.add(list.Filter([]reports.Section{ofCompounds, ofMixture}, hasTables)...)
	p.judgeExtrapolation(span{coldest: slices.Min(temperatures), hottest: slices.Max(temperatures)})
}

// fittedTemperatures are a few from the range of the data behind the parameters, or else 25 °C.
func (p *predictor) fittedTemperatures() []float64 {
	for _, origin := range slices.Backward(p.Origins) {
		if covered := origin.Temperatures; covered != nil {
			return slices.Compact(list.Steps(float64(covered.Low), float64(covered.High), 4))
		}
	}
	return []float64{298.15}
}

func (p *predictor) correlatedTable(
	given models.Property, temperatures []float64, compositions [][]float64,
) reports.Table {
	type row struct {
		temperature float64
		x           []float64
		value       diagrams.Bounded
	}
	var rows []row
	for _, temperature := range temperatures {
		rows = append(rows, each(p, compositions, func(x []float64) row {
			return row{temperature, x, p.Correlated(given, temperature, x)}
		})...)
	}
	table := reports.Table{Title: p.CorrelatedTitle(given), Columns: []reports.Column{
		display.Quantities(datasets.Temperature, rows, func(r row) float64 { return r.temperature }),
	}}
	if given.Component < 0 {
		table.Columns = append(table.Columns, fractionColumns(p, "x%d", rows, func(r row) []float64 { return r.x })...)
	}
	values := list.Map(rows, func(r row) diagrams.Bounded { return r.value })
	table.Columns = append(table.Columns, diagrams.BoundedColumns(given.Name, datasets.Quantity(given.Name), values)...)
	return table
}
