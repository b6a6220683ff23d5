// Package theory draws what the molecular theories predict: the structure of
// hard spheres, the pressure of hard chains, and the constants and critical
// behaviour of alkanes. Unlike other predictions, these set several mixtures and
// several models on one chart.
package theory

import (
	"math"
	"slices"

	"github.com/thermofit/thermofit/analysis/internal/fitted"
	"github.com/thermofit/thermofit/analysis/internal/list"
	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/internal/text/phrase"
	"github.com/thermofit/thermofit/reports"
)

// Variant is one equation of state, with its options and parameters, applied to
// every mixture of a stage. All variants of a stage have the same mixtures.
type Variant struct {
	Label string
	*fit.Result
}

// compounds returns those of all mixtures, each once.
func (v Variant) compounds() []datasets.Compound {
	var all []datasets.Compound
	for _, system := range v.Systems {
		for _, compound := range system.Compounds {
			if indexOf(all, compound.Name) < 0 {
				all = append(all, compound)
			}
		}
	}
	return all
}

func indexOf(compounds []datasets.Compound, name string) int {
	return slices.IndexFunc(compounds, func(c datasets.Compound) bool { return c.Name == name })
}

// pairs returns the names of every two compounds that share a mixture.
func (v Variant) pairs() [][2]string {
	var pairs [][2]string
	for _, system := range v.Systems {
		for i, first := range system.Compounds {
			for _, second := range system.Compounds[i+1:] {
				pairs = append(pairs, [2]string{first.Name, second.Name})
			}
		}
	}
	return pairs
}

// subject is one mixture under one variant, which is one curve of a chart.
type subject struct {
	fitted.System
	variant string
	// name tells the curve from the others. Its colour is that of its group,
	// which it shares with the measurements of its mixture.
	name, group string
	style       reports.Style
	first       bool // of the curves of its mixture
}

// subjects lists the curves, mixture by mixture. Colours tell the mixtures apart
// and dashes a second variant, unless only colours can tell the variants apart.
func subjects(variants []Variant) []subject {
	var all []subject
	systems := list.Map(variants, func(v Variant) []fitted.System { return fitted.Systems(v.Result) })
	for m := range variants[0].Systems {
		for v, variant := range variants {
			s := subject{System: systems[v][m], variant: variant.Label, style: reports.Line, first: v == 0}
			s.name, s.group = s.mixture(), s.mixture()
			switch {
			case len(variants) == 1:
			case len(variant.Systems) == 1:
				s.name, s.group = variant.Label, variant.Label
			default:
				s.name += ", " + variant.Label
				if v > 0 {
					s.style = reports.Dashed
				}
				if v > 1 {
					s.group = s.name
				}
			}
			all = append(all, s)
		}
	}
	return all
}

func (s subject) mixture() string { return mixtureName(s.Compounds) }

func mixtureName(compounds []datasets.Compound) string {
	return phrase.Mixture(list.Map(compounds, func(compound datasets.Compound) string { return compound.Name }))
}

// only returns the composition of one component alone.
func (s subject) only(component int) []float64 {
	x := make([]float64, len(s.Compounds))
	x[component] = 1
	return x
}

// composition returns the mole fractions of a binary, or of a pure compound.
func (s subject) composition(first float64) []float64 {
	if len(s.Compounds) == 1 {
		return []float64{1}
	}
	return []float64{first, 1 - first}
}

// parameter returns the value of one of a component's parameters.
func (s subject) parameter(component int, symbol string) float64 {
	return s.Values[s.parameterIndex(component, symbol)]
}

func (s subject) parameterIndex(component int, symbol string) int {
	return s.Fluid.Model().Specified().Index(s.Compounds[component].Name + "." + symbol)
}

// measurement is one row of data.
type measurement struct {
	data  *datasets.Dataset
	row   int
	first float64 // mole fraction of the mixture's first component
}

// value returns a quantity of the row in SI units, or NaN.
func (m measurement) value(quantity datasets.Quantity) float64 {
	if column := m.data.Column(quantity, 0); column != nil {
		return column.Values[m.row]
	}
	return math.NaN()
}

// measurements returns the mixture's rows that hold a quantity.
func (s subject) measurements(quantity datasets.Quantity) []measurement {
	var found []measurement
	for _, comparison := range s.Comparisons {
		data, own := comparison.Dataset, slices.Index(comparison.Index, 0)
		for row := range data.Len() {
			m := measurement{data: data, row: row}
			switch {
			case own < 0:
			case len(data.Components) == 1:
				m.first = 1
			case data.Column(datasets.LiquidFraction, own) != nil:
				m.first = data.Column(datasets.LiquidFraction, own).Values[row]
			}
			if !math.IsNaN(m.value(quantity)) {
				found = append(found, m)
			}
		}
	}
	return found
}

// orGap turns a state that has no solution into a gap in its curve.
func orGap(value float64, err error) float64 {
	if err != nil {
		return math.NaN()
	}
	return value
}
