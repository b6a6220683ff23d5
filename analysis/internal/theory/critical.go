package theory

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/thermofit/thermofit/analysis/internal/diagrams"
	"github.com/thermofit/thermofit/analysis/internal/list"
	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/phase"
	"github.com/thermofit/thermofit/reports"
)

const (
	megapascal      = 1e6  // Pa
	cubicCentimetre = 1e-6 // m³
)

// critical holds Tc, Pc and Vc in K, MPa and cm³/mol. NaN is not known.
type critical struct{ temperature, pressure, volume float64 }

func criticalOf(point phase.CriticalPoint) critical {
	return critical{point.T, point.P / megapascal, 1 / point.Density / cubicCentimetre}
}

func (c critical) over(unit critical) critical {
	return critical{c.temperature / unit.temperature, c.pressure / unit.pressure, c.volume / unit.volume}
}

var unreduced = critical{1, 1, 1}

// tabulated returns a compound's measured critical point.
func tabulated(compound datasets.Compound) critical {
	return critical{
		cmp.Or(compound.CriticalTemperature, math.NaN()),
		cmp.Or(compound.CriticalPressure, math.NaN()) / megapascal,
		cmp.Or(compound.CriticalVolume, math.NaN()) / cubicCentimetre,
	}
}

// purePoints holds the calculated critical points of one variant, by compound.
type purePoints map[string]critical

func (v Variant) purePoints() (purePoints, error) {
	points := purePoints{}
	for _, s := range subjects([]Variant{v}) {
		for i, compound := range s.Compounds {
			point, err := s.Fluid.CriticalPoint(s.only(i))
			if err != nil {
				return nil, fmt.Errorf("critical point of %s: %w", compound.Name, err)
			}
			points[compound.Name] = criticalOf(point)
		}
	}
	return points, nil
}

// scales holds what critical properties are divided by: calculated ones by their
// variant's critical point of a compound, and measured ones by its measured one.
type scales struct {
	compound   string // empty if nothing is reduced
	calculated map[string]critical
	measured   critical
}

// CriticalLines draws the critical lines of binaries in the P-T plane, and lists
// their ends and their highest pressures. Unless reducedBy is empty, T and P are
// over those of that compound, which must be in one of the mixtures.
func CriticalLines(ctx context.Context, variants []Variant, reducedBy string) (reports.Section, error) {
	compounds := variants[0].compounds()
	units := scales{compound: reducedBy, calculated: map[string]critical{}, measured: unreduced}
	if reducedBy != "" {
		units.measured = tabulated(compounds[indexOf(compounds, reducedBy)])
	}
	ends := rows{reports.Table{Title: "Pure compounds"}}
	for _, variant := range variants {
		points, err := variant.purePoints()
		if err != nil {
			return reports.Section{}, err
		}
		units.calculated[variant.Label] = cmp.Or(points[reducedBy], unreduced)
		for _, compound := range compounds {
			units.addEnd(&ends, variant.Label, compound, points[compound.Name])
		}
	}
	section := units.emptySection()
	peaks := rows{reports.Table{Title: "Highest pressure on each line"}}
	listing := rows{reports.Table{Title: "Critical lines"}}
	for _, s := range subjects(variants) {
		if err := ctx.Err(); err != nil {
			return reports.Section{}, err
		}
		traced, err := diagrams.CriticalLinesOf(s.System)
		if err != nil {
			return reports.Section{}, fmt.Errorf("critical line of %s: %w", s.mixture(), err)
		}
		lines := traced.Lines
		for _, note := range traced.Notes {
			section.Notes = append(section.Notes, s.variant+": "+note)
		}
		section.Charts[0].Series = append(section.Charts[0].Series, units.series(s, traced)...)
		units.addPeak(&peaks, s, lines)
		for _, point := range slices.Concat(lines...) {
			listing.addPoint(s, point)
			listing.number("Vc", "cm³/mol", criticalOf(point).volume)
		}
	}
	section.Tables = []reports.Table{peaks.Table, ends.Table, listing.Table}
	return section, nil
}

func isPure(point phase.CriticalPoint) bool { return slices.Contains(point.X, 1) }

func (u scales) emptySection() reports.Section {
	chart := reports.Chart{Title: "Critical lines", X: temperatureAxis, Y: reports.Axis{Label: "P", Unit: "MPa"}}
	notes := []string{"Filled markers are measured critical points of mixtures, " +
		"and open ones the tabulated constants of the pure compounds."}
	if u.compound != "" {
		chart.X, chart.Y = reports.Axis{Label: "T/Tc of " + u.compound}, reports.Axis{Label: "P/Pc of " + u.compound}
		notes = append(notes, fmt.Sprintf(
			"Curves are reduced by the calculated critical point of %s, and markers by the measured one.", u.compound))
	}
	return reports.Section{Title: "Critical lines", Charts: []reports.Chart{chart}, Notes: notes}
}

