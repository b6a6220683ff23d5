package datasets

import (
	"fmt"
	"math"
	"slices"

	"github.com/thermofit/thermofit/datasets/internal/heading"
	"github.com/thermofit/thermofit/internal/physics/constants"
	"github.com/thermofit/thermofit/internal/physics/units"
)

// draft is a table whose numbers are in SI units, but are not yet checked,
// completed or on a molar basis. Every reader ends in one.
type draft struct {
	Table
	kept    []bool
	reasons map[int]string // why a row was skipped
	byMass  map[Quantity]bool
	perRT   []Quantity
	said    map[string]bool
	// lenient leaves out a row with an impossible value, where otherwise that is
	// an error: an archive's file is not the user's to correct.
	lenient bool
}

func newDraft(d *Dataset) *draft {
	return &draft{Table: Table{Dataset: d}, byMass: map[Quantity]bool{}, reasons: map[int]string{}, said: map[string]bool{}}
}

// begin keeps every row. It follows the setting of the dataset's lines.
func (t *draft) begin() { t.kept = slices.Repeat([]bool{true}, len(t.Dataset.Lines)) }

func (t *draft) add(column Column, unit units.Unit) error {
	if byMass, seen := t.byMass[column.Quantity]; seen && byMass != unit.ByMass {
		return fmt.Errorf("%s is given partly by mass and partly by mole", column.Quantity)
	}
	if t.byMass[column.Quantity] = unit.ByMass; unit.Symbol == heading.PerRT {
		t.perRT = append(t.perRT, column.Quantity)
	}
	t.Dataset.Columns = append(t.Dataset.Columns, column)
	return nil
}

func (t *draft) note(format string, values ...any) {
	t.Notes = append(t.Notes, fmt.Sprintf(format, values...))
}

func (t *draft) warn(line int, format string, values ...any) {
	t.Warnings = append(t.Warnings, Remark{line, fmt.Sprintf(format, values...)})
}

// once reports whether this is the first mention of a subject.
func (t *draft) once(subject string) bool {
	first := !t.said[subject]
	t.said[subject] = true
	return first
}

func (t *draft) skip(row int, reason string) {
	if t.kept[row] {
		t.kept[row], t.Skipped = false, append(t.Skipped, Remark{t.Dataset.Lines[row], reason})
		t.reasons[row] = reason
	}
}

// reject deals with a row that cannot be true.
func (t *draft) reject(row int, fault *Error) error {
	if t.lenient {
		t.skip(row, fault.Message)
		return nil
	}
	fault.Line = t.Dataset.Lines[row]
	return fault
}

// rejects returns why the options do not select a table that states its kind or
// its components, or "".
func (r *request) rejects(kind Kind, components []string) string {
	if _, same := permutation(components, r.Components); !same && len(components) > 0 && len(r.Components) > 0 {
		return fmt.Sprintf("it is for %s, not %s", systemName(components), systemName(r.Components))
	}
	if kind != "" && r.Kind != "" && kind != r.Kind {
		return fmt.Sprintf("it is of kind %s, not %s", kind, r.Kind)
	}
	return ""
}

// molarMasses returns the molar masses in kg/mol, with 0 for one that is not known.
func (r *request) molarMasses(components []string) []float64 {
	masses := make([]float64, len(components))
	for i, name := range components {
		compound, _ := r.Compounds.known(name)
		masses[i] = compound.MolarMass
	}
	return masses
}

// finish makes the dataset. It returns the reason if the options select none of it.
func (t *draft) finish(r *request, molarMasses []float64) (unwanted string, err error) {
	if err := t.checkValues(); err != nil {
		return "", err
	}
	if err := t.completeCompositions(); err != nil {
		return "", err
	}
	if err := t.convertToMoles(molarMasses); err != nil {
		return "", err
	}
	t.multiplyByRT()
	t.skipIncomplete()
	slices.SortStableFunc(t.Skipped, func(a, b Remark) int { return a.Line - b.Line })
	if !slices.Contains(t.kept, true) {
		first := t.Skipped[max(0, slices.IndexFunc(t.Skipped, func(skipped Remark) bool { return skipped.Line >= t.Dataset.Lines[0] }))]
		return "", faultAt(first.Line, "no row can be used; this one is left out because %s", first.Text)
	}
	if len(r.Components) > 0 {
		if places, _ := permutation(t.Dataset.Components, r.Components); !slices.IsSorted(places) {
			t.note("turned round from %s", systemName(t.Dataset.Components))
		}
		if t.Dataset, err = t.Dataset.reorder(r.Components); err != nil {
			return "", err
		}
	}
	return t.selectRows(r)
}

