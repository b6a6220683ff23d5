package fit

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/internal/numeric/finite"
	"github.com/thermofit/thermofit/phase"
)

// table is a dataset laid out for evaluation: the state of each row, and the
// measurements that the model is compared with there.
type table struct {
	data   *datasets.Dataset
	system *plannedSystem
	kind   kind
	// index gives the system's component for each of the dataset's.
	index           []int
	rows            []row
	observations    []observation // row after row
	fitted          int           // how many of them are in the objective
	vapourPressures []phase.VapourPressure
}

// row is the state at which one row was measured. What is not known is NaN, or nil.
type row struct {
	number   int       // in the dataset
	T, P     float64   // K, Pa
	x        []float64 // by the system's components; those not in the dataset are 0
	from, to int       // its range in table.observations
	fitted   bool      // whether any of them is in the objective
}

// observation is one measured number that the model is compared with.
type observation struct {
	quantity    datasets.Quantity
	component   int // of the dataset, for a quantity that is given by component
	measured    float64
	uncertainty float64
	// weight turns a difference into a residual. It is 0 outside the objective.
	weight float64
	// check marks a pure end point, which a model of G^E cannot influence.
	check bool
	// spansDecades marks a quantity that is positive, and of which a poor model is wrong by factors.
	spansDecades bool
}

func (p *plan) newTable(system *plannedSystem, data *datasets.Dataset) (*table, error) {
	t := &table{data: data, system: system}
	err := t.match()
	if err != nil {
		return nil, err
	}
	t.kind, err = system.family.kindOf(t, p.problem)
	if err != nil {
		return nil, err
	}
	weight, weighted := p.problem.Weights[data]
	if !weighted {
		weight = 1
	}
	if !(weight >= 0) || !finite.All(weight) {
		return nil, t.errorf(-1, "its weight is %g; it must be 0 or more", weight)
	}
	if err := t.layOut(p.problem, math.Sqrt(weight)); err != nil {
		return nil, err
	}
	if t.kind.prepare != nil {
		return t, t.kind.prepare(p, t)
	}
	return t, nil
}

// errorf returns an error about a row of the dataset, or with −1, about all of it.
func (t *table) errorf(number int, format string, arguments ...any) error {
	err := &DataError{Dataset: t.data, Problem: fmt.Sprintf(format, arguments...)}
	if number >= 0 {
		err.Line = t.data.Line(number)
	}
	return err
}

// match finds the dataset's components among the system's.
func (t *table) match() error {
	if len(t.data.Components) == 0 {
		return t.errorf(-1, "it names no components")
	}
	names := make([]string, len(t.system.Compounds))
	for i, compound := range t.system.Compounds {
		names[i] = compound.Name
	}
	for _, name := range t.data.Components {
		index := slices.Index(names, name)
		if index < 0 {
			return t.errorf(-1, "%s is not among the components, which are %s", name, strings.Join(names, " + "))
		}
		t.index = append(t.index, index)
	}
	for _, column := range t.data.Columns {
		if len(column.Values) != t.data.Len() {
			return t.errorf(-1, "its columns differ in length")
		}
	}
	return nil
}

// layOut makes the rows and their observations. The scale multiplies every residual.
func (t *table) layOut(problem *Problem, scale float64) error {
	count, columns := t.data.Len(), t.comparedColumns(problem)
	temperatures, pressures := t.data.Column(datasets.Temperature, 0), t.data.Column(datasets.Pressure, 0)
	liquids := t.fractions(datasets.LiquidFraction)
	perRow := len(columns)
	if t.kind.given != nil {
		perRow--
	}
	t.rows, t.observations = make([]row, count), make([]observation, 0, count*max(perRow, 0))
	for number := range t.rows {
		r := &t.rows[number]
		*r = row{
			number: number, T: valueAt(temperatures, number), P: valueAt(pressures, number),
			x: liquids.of(number), from: len(t.observations),
		}
		check := t.system.family.mixturesOnly && !t.kind.fitsPure && slices.Contains(r.x, 1)
		for i := range columns {
			column := &columns[i]
			measured := column.Values[number]
			if math.IsNaN(measured) || t.kind.given != nil && t.kind.given(problem, r, column.Quantity) {
				continue
			}
			observed := observation{
				quantity: column.Quantity, component: column.Component, measured: measured,
				uncertainty: column.uncertainty(number), check: check, spansDecades: column.spansDecades,
			}
			if !check && scale > 0 && column.fitted {
				if !(observed.uncertainty > 0) {
					return t.errorf(number, "%s is 0, so its uncertainty cannot be a percentage; give an absolute one",
						column.Quantity)
				}
				observed.weight, r.fitted = scale/observed.uncertainty, true
				t.fitted++
			}
			t.observations = append(t.observations, observed)
		}
		r.to = len(t.observations)
	}
	if t.kind.check != nil {
		return t.kind.check(problem, t)
	}
	return nil
}

