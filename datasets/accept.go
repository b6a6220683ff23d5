package datasets

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/thermofit/thermofit/datasets/internal/raw"
	"github.com/thermofit/thermofit/internal/text/phrase"
)

// accept makes a dataset of a finished table, in the order of components and with the rows that
// the options ask for. It clears t.Kept for the rows that they filter, and returns the reason if
// they select nothing.
func (r *request) accept(t *raw.Table) (table Table, unwanted string, err error) {
	table = tableOf(t)
	if places, same := r.sheets.Permutation(t.Components, r.Components); same {
		if !slices.IsSorted(places) {
			table.Notes = append(table.Notes, "turned round from "+phrase.Mixture(t.Components))
		}
		table.Dataset = table.Dataset.reorder(r.Components, places)
	}
	all := table.Dataset
	inside, err := all.inside(r.Where, r.Compounds)
	if err != nil {
		return table, "", err
	}
	// A wrong unit also puts rows outside a range, so all of them are judged.
	d := all.rowsOf(t.Kept)
	table.Warnings = append(table.Warnings, implausible(d, r.Compounds, r.exchange(t))...)
	for row := range inside {
		if t.Kept[row] && !inside[row] {
			t.Kept[row] = false
			table.Filtered++
		}
	}
	if table.Filtered > 0 {
		d = all.rowsOf(t.Kept)
	}
	d.Columns = slices.DeleteFunc(d.Columns, func(c Column) bool {
		return !slices.ContainsFunc(c.Values, func(value float64) bool { return !math.IsNaN(value) })
	})
	d.sortColumns()
	table.Dataset = d
	return table, r.objection(d), nil
}

// exchange returns the line of a load stage that gives a binary's fractions to the other compound, or "".
// The key components would not do: it turns round a table that names its compounds, and never relabels it.
func (r *request) exchange(t *raw.Table) string {
	if len(t.Components) != 2 || len(r.Columns) > 0 {
		return ""
	}
	places, isOrdered := r.sheets.Permutation(t.Components, r.Components)
	if !isOrdered {
		places = []int{0, 1}
	}
	var entries []string
	for _, use := range t.Uses {
		for _, quantity := range []raw.Quantity{raw.LiquidFraction, raw.VapourFraction} {
			for component := range 2 {
				if use.Meaning == quantity.Name(component) {
					entries = append(entries, fmt.Sprintf("%s: %q", quantity.Name(places[1-component]), use.Header))
				}
			}
		}
	}
	if entries == nil {
		return ""
	}
	return "columns: {" + strings.Join(entries, ", ") + "}"
}

// objection says why the options do not want what is left of a dataset, or returns "".
func (r *request) objection(d *Dataset) string {
	_, isothermal := d.Isothermal()
	_, isobaric := d.Isobaric()
	switch {
	case d.Len() == 0:
		return "no row is inside the ranges of where"
	case r.Only == Isothermal && !isothermal, r.Only == Isobaric && !isobaric:
		return "it is not " + string(r.Only)
	}
	return ""
}

// rowsOf is like [Dataset.Rows], but makes no copy if every row is kept.
func (d *Dataset) rowsOf(kept []bool) *Dataset {
	if !slices.Contains(kept, false) {
		return d
	}
	return d.Rows(func(row int) bool { return kept[row] })
}

// tableOf gives a reader's table the exported types. The two share their values.
func tableOf(t *raw.Table) Table {
	d := &Dataset{
		Name: t.Name, Kind: Kind(t.Kind), Components: t.Components, Lines: t.Lines,
		Source: Source(t.Source), Derived: t.Derived,
	}
	for _, c := range t.Columns {
		d.Columns = append(d.Columns, Column{Quantity(c.Quantity), c.Component, c.Values, c.Uncertainties})
	}
	for _, c := range t.Stated {
		d.Compounds = append(d.Compounds, Compound{
			Name: c.Name, CAS: c.CAS, InChIKey: c.InChIKey, SMILES: c.SMILES, Formula: c.Formula,
			MolarMass: c.MolarMass, AcentricFactor: c.AcentricFactor, CriticalVolume: c.CriticalVolume,
			CriticalTemperature: c.CriticalTemperature, CriticalPressure: c.CriticalPressure,
			MeltingPoint: c.MeltingPoint, EnthalpyOfFusion: c.EnthalpyOfFusion,
		})
	}
	table := Table{
		Dataset: d, Place: t.Place, Notes: slices.Clone(t.Notes), suffix: t.Suffix,
		Skipped: remarksOf(t.Skipped), Warnings: remarksOf(t.Warnings),
	}
	for _, use := range t.Uses {
		table.Columns = append(table.Columns, ColumnUse(use))
	}
	return table
}

func remarksOf(remarks []raw.Remark) []Remark {
	var converted []Remark
	for _, remark := range remarks {
		converted = append(converted, Remark(remark))
	}
	return converted
}
