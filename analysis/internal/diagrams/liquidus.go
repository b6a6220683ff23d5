package diagrams

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/thermofit/thermofit/analysis/internal/display"
	"github.com/thermofit/thermofit/analysis/internal/list"
	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/phase"
	"github.com/thermofit/thermofit/reports"
)

// liquidus is where a binary starts to freeze.
type liquidus struct {
	Binary
	solids   []phase.Solid
	pressure float64
	eutectic *phase.Freezing // nil if there is none
}

func (v Binary) newLiquidus(pressure float64) liquidus {
	l := liquidus{Binary: v, solids: v.Solids(), pressure: pressure}
	if !v.whole() {
		return l
	}
	if found, err := phase.Eutectic(v.Mixture, l.solids, pressure); err == nil {
		l.eutectic = &found
	}
	return l
}

// freezing is the state at which a liquid forms its first crystal.
type freezing struct {
	x, temperature float64 // the second is NaN if there is none
	solid, remark  string
}

func (l liquidus) at(x float64) freezing {
	found, err := phase.Liquidus(l.Mixture, l.solids, l.pressure, l.composition(x))
	if err := cmp.Or(l.ctx.Err(), err); err != nil {
		return freezing{x: x, temperature: math.NaN(), remark: err.Error()}
	}
	point := freezing{x: x, temperature: found.T, solid: l.Compounds[found.Solid].Name}
	if l.wouldSplit(found.T, l.pressure, found.X) {
		point.remark = "unstable: this liquid would split in two"
	}
	return point
}

// chart draws the liquidus down to a temperature, with the eutectic.
func (l liquidus) chart(coldest float64) reports.Chart {
	fractions := fractionGrid()
	eutectic := reports.Series{Name: "eutectic", Group: splitGroup, Style: reports.OpenPoints}
	solidus := reports.Series{Group: splitGroup, Style: reports.Dashed}
	if l.eutectic != nil && l.eutectic.T >= coldest {
		fractions = append(fractions, l.eutectic.X[l.Index[0]])
		extend(&eutectic, l.eutectic.X[l.Index[0]], l.eutectic.T)
		solidus.X, solidus.Y = reports.Numbers{0, 1}, reports.Numbers{l.eutectic.T, l.eutectic.T}
	}
	line := reports.Series{Name: "liquidus", Group: firstGroup, Style: reports.Line}
	for _, x := range list.Sorted(fractions) {
		if point := l.at(x); point.remark == "" && point.temperature >= coldest {
			extend(&line, x, point.temperature)
		} else {
			interrupt(&line)
		}
	}
	return reports.Chart{
		Title: solidTitle, X: fractionAxis("x1", l.name(0)), Y: axis(datasets.Temperature),
		Series: drawn(line, solidus, eutectic),
	}
}

func (l liquidus) notes() []string {
	if l.eutectic == nil {
		return nil
	}
	text := fmt.Sprintf("The model has a eutectic at %s and x1 = %s.",
		display.Kelvin(l.eutectic.T), display.Rounded(l.eutectic.X[l.Index[0]], 4))
	if l.wouldSplit(l.eutectic.T, l.pressure, l.eutectic.X) {
		text += " It is unstable: its liquid would split in two."
	}
	return []string{text}
}

// Liquidus returns a section with the freezing points of a whole binary at the given compositions.
// It is empty if none of them freezes.
func (v Binary) Liquidus(compositions [][]float64) reports.Section {
	l := v.newLiquidus(0)
	var rows []freezing
	for _, x := range compositions {
		if v.Stopped() {
			break
		}
		rows = append(rows, l.at(x[v.Index[0]]))
	}
	if !slices.ContainsFunc(rows, func(row freezing) bool { return list.Finite(row.temperature) }) {
		return reports.Section{}
	}
	columns := []reports.Column{
		display.Numbers("x1", "", rows, func(row freezing) float64 { return row.x }),
		display.Quantities(datasets.Temperature, rows, func(row freezing) float64 { return row.temperature }),
		display.Texts("Solid", rows, func(row freezing) string { return row.solid }),
	}
	remarks := display.Texts(display.RemarkColumn, rows, func(row freezing) string { return row.remark })
	return reports.Section{
		Title: solidTitle, Notes: append(l.notes(), "The solids are taken as pure, with no compound between them."),
		Tables: []reports.Table{{Title: "Liquidus", Columns: append(columns, display.UnlessEmpty(remarks)...)}},
		Charts: []reports.Chart{l.chart(0)},
	}
}

// drawLiquidus draws the measured freezing points and the model's, as far as 40 K below the coldest of them.
func (s *sheet) drawLiquidus(v Binary) {
	const below = 40 // K; a solvent may freeze far lower, which would flatten the data
	l := v.newLiquidus(typicalPressure(s.set))
	coldest, _ := s.set.Column(datasets.Temperature, 0).Span()
	chart := l.chart(coldest - below)
	measured := measuredSeries(firstGroup, s.set, datasets.LiquidFraction, datasets.Temperature)
	chart.Series = append(measured, chart.Series...)
	s.section.Notes = append(s.section.Notes, l.notes()...)
	s.addKey(chart)
}
