package analysis

import (
	"cmp"
	"math"
	"slices"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/phase"
	"github.com/thermofit/thermofit/reports"
)

// comparison is one dataset beside the model, with its place in the result.
type comparison struct {
	*fit.Comparison
	result *fit.Result
	system int
}

func comparisons(result *fit.Result) []comparison {
	var all []comparison
	for s := range result.Systems {
		for i := range result.Systems[s].Comparisons {
			all = append(all, comparison{&result.Systems[s].Comparisons[i], result, s})
		}
	}
	return all
}

func (c comparison) section() reports.Section {
	set := c.Dataset
	section := reports.Section{
		Title:      set.Name,
		Dataset:    &reports.Dataset{Name: set.Name, Kind: string(set.Kind), Components: set.Components, File: set.File, Derived: set.Derived},
		Deviations: deviations(c.Deviations),
		Tables:     []reports.Table{c.table()},
	}
	if _, isFluid := c.Mixture.(*phase.Fluid); isFluid {
		c.addFluidDiagrams(&section)
	} else {
		c.addMixtureDiagrams(&section)
	}
	section.Charts = append(section.Charts, c.residualCharts(section.Charts)...)
	return section
}

func (c comparison) failedPoints() []reports.FailedPoint {
	var failed []reports.FailedPoint
	for i := range c.Points {
		if point := &c.Points[i]; point.Err != nil && !point.EndPoint {
			failed = append(failed, reports.FailedPoint{
				File: cmp.Or(c.Dataset.File, c.Dataset.Name), Line: c.Dataset.Line(point.Row), Property: string(point.Quantity), Reason: point.Err.Error(),
			})
		}
	}
	return failed
}

// calculated returns the model's value for each row of a column, in SI, or nil
// if the column is not compared.
func (c comparison) calculated(measured *datasets.Column) []float64 {
	var values []float64
	for i := range c.Points {
		if point := &c.Points[i]; point.Quantity == measured.Quantity && point.Component == measured.Component {
			if values == nil {
				values = missing(c.Dataset.Len())
			}
			values[point.Row] = point.Calculated
		}
	}
	return values
}

// deviation returns calculated less measured for each row, as displayed.
func deviation(measured *datasets.Column, calculated []float64) reports.Numbers {
	shown, values := displayOf(measured.Quantity), make(reports.Numbers, len(calculated))
	for row, value := range calculated {
		values[row] = shown.deviation(value, measured.Values[row])
	}
	return values
}

func missing(count int) []float64 { return slices.Repeat([]float64{math.NaN()}, count) }

// lineColumn holds the line of the data file that each row came from.
const lineColumn = "Line"

// table lists the measurements as a data file would: first the state, then what is
// compared, each followed by the model's value and its deviation.
func (c comparison) table() reports.Table {
	set := c.Dataset
	var given, compared []reports.Column
	for i := range set.Columns {
		measured := &set.Columns[i]
		calculated := c.calculated(measured)
		if calculated == nil && c.isComplement(measured) {
			continue
		}
		name := measured.Name()
		columns := []reports.Column{column(name, measured.Quantity, measured.Values)}
		if measured.Uncertainties != nil {
			columns = append(columns, column("u("+name+")", measured.Quantity, measured.Uncertainties))
		}
		if calculated == nil {
			given = append(given, columns...)
			continue
		}
		compared = append(append(compared, columns...), column(name+" calc", measured.Quantity, calculated),
			reports.Column{Name: name + " dev", Unit: displayOf(measured.Quantity).deviationUnit(), Numbers: deviation(measured, calculated)})
	}
	lines := make(reports.Numbers, set.Len())
	for row := range lines {
		lines[row] = float64(set.Line(row))
	}
	columns := slices.Concat(given, compared, []reports.Column{{Name: lineColumn, Numbers: lines}})
	if remarks := c.remarks(); remarks != nil {
		columns = append(columns, reports.Column{Name: "Remark", Text: remarks})
	}
	return reports.Table{Columns: columns}
}

// isComplement reports whether a column is a fraction that the others imply: that
// of the second component of a binary, or of the only one.
func (c comparison) isComplement(measured *datasets.Column) bool {
	count := len(c.Dataset.Components)
	return isFraction(measured.Quantity) && count <= 2 && measured.Component == count-1
}

func isFraction(quantity datasets.Quantity) bool {
	switch quantity {
	case datasets.LiquidFraction, datasets.VapourFraction, datasets.FirstLiquidFraction, datasets.SecondLiquidFraction:
		return true
	}
	return false
}

// remarks says of each row why it failed or is left out of the deviations. It is nil if none is.
func (c comparison) remarks() []string {
	var remarks []string
	for i := range c.Points {
		point := &c.Points[i]
		if point.Err == nil && !point.EndPoint {
			continue
		}
		if remarks == nil {
			remarks = make([]string, c.Dataset.Len())
		}
		if point.Err != nil {
			remarks[point.Row] = "failed: " + point.Err.Error()
		} else if remarks[point.Row] == "" {
			remarks[point.Row] = "pure, not counted"
		}
	}
	return remarks
}
