package diagrams

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/thermofit/thermofit/analysis/internal/display"
	"github.com/thermofit/thermofit/analysis/internal/list"
	"github.com/thermofit/thermofit/reports"
)

// extraction gives a ternary's components their parts: a solvent takes a solute from its carrier.
type extraction struct {
	names                    [3]string
	solute, carrier, solvent int
}

// extractionOf takes for the solute the component that the two liquids share most evenly. The
// carrier is water if that is one of the other two, and else the first of them.
func extractionOf(ties []tie, names [3]string) extraction {
	var contrast [3]float64
	for _, t := range ties {
		for i := range contrast {
			contrast[i] += math.Abs(t[0][i] - t[1][i])
		}
	}
	e := extraction{names: names, solute: floats.MinIdx(contrast[:])}
	others := list.Filter([]int{0, 1, 2}, func(i int) bool { return i != e.solute })
	e.carrier, e.solvent = others[0], others[1]
	if names[e.solvent] == "water" {
		e.carrier, e.solvent = e.solvent, e.carrier
	}
	return e
}

// phases returns the liquid that has more of the carrier, and the other.
func (e extraction) phases(t tie) (raffinate, extract []float64) {
	if t[0][e.carrier] < t[1][e.carrier] {
		return t[1], t[0]
	}
	return t[0], t[1]
}

func (e extraction) inRaffinate(t tie) float64 {
	raffinate, _ := e.phases(t)
	return raffinate[e.solute]
}

// distribution is x in the extract over x in the raffinate. It is NaN for a component that either lacks.
func (e extraction) distribution(t tie, component int) float64 {
	raffinate, extract := e.phases(t)
	if !(raffinate[component] > 0 && extract[component] > 0) {
		return math.NaN()
	}
	return extract[component] / raffinate[component]
}

func (e extraction) ofSolute(t tie) float64 { return e.distribution(t, e.solute) }

func (e extraction) selectivity(t tie) float64 { return e.ofSolute(t) / e.distribution(t, e.carrier) }

func (e extraction) note() string {
	return fmt.Sprintf("D is the mole fraction of %[1]s in the %[3]s-rich liquid over that in the %[2]s-rich one. "+
		"The selectivity S is D over the same ratio for %[2]s.", e.names[e.solute], e.names[e.carrier], e.names[e.solvent])
}

func (e extraction) soluteLabel() string {
	return fmt.Sprintf("x%d in the %s-rich liquid", e.solute+1, e.names[e.carrier])
}

func (e extraction) soluteColumn(ties []tie) reports.Column {
	return display.Numbers(e.soluteLabel(), "", ties, e.inRaffinate)
}

func (e extraction) columns(suffix string, ties []tie) []reports.Column {
	return []reports.Column{
		display.Numbers("D"+suffix, "", ties, e.ofSolute), display.Numbers("S"+suffix, "", ties, e.selectivity),
	}
}

// distributed is the tie lines of one isotherm: those measured, and the model's in each of its regions.
type distributed struct {
	at       Condition
	measured []tie
	regions  [][]tie
}

// charts are the solute's distribution coefficient and the selectivity.
// The model's curves go on to twice the measured range, if there is one.
func (e extraction) charts(isotherms ...distributed) []reports.Chart {
	chart := func(title, symbol string, of func(tie) float64) reports.Chart {
		var series []reports.Series
		for _, isotherm := range isotherms {
			name, reach := isotherm.at.String(), math.Inf(1)
			points := reports.Series{Name: name, Style: reports.Points}
			points.X, points.Y = list.Map(isotherm.measured, e.inRaffinate), list.Map(isotherm.measured, of)
			if len(points.X) > 0 {
				reach = 2 * slices.Max(points.X)
			}
			line := reports.Series{Name: name, Style: reports.Line}
			for _, region := range isotherm.regions {
				for _, t := range list.Filter(region, func(t tie) bool { return e.inRaffinate(t) <= reach }) {
					extend(&line, e.inRaffinate(t), of(t))
				}
				interrupt(&line)
			}
			series = append(series, drawn(points, line)...)
		}
		return reports.Chart{
			Title: title, Series: series,
			X: reports.Axis{Label: e.soluteLabel()}, Y: reports.Axis{Label: symbol, Log: spansDecades(series)},
		}
	}
	return list.Filter([]reports.Chart{
		chart("Distribution coefficient of "+e.names[e.solute], "D", e.ofSolute),
		chart("Selectivity for "+e.names[e.solute], "S", e.selectivity),
	}, func(c reports.Chart) bool { return c.Series != nil })
}
