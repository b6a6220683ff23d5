package datasets

import (
	"encoding/csv"
	"math"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/thermofit/thermofit/internal/units"
)

// parse reads the CSV format of the bundled files.
func (r *Reading) parse(content []byte, options Options) error {
	d := &Dataset{Name: strings.TrimSuffix(filepath.Base(r.File), filepath.Ext(r.File)), File: r.File, Hash: r.Hash}
	for line := range strings.Lines(string(content)) {
		switch key, value, _ := strings.Cut(strings.TrimSpace(line), ": "); key {
		case "# kind":
			d.Kind = Kind(value)
		case "# components":
			for name := range strings.SplitSeq(value, ", ") {
				d.Components = append(d.Components, options.Compounds.Canonical(name))
			}
		case "# source":
			d.Source.Citation = value
		case "# seen-at":
			d.Source.SeenAt = value
		case "# origin":
			d.Source.Origin = value
		case "# note":
			d.Source.Notes = append(d.Source.Notes, value)
		}
	}
	reader := csv.NewReader(strings.NewReader(string(content)))
	reader.Comment = '#'
	var records [][]string
	for record, err := reader.Read(); err == nil; record, err = reader.Read() {
		line, _ := reader.FieldPos(0)
		records, d.Lines = append(records, record), append(d.Lines, line)
	}
	if len(records) < 2 {
		return &Error{Message: "no table"}
	}
	d.Lines = d.Lines[1:]
	for i, header := range records[0] {
		name, symbol, _ := strings.Cut(header, " ")
		named, err := ParseRange(strings.TrimSuffix(strings.TrimPrefix(name, "u("), ")"), "", "")
		if err != nil {
			return err
		}
		unit := units.Unit{Scale: 1}
		if named.Quantity.Unit() != "" {
			if unit, err = units.Parse(symbol, named.Quantity.dimension()); err != nil {
				return err
			}
		}
		var values []float64
		for _, record := range records[1:] {
			value, err := strconv.ParseFloat(record[i], 64)
			if err != nil {
				value = math.NaN()
			}
			values = append(values, unit.SI(value))
		}
		if strings.HasPrefix(name, "u(") {
			d.Columns[len(d.Columns)-1].Uncertainties = values
			continue
		}
		d.Columns = append(d.Columns, Column{Quantity: named.Quantity, Component: named.Component, Values: values})
		if last := len(d.Components) - 1; named.Quantity.dimension() == units.Fraction && named.Component == last-1 {
			rest := make([]float64, len(values))
			for row := range rest {
				rest[row] = 1
				for component := range last {
					rest[row] -= d.Column(named.Quantity, component).Values[row]
				}
			}
			d.Columns = append(d.Columns, Column{Quantity: named.Quantity, Component: last, Values: rest})
		}
	}
	d, err := d.Where(options.Where, options.Compounds)
	if err == nil && d.Len() > 0 {
		r.Tables = []Table{{Dataset: d}}
	}
	return err
}
