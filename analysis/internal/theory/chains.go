package theory

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/thermofit/thermofit/analysis/internal/list"
	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/internal/physics/constants"
	"github.com/thermofit/thermofit/internal/physics/percusyevick"
	"github.com/thermofit/thermofit/reports"
)

const (
	// anyTemperature is for hard chains, whose Z does not depend on it.
	anyTemperature = 300.0
	// sameState is how near a measurement's x or η must be to that of a curve to be drawn with it.
	sameState = 1e-3
)

// moment returns Σ x_i m_i σ_i^power of hard chains, with σ in Å.
func (s subject) moment(first, power float64) float64 {
	sum := 0.0
	for i, fraction := range s.composition(first) {
		sum += fraction * s.parameter(i, "m") * math.Pow(s.parameter(i, "sigma"), power)
	}
	return sum
}

// closePacked returns the density in mol/m³ at which η would be 1.
func (s subject) closePacked(first float64) float64 {
	return constants.MolarDensity / (math.Pi / 6 * s.moment(first, 3))
}

func (s subject) compressibility(packing, first float64) float64 {
	return orGap(s.Fluid.CompressibilityAtPacking(anyTemperature, packing, s.composition(first), nil))
}

// packing returns the η of a measurement, which may give a density in its place.
func (s subject) packing(m measurement) float64 {
	if packing := m.value(datasets.PackingFraction); !math.IsNaN(packing) {
		return packing
	}
	return m.value(datasets.Density) / s.closePacked(m.first)
}

// compressibilities returns the rows of Z that belong on a curve, once for each mixture.
func (s subject) compressibilities(belongs func(measurement) bool) []measurement {
	if !s.first {
		return nil
	}
	return list.Filter(s.measurements(datasets.CompressibilityFactor), belongs)
}

// Compressibility draws Z of hard chains against their density, with the first
// component of each binary at the given mole fraction. Z is per chain against η,
// or per sphere against ρσ³ of the spheres, which is 6η/π.
func Compressibility(variants []Variant, first float64, perSphere bool) reports.Section {
	p, scale := newPlot("Compressibility factor", packingAxis, reports.Axis{Label: "Z"}, list.Steps(0, freezing, 50)), 1.0
	if perSphere {
		density, factor := reports.Axis{Label: "ρσ³"}, reports.Axis{Label: "Z/m"}
		p, scale = newPlot("Compressibility factor per sphere", density, factor, list.Steps(0, 0.95, 38)), 6/math.Pi
	}
	var notes []string
	for _, s := range subjects(variants) {
		count := 1.0
		if perSphere {
			count = s.moment(first, 0)
		}
		p.curve(s.name, s.group, s.style, func(x float64) float64 { return s.compressibility(x/scale, first) / count })
		drawn := s.compressibilities(func(m measurement) bool {
			return len(s.Compounds) == 1 || math.Abs(m.first-first) <= sameState
		})
		p.points(s.group, drawn, func(m measurement) (x, y float64) {
			return scale * s.packing(m), m.value(datasets.CompressibilityFactor) / count
		})
		if len(s.Compounds) > 1 {
			notes = []string{fmt.Sprintf("Mixtures are at x1 = %g.", first)}
		}
	}
	return sectionOf("Compressibility", []*plot{p}, notes...)
}

// Composition draws Z of binaries of hard chains against x₁ at each packing fraction.
func Composition(variants []Variant, packings []float64) reports.Section {
	var plots []*plot
	for _, s := range subjects(variants) {
		if s.first {
			title := "Compressibility factor of " + s.mixture()
			plots = append(plots, newPlot(title, fractionAxis, reports.Axis{Label: "Z"}, list.Steps(0, 1, 40)))
		}
		p := plots[len(plots)-1]
		for _, packing := range packings {
			group := packingName(packing)
			name, style := group, reports.Line
			if len(variants) > 1 {
				name += ", " + s.variant
			}
			if !s.first {
				style = reports.Dashed
			}
			p.curve(name, group, style, func(first float64) float64 { return s.compressibility(packing, first) })
			drawn := s.compressibilities(func(m measurement) bool { return math.Abs(s.packing(m)-packing) <= sameState })
			p.points(group, drawn, func(m measurement) (x, y float64) {
				return m.first, m.value(datasets.CompressibilityFactor)
			})
		}
	}
	return sectionOf("Composition", plots)
}