func (p *Problem) fits(quantity datasets.Quantity) bool {
	listed := slices.Contains(p.Properties, quantity) || slices.Contains(p.Properties, property(quantity))
	return listed || len(p.Properties) == 0
}

// comparedColumn is a column that the model is compared with.
type comparedColumn struct {
	uncertainColumn
	fitted       bool // the problem fits its property
	spansDecades bool
}

// comparedColumns returns the columns that the model is compared with. The last
// mole fraction of a phase follows from the others, so it is not among them.
func (t *table) comparedColumns(problem *Problem) []comparedColumn {
	columns := make([]comparedColumn, 0, len(t.kind.compared))
	for _, quantity := range t.kind.compared {
		components := len(t.index)
		isFraction := quantity == datasets.VapourFraction || property(quantity) == datasets.LiquidFraction
		if isFraction && !t.kind.allFractions {
			components--
		}
		for component := range components {
			if column := t.data.Column(quantity, component); column != nil {
				compared := comparedColumn{problem.withUncertainty(column), problem.fits(quantity), spansDecades(quantity)}
				columns = append(columns, compared)
			}
		}
	}
	return columns
}

// compositions returns the mole fractions of a phase in each row, by the
// system's components, or nil for a row in which they were not measured.
func (t *table) compositions(quantity datasets.Quantity) [][]float64 {
	all, compositions := t.fractions(quantity), make([][]float64, t.data.Len())
	for number := range compositions {
		compositions[number] = all.of(number)
	}
	return compositions
}

// fractionRows holds the mole fractions of a phase, row after row.
type fractionRows struct {
	values []float64
	width  int
}

// of returns those of one row, or nil if they were not measured.
func (f fractionRows) of(number int) []float64 {
	fractions := f.values[number*f.width:][:f.width:f.width]
	if slices.ContainsFunc(fractions, math.IsNaN) {
		return nil
	}
	return fractions
}

func (t *table) fractions(quantity datasets.Quantity) fractionRows {
	count, width := t.data.Len(), len(t.system.Compounds)
	space := make([]float64, count*width)
	for component, index := range t.index {
		column := t.data.Column(quantity, component)
		for number := range count {
			space[number*width+index] = valueAt(column, number)
			if len(t.index) == 1 {
				space[number*width+index] = 1
			}
		}
	}
	return fractionRows{space, width}
}

// valueAt returns a value of a column that may be absent.
func valueAt(column *datasets.Column, number int) float64 {
	if column == nil {
		return math.NaN()
	}
	return column.Values[number]
}

// observed returns the observations of a row.
func (t *table) observed(r *row) []observation { return t.observations[r.from:r.to] }

// temperatures returns the range of T, which is empty (low > high) if there is none.
func (t *table) temperatures() (low, high float64) {
	low, high = math.Inf(1), math.Inf(-1)
	column := t.data.Column(datasets.Temperature, 0)
	if column == nil {
		column = t.data.Column(datasets.CriticalTemperature, 0)
	}
	for number := range t.rows {
		if temperature := valueAt(column, number); temperature > 0 {
			low, high = min(low, temperature), max(high, temperature)
		}
	}
	return low, high
}
