package prediction

import (
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

	"github.com/thermofit/thermofit/analysis/internal/diagrams"
	"github.com/thermofit/thermofit/analysis/internal/display"
	"github.com/thermofit/thermofit/analysis/internal/findings"
	"github.com/thermofit/thermofit/analysis/internal/fitted"
	"github.com/thermofit/thermofit/analysis/internal/list"
	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/internal/physics/constants"
	"github.com/thermofit/thermofit/phase"
	"github.com/thermofit/thermofit/reports"
)

// mostFlashes is as many feeds, times temperatures, times pressures as are flashed.
const mostFlashes = 200_000

// phaseRow is one phase of a flashed feed, or the reason that the feed has none.
type phaseRow struct {
	*phase.Flash
	phase.Phase
	name, remark string
}

// flashRows has a row for each phase of a feed.
func (p *predictor) flashRows(temperature, pressure float64, z []float64) ([]phaseRow, error) {
	state, err := p.Flash(temperature, pressure, z)
	if err != nil {
		none := phase.Phase{Fraction: math.NaN(), X: list.NaNs(len(z))}
		return []phaseRow{{Flash: &phase.Flash{T: temperature, P: pressure, Z: z}, Phase: none, remark: err.Error()}}, err
	}
	liquids := len(list.Filter(state.Phases, func(one phase.Phase) bool { return !one.Vapour }))
	rows := make([]phaseRow, len(state.Phases))
	for i, one := range state.Phases {
		rows[i] = phaseRow{Flash: &state, Phase: one, name: "liquid"}
		if one.Vapour {
			rows[i].name = "vapour"
		} else if liquids > 1 {
			rows[i].name += " " + strings.Repeat("I", i+1)
		}
		if !state.Stable {
			rows[i].remark = "unstable: a fourth phase would form"
		} else if !one.Vapour {
			rows[i].remark = p.beyondHenrysLaw(one.X)
		}
	}
	return rows, nil
}

// predictFlashes flashes each composition at each temperature and pressure, if both are asked for.
func (p *predictor) predictFlashes() {
	const tooMany findings.Topic = "too many flashes"
	count := len(p.Temperatures) * len(p.Pressures) * len(p.Compositions)
	if count > mostFlashes {
		p.find(tooMany.Warning("The feeds are not flashed: T, P and x give %d states, and the limit is %d.",
			count, mostFlashes))
		return
	}
	var rows []phaseRow
	var failures []error
	for _, temperature := range p.Temperatures {
		for _, pressure := range p.Pressures {
			rows = append(rows, slices.Concat(each(p, p.Compositions, func(z []float64) []phaseRow {
				own, err := p.flashRows(temperature, pressure, z)
				if err != nil {
					failures = append(failures, err)
				}
				return own
			})...)...)
		}
	}
	if rows == nil {
		return
	}
	if failures != nil {
		p.find(missingStates.Warning("%d of the %d flashes are missing; the table gives each reason. The first: %v.",
			len(failures), count, failures[0]))
	}
	if slices.ContainsFunc(rows, func(r phaseRow) bool { return r.name != "" && !r.Stable }) {
		p.find(unstableStates.Warning(
			"Some feeds would form a fourth phase. The flash marks them as unstable, and gives three."))
	}
	p.add(reports.Section{
		Title: "Flash", Heading: "Flash at each temperature and pressure",
		Notes:  []string{"A feed z has a row for each of its phases. Their shares are of the moles of the feed."},
		Tables: []reports.Table{p.flashTable(rows, true)},
	})
}

func (p *predictor) flashTable(rows []phaseRow, withPressure bool) reports.Table {
	columns := []reports.Column{display.Quantities(datasets.Temperature, rows, func(r phaseRow) float64 { return r.T })}
	if withPressure {
		columns = append(columns, display.Quantities(datasets.Pressure, rows, func(r phaseRow) float64 { return r.P }))
	}
	columns = slices.Concat(columns,
		fractionColumns(p, "z%d", rows, func(r phaseRow) []float64 { return r.Z }),
		[]reports.Column{
			display.Texts("Phase", rows, func(r phaseRow) string { return r.name }),
			display.Numbers("Share", "", rows, func(r phaseRow) float64 { return r.Fraction }),
		},
		fractionColumns(p, "x%d", rows, func(r phaseRow) []float64 { return r.X }))
	if p.Family == fitted.EquationOfState {
		columns = append(columns, p.volumetricColumns(rows)...)
	}
	remarks := display.Texts(display.RemarkColumn, rows, func(r phaseRow) string { return r.remark })
	return reports.Table{Columns: append(columns, display.UnlessEmpty(remarks)...)}
}

// volumetricColumns are the molar density of each phase, its mass density if the molar masses are known, and Z.
func (p *predictor) volumetricColumns(rows []phaseRow) []reports.Column {
	columns := []reports.Column{
		display.Quantities(datasets.Density, rows, func(r phaseRow) float64 { return known(r.Density) }),
	}
	masses := list.Map(p.Compounds, func(c datasets.Compound) float64 { return c.MolarMass })
	if !slices.Contains(masses, 0) {
		mass := func(r phaseRow) float64 { return r.Density * floats.Dot(r.X, masses) }
		columns = append(columns, display.Numbers("Mass density", "kg/m³", rows, mass))
	}
	z := func(r phaseRow) float64 { return r.P / (known(r.Density) * constants.Gas * r.T) }
	return append(columns, display.Numbers("Z", "", rows, z))
}

// predictHenry lists Henry's constant of each compound in each other one that is a liquid at a temperature.
func (p *predictor) predictHenry() {
	type row struct {
		solute, solvent string
		temperature     float64
		constant        diagrams.Bounded
	}
	var rows []row
	for solute := range p.Compounds {
		for solvent := range p.Compounds {
			for _, temperature := range p.Temperatures {
				if solute == solvent || slices.Contains(p.gases, solvent) || p.Stopped() {
					break
				}
				if constant := p.HenryConstant(solute, solvent, temperature); list.Finite(constant.Value) {
					rows = append(rows, row{p.Compounds[solute].Name, p.Compounds[solvent].Name, temperature, constant})
				}
			}
		}
	}
	if rows == nil {
		return
	}
	values := list.Map(rows, func(r row) diagrams.Bounded { return r.constant })
	pressure := "at a low pressure."
	if p.Family == fitted.EquationOfState {
		pressure = "under its own vapour pressure."
	}
	p.add(reports.Section{
		Title: "Henry's constants",
		Notes: []string{"H is the solute's fugacity over its mole fraction at infinite dilution, " +
			"in the solvent " + pressure},
		Tables: []reports.Table{{Columns: append([]reports.Column{
			display.Texts("Solute", rows, func(r row) string { return r.solute }),
			display.Texts("Solvent", rows, func(r row) string { return r.solvent }),
			display.Quantities(datasets.Temperature, rows, func(r row) float64 { return r.temperature }),
		}, diagrams.BoundedColumns("H", datasets.HenryConstant, values)...)}},
	})
}
