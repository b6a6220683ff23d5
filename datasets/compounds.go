package datasets

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode"

	"github.com/thermofit/thermofit/datasets/internal/raw"
	"github.com/thermofit/thermofit/internal/physics/units"
	"github.com/thermofit/thermofit/internal/text/suggest"
)

// Compounds is a table of compounds that can be searched by name, synonym, CAS
// number or InChIKey, in any letter case. The bundled ones are also found by
// their SMILES, however it is spelled. The zero value is an empty table.
type Compounds struct {
	list  []*listing // an entry is replaced and never changed, so copies of a table can share them
	index map[string]indexEntry
	// borrowed marks a list and an index that are still those of the bundled table.
	borrowed bool
}

// indexEntry says which compound a name stands for.
type indexEntry struct {
	place int
	// yields marks a bundled name that users may take for a compound of their own.
	yields bool
}

// BundledCompounds returns a new copy of the table that ships with thermofit.
func BundledCompounds() *Compounds {
	bundled := bundledCompounds()
	return &Compounds{list: bundled.list, index: bundled.index, borrowed: true}
}

// at returns the compound at a place of the list, which must not be changed.
func (c *Compounds) at(place int) *Compound { return c.list[place].compound() }

// put replaces the compound at a place of the list, or adds one at its end.
// Every change of a table starts here.
func (c *Compounds) put(place int, compound Compound) {
	if c.borrowed {
		c.list, c.index, c.borrowed = slices.Clone(c.list), maps.Clone(c.index), false
	}
	if c.index == nil {
		c.index = map[string]indexEntry{}
	}
	if place == len(c.list) {
		c.list = append(c.list, nil)
	}
	c.list[place] = &listing{set: &compound}
}

// All lists the compounds in the order in which they were added.
func (c *Compounds) All() []Compound {
	all := make([]Compound, len(c.list))
	for i := range all {
		all[i] = c.at(i).clone()
	}
	return all
}

// Find returns a copy of a compound, or an error that suggests the nearest name.
func (c *Compounds) Find(name string) (Compound, error) {
	compound, found := c.known(name)
	if !found {
		return Compound{}, &notListedError{name, c.list}
	}
	return compound.clone(), nil
}

func (c Compound) clone() Compound {
	c.Synonyms, c.Credits = slices.Clone(c.Synonyms), slices.Clone(c.Credits)
	c.OtherVapourPressures = slices.Clone(c.OtherVapourPressures)
	if c.VapourPressure != nil {
		c.VapourPressure = new(*c.VapourPressure)
	}
	return c
}

// known returns a compound, or one without constants if the table lacks it.
func (c *Compounds) known(name string) (Compound, bool) {
	if entry, found := c.index[nameKey(name)]; found {
		return *c.at(entry.place), true
	}
	// C, O and CN are SMILES too, but far more often labels or the symbols of a header.
	if len(strings.TrimSpace(name)) > 2 {
		return c.FindStructure(name)
	}
	return Compound{Name: name}, false
}

// Reserves reports whether a name is taken for good, by a core compound or by one that was set.
func (c *Compounds) Reserves(name string) bool {
	entry, found := c.index[nameKey(name)]
	return found && !entry.yields
}

// isUsersName reports whether a name was given to a compound with [Compounds.Set], and
// so comes before any identifier by which a file describes the same compound.
func (c *Compounds) isUsersName(name string) bool {
	return c.Reserves(name) && !c.at(c.index[nameKey(name)].place).Core
}

// notListedError looks for the nearest name only when it is printed, as most
// callers merely ask whether a compound is known.
type notListedError struct {
	name  string
	known []*listing
}

func (e *notListedError) Error() string {
	return fmt.Sprintf("unknown compound %q%s", e.name, suggest.Slip(e.name, namesOf(e.known)))
}

// Names lists the names and synonyms of all the compounds. It is far quicker than [Compounds.All].
func (c *Compounds) Names() []string { return namesOf(c.list) }

func namesOf(list []*listing) (names []string) {
	for _, entry := range list {
		names = append(names, entry.spellings()...)
	}
	return names
}

// Canonical returns the name under which the table lists a compound. A name
// that the table does not know is returned as it is.
func (c *Compounds) Canonical(name string) string {
	if compound, found := c.known(name); found {
		return compound.Name
	}
	isGap := func(r rune) bool { return unicode.IsSpace(r) || unicode.IsControl(r) }
	return strings.Join(strings.FieldsFunc(name, isGap), " ")
}

