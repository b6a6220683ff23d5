package datasets

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
	"unicode"

	"github.com/thermofit/thermofit/internal/physics/units"
	"github.com/thermofit/thermofit/internal/text/suggest"
)

// Compounds is a table of compounds that can be searched by name, synonym or
// CAS number, in any letter case. The zero value is an empty table.
type Compounds struct {
	list  []Compound
	index map[string]int
}

// BundledCompounds returns a new copy of the table that ships with thermofit.
func BundledCompounds() *Compounds {
	bundled := bundledCompounds()
	return &Compounds{slices.Clone(bundled.list), maps.Clone(bundled.index)}
}

// All lists the compounds in the order in which they were added.
func (c *Compounds) All() []Compound { return slices.Clone(c.list) }

// Find returns a copy of a compound, or an error that suggests the nearest name.
func (c *Compounds) Find(name string) (Compound, error) {
	place, found := c.index[nameKey(name)]
	if !found {
		return Compound{}, &notListedError{name, c.list}
	}
	compound := c.list[place]
	compound.Synonyms = slices.Clone(compound.Synonyms)
	if compound.VapourPressure != nil {
		compound.VapourPressure = new(*compound.VapourPressure)
	}
	return compound, nil
}

// notListedError looks for the nearest name only when it is printed, as most
// callers merely ask whether a compound is known.
type notListedError struct {
	name  string
	known []Compound
}

func (e *notListedError) Error() string {
	var names []string
	for _, compound := range e.known {
		names = append(append(names, compound.Name), compound.Synonyms...)
	}
	return fmt.Sprintf("unknown compound %q%s", e.name, suggest.Slip(e.name, names))
}

// Canonical returns the name under which the table lists a compound. A name
// that the table does not know is returned as it is.
func (c *Compounds) Canonical(name string) string {
	if place, found := c.index[nameKey(name)]; found {
		return c.list[place].Name
	}
	return strings.Join(strings.FieldsFunc(name, func(r rune) bool { return unicode.IsSpace(r) || unicode.IsControl(r) }), " ")
}

// Set adds a compound, or replaces the one of that name. To override a few
// constants, change what [Compounds.Find] returns and set that. It is an error
// for a synonym or CAS number to belong to another compound.
func (c *Compounds) Set(compound Compound) error {
	if nameKey(compound.Name) == "" {
		return fmt.Errorf("a compound needs a name")
	}
	place, found := c.index[nameKey(compound.Name)]
	if !found {
		place = len(c.list)
	}
	names := append([]string{compound.Name, compound.CAS}, compound.Synonyms...)
	for _, name := range names {
		if other, taken := c.index[nameKey(name)]; taken && other != place {
			return fmt.Errorf("%q already stands for %s, so it cannot stand for %s", name, c.list[other].Name, compound.Name)
		}
	}
	if !found {
		c.list = append(c.list, Compound{})
	}
	if c.index == nil {
		c.index = map[string]int{}
	}
	c.list[place] = compound
	for _, name := range names {
		if key := nameKey(name); key != "" {
			c.index[key] = place
		}
	}
	return nil
}

// mostComponents is the largest mixture whose columns can be numbered.
const mostComponents = 9

// system returns the canonical names of a mixture's components.
func (c *Compounds) system(names []string) ([]string, error) {
	if len(names) > mostComponents {
		return nil, fmt.Errorf("a table can have at most %d components", mostComponents)
	}
	var system []string
	for _, name := range names {
		if name = c.Canonical(name); name == "" {
			return nil, fmt.Errorf("a component has no name")
		}
		if placeOf(name, system) >= 0 {
			return nil, fmt.Errorf("%s is named twice as a component", name)
		}
		system = append(system, name)
	}
	return system, nil
}

// known returns a compound, or one without constants if the table lacks it.
func (c *Compounds) known(name string) (Compound, bool) {
	if place, found := c.index[nameKey(name)]; found {
		return c.list[place], true
	}
	return Compound{Name: name}, false
}

var nameSpacing = strings.NewReplacer(" ", "", "_", "", "\t", "")

// nameKey is the same for all spellings of one name.
func nameKey(name string) string {
	key := nameSpacing.Replace(strings.ToLower(units.Plain(strings.TrimRight(name, ". "))))
	if straight, found := strings.CutPrefix(key, "n-"); found && strings.HasSuffix(key, "ane") && !strings.Contains(straight, "yl") {
		return straight
	}
	return key
}

// CriticalData returns the compound's tabulated critical constants as a dataset
// of one row, or nil if it has none.
func (c Compound) CriticalData() *Dataset {
	data := &Dataset{Name: c.Name + "_critical", Kind: Critical, Components: []string{c.Name}, Source: c.Source}
	values := []float64{c.CriticalTemperature, c.CriticalPressure, c.CriticalVolume}
	for i, quantity := range []Quantity{CriticalTemperature, CriticalPressure, CriticalVolume} {
		if values[i] > 0 {
			data.Columns = append(data.Columns, Column{Quantity: quantity, Values: values[i : i+1 : i+1]})
		}
	}
	if data.Columns == nil {
		return nil
	}
	return data
}

// AntoineForm states the units and the logarithm that Antoine constants are for.
type AntoineForm struct {
	TemperatureUnit, PressureUnit string // such as "°C" and "mmHg"
	NaturalLogarithm              bool   // ln, not log₁₀
}

// Convert returns the correlation log P = a − b/(T + c) in the SI form.
func (f AntoineForm) Convert(a, b, c float64) (*VapourPressure, error) {
	temperature, err := units.Parse(f.TemperatureUnit, units.Temperature)
	if err != nil {
		return nil, err
	}
	pressure, err := units.Parse(f.PressureUnit, units.Pressure)
	if err != nil {
		return nil, err
	}
	if f.NaturalLogarithm {
		a, b = a/math.Ln10, b/math.Ln10
	}
	return &VapourPressure{
		Equation: Antoine,
		A:        a + math.Log10(pressure.Scale),
		B:        b * temperature.Scale,
		C:        c*temperature.Scale - temperature.Offset,
	}, nil
}