var fractionAxis = reports.Axis{Label: "x1", Range: &reports.Interval{Low: 0, High: 1}}

// ChainEnergy draws what joining the spheres adds to the Helmholtz energy of each
// sphere of pure hard chains: a/m less Carnahan and Starling's (4η − 3η²)/(1 − η)².
func ChainEnergy(variants []Variant) reports.Section {
	energy := reports.Axis{Label: "A_chain/NkT"}
	p := newPlot("Helmholtz energy of chain formation", packingAxis, energy, list.Steps(0, freezing, 50))
	for _, s := range subjects(variants) {
		p.curve(s.name, s.group, s.style, func(packing float64) float64 {
			state, err := s.Fluid.State(anyTemperature, packing*s.closePacked(1), s.only(0))
			return orGap(state.Helmholtz/s.moment(1, 0)-percusyevick.Helmholtz(packing), err)
		})
	}
	return sectionOf("Chain energy", []*plot{p}, "N is the number of spheres.")
}

// Virial lists the second virial coefficients of hard chains. B₁₂ is that which
// gives the model's equimolar B₂, which is not exactly quadratic in x. A pure
// compound counts as a pair of like chains.
func Virial(variants []Variant) reports.Section {
	const reducedName = "B12/(m1 m2 σ12³)"
	table := rows{reports.Table{Title: "Second virial coefficients"}}
	chart := reports.Chart{Title: "Second virial coefficient of a pair"}
	chart.X.Label, chart.Y.Label = "m2", reducedName
	all := subjects(variants)
	length := func(s subject) float64 { return s.parameter(len(s.Compounds)-1, "m") }
	slices.SortStableFunc(all, func(a, b subject) int { return cmp.Compare(length(a), length(b)) })
	for _, s := range all {
		virial := func(first float64) float64 {
			return orGap(s.Fluid.SecondVirial(anyTemperature, s.composition(first), nil)) * constants.MolarDensity
		}
		cross := 2*virial(0.5) - (virial(0)+virial(1))/2
		contact := (s.parameter(0, "sigma") + s.parameter(len(s.Compounds)-1, "sigma")) / 2
		reduced := cross / (s.moment(0, 0) * s.moment(1, 0) * contact * contact * contact)
		table.text("mixture", s.mixture())
		table.text("model", s.variant)
		table.number("B11", "Å³", virial(1))
		table.number("B22", "Å³", virial(0))
		table.number("B2, equimolar", "Å³", virial(0.5))
		table.number("B12", "Å³", cross)
		table.number(reducedName, "", reduced)
		name := s.Compounds[0].Name
		if len(variants) > 1 {
			name += ", " + s.variant
		}
		extend(&chart, name, length(s), reduced)
	}
	for _, series := range chart.Series {
		series.Name, series.Style = "", reports.OpenPoints
		chart.Series = append(chart.Series, series)
	}
	return reports.Section{
		Title: "Virial coefficients", Tables: []reports.Table{table.Table}, Charts: []reports.Chart{chart},
		Notes: []string{"B12 = 2 B2(x1 = ½) − (B11 + B22)/2. " +
			"Each curve pairs the chain that it names with chains of m2 spheres."},
	}
}

// extend adds a point to the named curve of a chart.
func extend(chart *reports.Chart, name string, x, y float64) {
	index := slices.IndexFunc(chart.Series, func(series reports.Series) bool { return series.Name == name })
	if index < 0 {
		index = len(chart.Series)
		chart.Series = append(chart.Series, reports.Series{Name: name, Group: name, Style: reports.Line})
	}
	series := &chart.Series[index]
	series.X, series.Y = append(series.X, x), append(series.Y, y)
}