// Set adds a compound, or replaces the one of that name. To override a few
// constants, change what [Compounds.Find] returns and set that.
//
// It is an error for a synonym or CAS number to belong to a core compound, or to
// another that was set. The other bundled compounds give up a synonym, and one
// whose name or CAS number is taken is replaced.
func (c *Compounds) Set(compound Compound) error {
	if nameKey(compound.Name) == "" {
		return errors.New("a compound needs a name")
	}
	place := c.placeFor(compound)
	for _, name := range compound.names() {
		if entry, taken := c.index[nameKey(name)]; taken && entry.place != place && !entry.yields {
			return fmt.Errorf("%q already stands for %s, so it cannot stand for %s",
				name, c.at(entry.place).Name, compound.Name)
		}
	}
	c.put(place, compound)
	for _, name := range compound.names() {
		c.assign(nameKey(name), place)
	}
	c.index[nameKey(compound.Name)] = indexEntry{place: place}
	if key := nameKey(compound.CAS); key != "" {
		c.index[key] = indexEntry{place: place}
	}
	return nil
}

// names lists all that a compound is found by, but for its SMILES.
func (c *Compound) names() []string {
	names := append([]string{c.Name, c.CAS, c.InChIKey}, c.Synonyms...)
	return slices.DeleteFunc(names, func(name string) bool { return nameKey(name) == "" })
}

// placeFor returns the place of the compound that a new one replaces, or else the end of the list.
func (c *Compounds) placeFor(compound Compound) int {
	if entry, found := c.index[nameKey(compound.Name)]; found && !entry.yields {
		return entry.place
	}
	for _, name := range compound.names() {
		entry, found := c.index[nameKey(name)]
		if !found {
			continue
		}
		owner := c.at(entry.place)
		isIdentity := nameKey(name) == nameKey(owner.Name) || name == owner.CAS
		if isIdentity && c.index[nameKey(owner.Name)].yields {
			return entry.place
		}
	}
	return len(c.list)
}

// assign makes a name stand for the compound at a place, and takes it from any other.
func (c *Compounds) assign(key string, place int) {
	entry, taken := c.index[key]
	if taken && entry.place == place {
		return
	}
	if taken {
		former := c.at(entry.place).clone()
		former.Synonyms = slices.DeleteFunc(former.Synonyms, func(name string) bool { return nameKey(name) == key })
		c.put(entry.place, former)
	}
	c.index[key] = indexEntry{place: place}
}

// system returns the canonical names of a mixture's components.
func (c *Compounds) system(names []string) ([]string, error) {
	if len(names) > raw.MostComponents {
		return nil, fmt.Errorf("a table can have at most %d components", raw.MostComponents)
	}
	var system []string
	for _, name := range names {
		name = c.Canonical(name)
		if name == "" {
			return nil, errors.New("a component has no name")
		}
		if placeOf(name, system) >= 0 {
			return nil, fmt.Errorf("%s is named twice as a component", name)
		}
		system = append(system, name)
	}
	return system, nil
}

var nameSpacing = strings.NewReplacer(" ", "", "_", "", "\t", "")

// nameKey is the same for all spellings of one name.
func nameKey(name string) string {
	key := nameSpacing.Replace(strings.ToLower(units.Plain(strings.TrimRight(name, ". "))))
	straight, found := strings.CutPrefix(key, "n-")
	if found && strings.HasSuffix(key, "ane") && !strings.Contains(straight, "yl") {
		return straight
	}
	return key
}

// CriticalData returns the compound's tabulated critical constants as a dataset
// of one row, or nil if it has none.
func (c Compound) CriticalData() *Dataset {
	data := &Dataset{Name: c.Name + "_critical", Kind: Critical, Components: []string{c.Name}, Source: c.criticalSource()}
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

// criticalSource credits the critical temperature, and in its notes the other critical constants if they differ.
func (c Compound) criticalSource() Source {
	source := c.Credit(ConstantCriticalTemperature).Source
	for _, constant := range []Constant{ConstantCriticalPressure, ConstantCriticalVolume} {
		if other := c.Credit(constant).Source; c.has(constant) && other.Citation != source.Citation {
			source.Notes = append(slices.Clip(source.Notes), string(constant)+": "+other.Citation)
		}
	}
	return source
}