// series returns a subject's curve and, once for each mixture, what was measured.
func (u scales) series(s subject, traced diagrams.CriticalLines) []reports.Series {
	add := func(series *reports.Series, point critical) {
		series.X, series.Y = append(series.X, point.temperature), append(series.Y, point.pressure)
	}
	unit := u.calculated[s.variant]
	curve := traced.Series(s.name, s.group, s.style, unit.temperature, unit.pressure*megapascal)
	if !s.first {
		return []reports.Series{curve}
	}
	pure := reports.Series{Group: s.group, Style: reports.OpenPoints}
	mixed := reports.Series{Name: s.mixture() + ", measured", Group: s.group, Style: reports.Points}
	for _, compound := range s.Compounds {
		add(&pure, tabulated(compound).over(u.measured))
	}
	for _, point := range s.measuredLocus() {
		add(&mixed, point.over(u.measured))
	}
	if mixed.X == nil {
		return []reports.Series{curve, pure}
	}
	return []reports.Series{curve, pure, mixed}
}

func (s subject) measuredLocus() []critical {
	var locus []critical
	for _, m := range s.measurements(datasets.CriticalPressure) {
		temperature, pressure := m.value(datasets.CriticalTemperature), m.value(datasets.CriticalPressure)
		locus = append(locus, critical{temperature: temperature, pressure: pressure / megapascal})
	}
	return locus
}

func (u scales) addEnd(table *rows, variant string, compound datasets.Compound, calculated critical) {
	measured := tabulated(compound)
	table.text("compound", compound.Name)
	table.text("model", variant)
	table.number("Tc", "K", calculated.temperature)
	table.number("Tc measured", "K", measured.temperature)
	table.number("Pc", "MPa", calculated.pressure)
	table.number("Pc measured", "MPa", measured.pressure)
	if u.compound != "" {
		calculated, measured = calculated.over(u.calculated[variant]), measured.over(u.measured)
		table.number("reduced Tc", "", calculated.temperature)
		table.number("reduced Tc measured", "", measured.temperature)
		table.number("reduced Pc", "", calculated.pressure)
		table.number("reduced Pc measured", "", measured.pressure)
	}
}

func (r *rows) addPoint(s subject, point phase.CriticalPoint) {
	r.text("mixture", s.mixture())
	r.text("model", s.variant)
	r.number("x1", "", point.X[0])
	r.number("Tc", "K", point.T)
	r.number("Pc", "MPa", point.P/megapascal)
}

func (u scales) addPeak(table *rows, s subject, lines [][]phase.CriticalPoint) {
	peak, inside := s.peak(lines)
	measured := math.NaN()
	if locus := s.measuredLocus(); locus != nil {
		measured = slices.MaxFunc(locus, func(a, b critical) int { return cmp.Compare(a.pressure, b.pressure) }).pressure
	}
	table.addPoint(s, peak)
	table.number("highest measured", "MPa", measured)
	if u.compound != "" {
		table.number("reduced Pc", "", criticalOf(peak).over(u.calculated[s.variant]).pressure)
		table.number("reduced highest measured", "", measured/u.measured.pressure)
	}
	where := "where the drawing stops"
	if inside {
		where = "a maximum"
	} else if isPure(peak) {
		where = "at an end"
	}
	table.text("where", where)
}

// peak returns the point of highest pressure, and whether it lies inside a line.
// It searches between the neighbours of the highest traced point, so that a
// shallow maximum beside a pure compound is found too.
func (s subject) peak(lines [][]phase.CriticalPoint) (peak phase.CriticalPoint, inside bool) {
	var low, high float64
	for _, line := range lines {
		for i, point := range line {
			if point.P > peak.P {
				peak, inside = point, i > 0 && i < len(line)-1
				low, high = line[max(i-1, 0)].X[0], line[min(i+1, len(line)-1)].X[0]
			}
		}
	}
	if !inside && !isPure(peak) {
		return peak, false
	}
	for _, first := range list.Steps(low, high, 100)[1:100] {
		point := phase.CriticalPoint{T: peak.T, Density: peak.Density, X: s.composition(first)}
		if err := s.Fluid.Critical(&point, nil); err == nil && point.P > peak.P {
			peak, inside = point, true
		}
	}
	return peak, inside
}
