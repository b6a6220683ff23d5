package blocks

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/thermofit/thermofit/datasets/internal/raw"
	"github.com/thermofit/thermofit/datasets/internal/sheet"
	"github.com/thermofit/thermofit/internal/physics/units"
	"github.com/thermofit/thermofit/internal/text/lazy"
	"github.com/thermofit/thermofit/internal/text/phrase"
)

// cardRest is the rows below a card's identities, down to its last constant.
type cardRest struct {
	length int
	others []sheet.Row // those that hold no constant
}

// takeConstants reads the rows of constants, which end at the first row that has no label or no number.
func (c *card) takeConstants(rows []sheet.Row, s *sheet.Sheet, r *Request) cardRest {
	const most = 30
	var rest cardRest
	var pending []sheet.Row
	for i, row := range rows[:min(len(rows), most)] {
		if sheet.StartsAsNumber(row.At(row.First()).Text) || r.isHeader(row) {
			break
		}
		if !c.takeConstant(row, s) {
			pending = append(pending, row)
			continue
		}
		rest.length, rest.others, pending = i+1, append(rest.others, pending...), nil
	}
	return rest
}

// takeConstant reports whether a row is a known constant, with its unit.
func (c *card) takeConstant(row sheet.Row, s *sheet.Sheet) bool {
	var words []string
	var columns []int
	for column := range row.Cells {
		switch cell := row.At(column); {
		case cell.Numeric():
			columns = append(columns, column)
		case !cell.Missing() && columns == nil:
			words = append(words, cell.Text)
		}
	}
	if len(columns) != len(c.compounds) {
		if columns == nil || len(c.columns) != len(c.compounds) || s.Separator == ' ' {
			return false
		}
		columns = c.columns
	}
	field, unit := constantLabelled(strings.TrimRight(strings.Join(words, " "), " :="))
	if field == nil {
		return false
	}
	for i, column := range columns {
		number, ok := row.At(column).Number()
		if ok && (number.Doubtful != ',' || s.Separator == ';') {
			*field(&c.compounds[i]) = unit.SI(number.Value)
		}
	}
	return true
}

var constantLabels = []struct {
	name      *lazy.Regexp
	dimension units.Dimension
	field     func(*raw.Compound) *float64
}{
	{labelled(`critical temperature(?:,? t_?c)?|t_?c(?:rit)?`), units.Temperature,
		func(c *raw.Compound) *float64 { return &c.CriticalTemperature }},
	{labelled(`critical pressure(?:,? p_?c)?|p_?c(?:rit)?`), units.Pressure,
		func(c *raw.Compound) *float64 { return &c.CriticalPressure }},
	{labelled(`critical volume(?:,? v_?c)?|v_?c(?:rit)?`), units.Volume,
		func(c *raw.Compound) *float64 { return &c.CriticalVolume }},
	{labelled(`acentric factor(?:,? ω)?|omega|ω`), units.Number,
		func(c *raw.Compound) *float64 { return &c.AcentricFactor }},
	{labelled(`molar mass|molecular weight|mw|m`), units.MolarMass,
		func(c *raw.Compound) *float64 { return &c.MolarMass }},
	{labelled(`melting (?:point|temperature)|t_?(?:m|fus)`), units.Temperature,
		func(c *raw.Compound) *float64 { return &c.MeltingPoint }},
	{labelled(`(?:enthalpy|heat) of fusion|(?:δ|d)_?(?:h_?fus|fus ?h)`), units.Energy,
		func(c *raw.Compound) *float64 { return &c.EnthalpyOfFusion }},
}

// labelled matches a name, and captures the unit after it.
func labelled(name string) *lazy.Regexp {
	return lazy.Compile(`(?i)^[#\s]*(?:` + name + `)(?:[ /,(\[]+(.*?)[)\]]?)?$`)
}

// constantLabelled returns the field that a row's label names and its unit, or nil.
func constantLabelled(label string) (func(*raw.Compound) *float64, units.Unit) {
	for _, constant := range constantLabels {
		parts := constant.name.FindStringSubmatch(label)
		if parts == nil {
			continue
		}
		if unit, err := units.Parse(cmp.Or(parts[1], "-"), constant.dimension); err == nil && !unit.ByMass {
			return constant.field, unit
		}
	}
	return nil, units.Unit{}
}

// takeCard makes a card's compounds those of the tables below it.
func (c *caption) takeCard(line int, given *card, r *Request) error {
	var names []string
	for _, compound := range given.compounds {
		names = append(names, compound.Name)
	}
	system, err := r.Compounds.System(names)
	if err := cmp.Or(given.err, err); err != nil {
		return raw.FaultAt(line, "%v", err)
	}
	c.stated = append(slices.Clip(c.stated), given.compounds...)
	if _, same := r.Permutation(system, c.components); c.namedBy == "" && len(c.components) > 0 && !c.used {
		if !same {
			return raw.FaultAt(line, "these rows name %s, but the line \"components:\" above names %s",
				phrase.Mixture(system), phrase.Mixture(c.components))
		}
		return nil
	}
	c.components, c.namedBy, c.unordered, c.carded = system, fmt.Sprintf("the names on line %d", line), false, true
	c.subject = subject{}
	return nil
}

// statedOf returns what the cards say of some components, or nil if they describe none of them.
func (c *caption) statedOf(components []string, r *Request) []raw.Compound {
	var stated []raw.Compound
	for _, compound := range c.stated {
		place := r.PlaceOf(compound.Name, components)
		if place < 0 {
			continue
		}
		if stated == nil {
			stated = make([]raw.Compound, len(components))
		}
		stated[place] = compound
	}
	for i := range stated {
		stated[i].Name = components[i]
	}
	return stated
}
