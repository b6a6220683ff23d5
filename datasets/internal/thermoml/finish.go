package thermoml

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/thermofit/thermofit/datasets/internal/raw"
	"github.com/thermofit/thermofit/internal/physics/units"
	"github.com/thermofit/thermofit/internal/text/lazy"
)

// Names returns the canonical names, or the file's own for compounds that are not known.
func Names(compounds []*Compound, selection *raw.Selection) []string {
	var names []string
	for _, compound := range compounds {
		name := compound.Names[0]
		candidates := append([]string{compound.InChIKey, compound.CAS}, compound.Names...)
		at := slices.IndexFunc(candidates, selection.IsUsersOwn)
		if at < 0 {
			at = slices.IndexFunc(candidates, selection.IsCompound)
		}
		if at >= 0 {
			name = selection.Compounds.Canonical(candidates[at])
		}
		names = append(names, name)
	}
	return names
}

// Finish returns the table with a row for each point, and the reason if it is not to be used.
// An impossible value costs only its row, for an archive's file is not the user's to correct.
func (joined *Table) Finish(selection *raw.Selection) (t *raw.Table, unwanted string) {
	t = &raw.Table{Kind: joined.Kind, Components: Names(joined.Components, selection), Lenient: true}
	if _, err := selection.Compounds.System(t.Components); err != nil || len(t.Components) == 0 {
		return t, "its components are missing or repeated"
	}
	if unwanted := selection.Rejects(t.Kind, t.Components); unwanted != "" {
		return t, unwanted
	}
	t.Place = "block " + strings.ReplaceAll(strings.Trim(fmt.Sprint(joined.Blocks), "[]"), " ", ", ")
	for i, compound := range joined.Components {
		stated := compound.Compound
		stated.Name = t.Components[i]
		if t.Kind != raw.SLE {
			stated.MeltingPoint, stated.EnthalpyOfFusion = 0, 0
		}
		t.Stated = append(t.Stated, stated)
	}
	masses := selection.MolarMasses(t)
	err := addPoints(t, joined.Points, masses)
	if err == nil {
		joined.addMeltingPoints(t, selection)
		joined.explain(t)
		err = t.Finish(masses)
	}
	if err != nil {
		return t, err.Error()
	}
	return t, ""
}

// addMeltingPoints turns the depressions of a freezing point into temperatures.
func (joined *Table) addMeltingPoints(t *raw.Table, selection *raw.Selection) {
	for row, point := range joined.Points {
		solvent := slices.Index(joined.Components, point.depressed)
		if solvent < 0 {
			continue
		}
		name := t.Components[solvent]
		melting := cmp.Or(point.depressed.MeltingPoint, selection.Compounds.Constants(name).MeltingPoint)
		if melting == 0 {
			t.Skip(row, "it is counted from the melting point of "+name+", which is not known")
			continue
		}
		temperatures := t.Column(raw.Temperature, 0).Values
		temperatures[row] = units.Round(temperatures[row] + melting)
		if t.Once("melting point of " + name) {
			t.Note("T is counted in the file from the melting point of %s, which is taken as %g K", name, melting)
		}
	}
}

// saltMetal finds, in a formula, a metal of the first two groups.
var saltMetal = lazy.Compile(`Li|Na|K(?:[^r]|$)|Rb|Cs|Mg|Ca|Sr|Ba`)

// explain notes what the table's numbers stand for, where that is not plain.
func (joined *Table) explain(t *raw.Table) {
	if joined.Ambient {
		t.Note("densities of the liquid at ambient pressure stand for those at saturation")
	}
	if slices.ContainsFunc(joined.Points, func(p *Point) bool { return p.asymmetric }) {
		t.Note("an asymmetric uncertainty is taken as the mean of its two sides")
	}
	for _, compound := range t.Stated {
		if saltMetal.MatchString(compound.Formula) && len(t.Components) > 1 {
			t.Warn(0, "%s is a salt, but the models have no ions: they take it for one molecule", compound.Name)
		}
	}
	oneLiquid := (t.Column(raw.FirstLiquidFraction, 0) == nil) != (t.Column(raw.SecondLiquidFraction, 0) == nil)
	if t.Kind == raw.LLE && oneLiquid && len(t.Components) == 2 {
		t.Note("one liquid is given, so these are cloud points, which may lie on either branch")
	}
}

func addPoints(t *raw.Table, points []*Point, molarMasses []float64) error {
	lines := make([]int, len(points))
	for row, point := range points {
		lines[row] = point.Line
	}
	t.Begin(lines)
	shape := raw.ShapeOf(t.Kind, len(t.Components))
	for row, point := range points {
		for _, v := range point.Values {
			if !shape.Holds(v.Quantity) {
				continue
			}
			if len(t.Components) == 1 {
				v = v.byMole(molarMasses[0]) // one compound's blocks may give a density by mass and by mole
			}
			if err := t.Admit(v.Quantity, raw.Basis{ByMass: v.ByMass}); err != nil {
				return err
			}
			if t.Column(v.Quantity, v.Component) == nil {
				t.Columns = append(t.Columns, t.NewColumn(v.Quantity, v.Component))
			}
			column := t.Column(v.Quantity, v.Component)
			column.Values[row] = v.Value
			column.SetUncertainty(row, v.Uncertainty)
		}
	}
	return nil
}

// byMole converts a pure compound's value, if it is by mass and the molar mass is known.
func (v Value) byMole(molarMass float64) Value {
	if !v.ByMass || molarMass == 0 {
		return v
	}
	factor := molarMass
	if v.Quantity.Dimension() == units.Density {
		factor = 1 / molarMass
	}
	v.Value, v.Uncertainty, v.ByMass = v.Value*factor, v.Uncertainty*factor, false
	return v
}
