package datasets

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/thermofit/thermofit/datasets/internal/thermoml"
	"github.com/thermofit/thermofit/internal/physics/units"
)

func (r *Reading) parseThermoML(text string, request *request) error {
	document, err := thermoml.Read(text)
	if err != nil {
		return err
	}
	r.Format = "ThermoML"
	places := map[Unused]int{}
	leave := func(property string, components []string, values int, reason string) {
		key := Unused{What: property, Reason: reason}
		if len(components) > 0 {
			key.What += " of " + systemName(components)
		}
		if _, listed := places[key]; !listed {
			places[key], r.Unused = len(r.Unused), append(r.Unused, key)
		}
		r.Unused[places[key]].Values += values
	}
	for _, table := range document.Tables {
		names := request.namesOf(table.Components)
		t := newDraft(&Dataset{Kind: Kind(table.Kind), Components: names, Source: Source{Citation: document.Citation, SeenAt: "ThermoML file " + r.stem()}})
		t.Dataset.Name = strings.Join(names, "+") + "_" + table.Kind + "_" + r.stem()
		unwanted := t.readPoints(table, request)
		for row, point := range table.Points {
			for _, property := range point.Properties {
				if unwanted == "" && t.kept[row] {
					r.Values++
				} else {
					leave(property, names, 1, cmp.Or(unwanted, t.reasons[row], "it is outside the ranges of where"))
				}
			}
		}
		if unwanted == "" {
			r.Tables = append(r.Tables, t.Table)
		}
	}
	for _, unused := range document.Unused {
		leave(unused.Property, request.namesOf(unused.Components), unused.Values, unused.Reason)
	}
	r.nameTables()
	return nil
}

// namesOf returns the canonical names, or the file's own for compounds not in the table.
func (r *request) namesOf(compounds []*thermoml.Compound) []string {
	var names []string
	for _, compound := range compounds {
		name := compound.Names[0]
		for _, candidate := range append([]string{compound.CAS}, compound.Names...) {
			if r.isCompound(candidate) {
				name = r.Compounds.Canonical(candidate)
				break
			}
		}
		names = append(names, name)
	}
	return names
}

// readPoints makes the dataset, or returns why there is none.
func (t *draft) readPoints(table *thermoml.Table, r *request) (unwanted string) {
	d := t.Dataset
	if _, err := r.Compounds.system(d.Components); err != nil || len(d.Components) == 0 {
		return "its components are missing or repeated"
	}
	if unwanted := r.rejects(d.Kind, d.Components); unwanted != "" {
		return unwanted
	}
	t.lenient, t.Place = true, "block "+strings.ReplaceAll(strings.Trim(fmt.Sprint(table.Blocks), "[]"), " ", ", ")
	for _, point := range table.Points {
		d.Lines = append(d.Lines, point.Line)
	}
	t.begin()
	masses := r.molarMasses(d.Components)
	for i, compound := range table.Components {
		masses[i] = cmp.Or(masses[i], compound.MolarMass)
	}
	if err := t.addPoints(table.Points, masses); err != nil {
		return err.Error()
	}
	if table.Ambient {
		t.note("densities of the liquid at ambient pressure stand for those at saturation")
	}
	if d.Kind == LLE && (d.Column(FirstLiquidFraction, 0) == nil) != (d.Column(SecondLiquidFraction, 0) == nil) && len(d.Components) == 2 {
		t.note("one liquid is given, so these are cloud points, which may lie on either branch")
	}
	unwanted, err := t.finish(r, masses)
	if err != nil {
		return asError(err).Message
	}
	return unwanted
}

func (t *draft) addPoints(points []*thermoml.Point, molarMasses []float64) error {
	d := t.Dataset
	s := shapeOf(d.Kind, len(d.Components))
	for row, point := range points {
		for _, v := range point.Values {
			quantity := Quantity(v.Quantity)
			if !s.holds(quantity) {
				continue
			}
			// One compound's blocks may give a density by mass and by mole.
			if mass := molarMasses[0]; v.ByMass && len(d.Components) == 1 && mass > 0 {
				if quantity.dimension() == units.Density {
					mass = 1 / mass
				}
				v.Value, v.Uncertainty, v.ByMass = v.Value*mass, v.Uncertainty*mass, false
			}
			if byMass, seen := t.byMass[quantity]; d.Column(quantity, v.Component) == nil || (seen && byMass != v.ByMass) {
				column := Column{Quantity: quantity, Component: v.Component, Values: unmeasured(len(points))}
				if err := t.add(column, units.Unit{ByMass: v.ByMass}); err != nil {
					return err
				}
			}
			column := d.Column(quantity, v.Component)
			column.Values[row] = v.Value
			column.setUncertainty(row, v.Uncertainty)
		}
	}
	return nil
}
