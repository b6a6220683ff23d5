// Package property holds the one table of what is known of each measured
// property: how files head it, its dimension, how uncertain it is unless a file
// says otherwise, and how reports show it.
package property

import (
	"math"
	"slices"

	"github.com/thermofit/thermofit/internal/physics/units"
)

// Property is a row of the table.
type Property struct {
	// Name is the name in pipeline files and results, and the value of a datasets.Quantity.
	Name string
	// Words name it in a sentence.
	Words     string
	Symbol    Symbol
	Dimension units.Dimension
	Domain    Domain
	// ByComponent says that a dataset has a column of it for each component.
	ByComponent bool
	// Headers is a regular expression for its names at the head of a column, in
	// lower case and without spaces or a unit. WeakHeaders yield to them if a
	// table has both. The headers of compositions and activity coefficients hold
	// components and phases, and have a grammar of their own.
	Headers, WeakHeaders string
	// Uncertainty applies where none is stated. It is zero for a property that
	// only sets the state, and that no residual compares.
	Uncertainty Uncertainty
	// PooledAs names the property under which its deviations are counted, if that is another.
	PooledAs string
	// Display is the unit of tables and diagrams.
	Display Unit
	// Relative says that deviations are reported in per cent. It is false for
	// every property that can pass through zero.
	Relative bool
}

// Symbol is a property's symbol in print.
type Symbol struct{ Letter, Subscript, Superscript string }

// Domain is the set of values that are physically possible.
type Domain int

// The domains.
const (
	Positive Domain = iota
	NotNegative
	ZeroToOne
	AnySign
)

// Allows reports whether a value in SI units is in the domain.
func (d Domain) Allows(value float64) bool {
	switch {
	case math.IsInf(value, 0):
		return false
	case d == ZeroToOne:
		return value >= 0 && value <= 1
	case d == NotNegative:
		return value >= 0
	}
	return d == AnySign || value > 0
}

// Uncertainty is a standard uncertainty in SI units or, if Relative, as a fraction of the value.
type Uncertainty struct {
	Value    float64
	Relative bool
}

// Unit is a unit for display.
type Unit struct {
	Name string
	Size float64 // in SI units
}

// Of returns the property of a name, and whether there is one. An unknown name
// gets a pure number that is shown as it is.
func Of[Name ~string](name Name) (Property, bool) {
	if row, known := byName[string(name)]; known {
		return *row, true
	}
	return Property{
		Name: string(name), Words: string(name), Symbol: Symbol{Letter: string(name)},
		Dimension: units.Number, Display: plain,
	}, false
}

// Named is like [Of] for a name that is known to be a property's, or need not be.
func Named[Name ~string](name Name) Property {
	row, _ := Of(name)
	return row
}

// All lists the properties in the order of a dataset's columns.
func All() []Property { return slices.Clone(table) }

// Compared lists the names under which a fit chooses and pools properties.
func Compared() []string {
	var names []string
	for _, row := range table {
		if row.Uncertainty.Value > 0 && row.PooledAs == "" {
			names = append(names, row.Name)
		}
	}
	return names
}

// Pool returns the name under which the property's deviations are counted.
func (p Property) Pool() string {
	if p.PooledAs != "" {
		return p.PooledAs
	}
	return p.Name
}

var byName = func() map[string]*Property {
	rows := make(map[string]*Property, len(table))
	for i := range table {
		rows[table[i].Name] = &table[i]
	}
	return rows
}()
