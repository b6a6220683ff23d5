package diagrams

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/thermofit/thermofit/analysis/internal/display"
	"github.com/thermofit/thermofit/analysis/internal/fitted"
	"github.com/thermofit/thermofit/analysis/internal/list"
	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/internal/text/phrase"
	"github.com/thermofit/thermofit/models"
	"github.com/thermofit/thermofit/reports"
)

// SeriesSections gives, for each binary that a series was fitted to, the table that journals
// ask for: at each temperature, the coefficients and the standard deviation of the points.
func SeriesSections(systems ...fitted.System) []reports.Section {
	var sections []reports.Section
	for _, system := range systems {
		if system.Options().Get(models.TermsOption) == "" || len(system.Compounds) != 2 {
			continue
		}
		names := phrase.Mixture(system.Names())
		section := reports.Section{
			Title: "Redlich–Kister " + names, Heading: display.Capital(names) + ", Redlich–Kister coefficients",
			ForPaper: true,
			Notes: []string{
				fmt.Sprintf("Y^E = x_1 x_2 Σ_k A_k (x_1 − x_2)^{k}, where 1 is %s.", system.Compounds[0].Name),
				"± is the 95 % confidence interval.",
				"σ = √[Σ(calculated − measured)² / (N − n)] for the N points of a temperature and n terms.",
			},
		}
		for property := range strings.FieldsSeq(system.Options().Get(models.PropertyOption)) {
			if isotherms := isothermsOf(system, datasets.Quantity(property)); isotherms != nil {
				section.Tables = append(section.Tables, seriesTable(system, datasets.Quantity(property), isotherms))
			}
		}
		if section.Tables != nil {
			sections = append(sections, section)
		}
	}
	return sections
}

// seriesIsotherm holds the points of one property at one temperature.
type seriesIsotherm struct{ temperatures, deviations []float64 }

// isothermsOf gathers the mixture's points by temperature. Where the property itself was not
// measured, as G^E is not in VLE, it gives the temperatures of the isothermal data with no points.
func isothermsOf(system fitted.System, quantity datasets.Quantity) []seriesIsotherm {
	type point struct{ temperature, deviation float64 }
	var points, others []point
	for _, c := range system.Comparisons {
		temperatures := c.Dataset.Column(datasets.Temperature, 0)
		for _, p := range c.Points {
			if p.Quantity == quantity && !p.EndPoint && p.Err == nil {
				points = append(points, point{temperatures.Values[p.Row], p.Calculated - p.Measured})
			}
		}
		if low, high := temperatures.Span(); low <= high {
			others = append(others, point{(low + high) / 2, math.NaN()})
		}
	}
	if points == nil && quantity == datasets.GibbsEnergy {
		points = others
	}
	slices.SortStableFunc(points, func(a, b point) int { return cmp.Compare(a.temperature, b.temperature) })
	var isotherms []seriesIsotherm
	const same = 0.3 // K
	for _, p := range points {
		if len(isotherms) == 0 || p.temperature > isotherms[len(isotherms)-1].temperatures[0]+same {
			isotherms = append(isotherms, seriesIsotherm{})
		}
		last := &isotherms[len(isotherms)-1]
		last.temperatures = append(last.temperatures, p.temperature)
		if !math.IsNaN(p.deviation) {
			last.deviations = append(last.deviations, p.deviation)
		}
	}
	return isotherms
}

func (i seriesIsotherm) temperature() float64 { return stat.Mean(i.temperatures, nil) }

// countTerms leaves out the last terms of a series if they are zero, as when a comparison gives only the first.
func countTerms(system fitted.System, quantity datasets.Quantity) int {
	count := 1
	for i, parameter := range system.Mixture.Model().Specified().Parameters {
		var term int
		if _, err := fmt.Sscanf(parameter.Symbol, string(quantity)+"_A%1d", &term); err == nil && system.Values[i] != 0 {
			count = max(count, term+1)
		}
	}
	return count
}

func seriesTable(system fitted.System, quantity datasets.Quantity, isotherms []seriesIsotherm) reports.Table {
	table := reports.Table{
		Title:   string(quantity),
		Columns: []reports.Column{display.Quantities(datasets.Temperature, isotherms, seriesIsotherm.temperature)},
	}
	specification, terms := system.Mixture.Model().Specified(), countTerms(system, quantity)
	for term := range terms {
		symbol := fmt.Sprintf("%s_A%d", quantity, term)
		coefficients := list.Map(isotherms, func(i seriesIsotherm) Bounded {
			slope := make([]float64, len(system.Values))
			for power, suffix := range []string{"", "_T", "_T2"} {
				if place := specification.Index(symbol + suffix); place >= 0 {
					slope[place] = math.Pow(i.temperature()-models.SeriesTemperature, float64(power))
				}
			}
			return Bounded{floats.Dot(slope, system.Values), system.Margin(slope)}
		})
		name, unit := fmt.Sprint("A_", term), specification.Parameters[specification.Index(symbol)].Unit
		table.Columns = append(table.Columns, reports.Column{Name: name, Unit: unit, Numbers: ValuesOf(coefficients)})
		if slices.ContainsFunc(coefficients, Bounded.hasMargin) {
			margin := func(b Bounded) float64 { return b.Margin }
			table.Columns = append(table.Columns, display.Numbers(name+" ±", unit, coefficients, margin))
		}
	}
	if isotherms[0].deviations == nil {
		return table
	}
	scatter := list.Map(isotherms, func(i seriesIsotherm) float64 {
		if len(i.deviations) <= terms {
			return math.NaN()
		}
		return floats.Norm(i.deviations, 2) / math.Sqrt(float64(len(i.deviations)-terms))
	})
	table.Columns = append(table.Columns, display.Column("σ", quantity, scatter),
		display.Numbers("N", "", isotherms, func(i seriesIsotherm) float64 { return float64(len(i.deviations)) }))
	return table
}