func (t *draft) selectRows(r *request) (unwanted string, err error) {
	inside, err := t.Dataset.inside(r.Where, r.Compounds)
	if err != nil {
		return "", err
	}
	// A wrong unit also puts rows outside a range, so all of them are judged.
	t.Warnings = append(t.Warnings, implausible(t.keptRows(), r.Compounds)...)
	for row := range inside {
		if t.kept[row] && !inside[row] {
			t.kept[row] = false
			t.Filtered++
		}
	}
	d := t.keptRows()
	d.Columns = slices.DeleteFunc(d.Columns, func(c Column) bool {
		return !slices.ContainsFunc(c.Values, func(value float64) bool { return !math.IsNaN(value) })
	})
	d.sortColumns()
	t.Dataset = d
	_, isothermal := d.Isothermal()
	_, isobaric := d.Isobaric()
	switch {
	case d.Len() == 0:
		return "no row is inside the ranges of where", nil
	case (r.Only == Isothermal && !isothermal) || (r.Only == Isobaric && !isobaric):
		return "it is not " + string(r.Only), nil
	}
	return "", nil
}

func (t *draft) keptRows() *Dataset {
	if !slices.Contains(t.kept, false) {
		return t.Dataset
	}
	return t.Dataset.Rows(func(row int) bool { return t.kept[row] })
}

func (t *draft) checkValues() error {
	for i := range t.Dataset.Columns {
		column := &t.Dataset.Columns[i]
		for row, value := range column.Values {
			switch {
			case !t.kept[row] || math.IsNaN(value) || column.Quantity.allows(value):
			case value == 0 && column.Quantity != Temperature:
				column.Values[row] = math.NaN()
				if t.once("zero " + column.Name()) {
					t.warn(t.Dataset.Lines[row], "%s is 0, which is taken as not measured", column.Name())
				}
			default:
				if err := t.reject(row, impossible(column, value)); err != nil {
					return err
				}
			}
		}
	}
	return nil
}

func impossible(column *Column, value float64) *Error {
	switch column.Quantity.dimension() {
	case units.Fraction:
		fault := faultAt(0, "%s is %g, but a fraction must be between 0 and 1", column.Name(), value)
		above := 0
		for _, value := range column.Values {
			if value > 1 && value <= 100 {
				above++
			}
		}
		if above > 1 && 3*above > len(column.Values) {
			fault.Message += ", so the column may be in per cent"
			return fault.fixedBy(fmt.Sprintf("units: {%s: <mol%% or wt%%>}", column.Quantity))
		}
		return fault
	case units.Temperature:
		return faultAt(0, "%s is %g K, which is not above absolute zero; the values may be in °C", column.Name(), value)
	}
	return faultAt(0, "%s cannot be %g %s", column.Name(), value, column.Quantity.Unit())
}

func (t *draft) multiplyByRT() {
	temperatures := t.Dataset.Column(Temperature, 0)
	for _, quantity := range t.perRT {
		t.Dataset.Column(quantity, 0).scale(func(row int) float64 { return constants.Gas * temperatures.Values[row] })
	}
}

func (c *Column) scale(factor func(row int) float64) {
	for row := range c.Values {
		if c.Values[row] *= factor(row); c.Uncertainties != nil {
			c.Uncertainties[row] *= factor(row)
		}
	}
}

func (t *draft) skipIncomplete() {
	d := t.Dataset
	for _, need := range shapeOf(d.Kind, len(d.Components)).needs {
		columns := slices.DeleteFunc(slices.Clone(d.Columns), func(c Column) bool { return !slices.Contains(need, c.Quantity) })
		reason := "it has no " + either(need)
		for row := range t.kept {
			if !slices.ContainsFunc(columns, func(c Column) bool { return !math.IsNaN(c.Values[row]) }) {
				t.skip(row, reason)
			}
		}
	}
}
