// Package export writes model parameters in the forms that other programs
// read. It refuses whatever a form cannot hold: a dropped parameter would give
// the other program a different model under the same name.
package export

import (
	"encoding/json"
	"fmt"
	"math"
	"slices"
	"strings"
)

// Set is a model with a value for each of its parameters.
type Set struct {
	Model      string
	Source     string // what made it, in a few words
	Components []Component
	Parameters []Parameter
	// Temperature, in K, is where a k_ij that depends on T is evaluated; 0 if not given.
	Temperature float64
	// Conditions are sentences on what else the parameters were fitted with.
	Conditions []string
}

// Component is one compound of a Set.
type Component struct {
	Name, CAS string
	MolarMass float64 // kg/mol; 0 if unknown
	Sites     string  // the association scheme, as the option sites gives it
}

// Parameter is one value. NaN means that it is left to a combining rule.
type Parameter struct {
	Symbol    string
	Compounds []string
	Value     float64
}

// File is one file of an export. Its name is the stage's name and Suffix.
type File struct {
	Suffix  string
	Content []byte
}

// value finds a parameter by its owners in the order given, or returns NaN.
func (s *Set) value(symbol string, compounds ...string) float64 {
	for _, parameter := range s.Parameters {
		if parameter.Symbol == symbol && slices.Equal(parameter.Compounds, compounds) {
			return parameter.Value
		}
	}
	return math.NaN()
}

// pairValue finds a parameter of components i and j for which the order does
// not matter, or returns fallback.
func (s *Set) pairValue(symbol string, i, j int, fallback float64) float64 {
	first, second := s.Components[i].Name, s.Components[j].Name
	for _, value := range []float64{s.value(symbol, first, second), s.value(symbol, second, first)} {
		if !math.IsNaN(value) {
			return value
		}
	}
	return fallback
}

// pairs lists each two components once.
func (s *Set) pairs() (pairs [][2]int) {
	for i := range s.Components {
		for j := i + 1; j < len(s.Components); j++ {
			pairs = append(pairs, [2]int{i, j})
		}
	}
	return pairs
}

// require finds the values of symbols that a compound must have.
func (s *Set) require(compound string, symbols ...string) ([]float64, error) {
	values := make([]float64, len(symbols))
	for i, symbol := range symbols {
		if values[i] = s.value(symbol, compound); math.IsNaN(values[i]) {
			return nil, fmt.Errorf("%s.%s has no value", compound, symbol)
		}
	}
	return values, nil
}

// only refuses a parameter that has an effect but is not among symbols.
func (s *Set) only(symbols ...string) error {
	for _, parameter := range s.Parameters {
		if !slices.Contains(symbols, parameter.Symbol) && parameter.Value != 0 && !math.IsNaN(parameter.Value) {
			return fmt.Errorf("the format has no place for %s of %s", parameter.Symbol, strings.Join(parameter.Compounds, " + "))
		}
	}
	return nil
}

func jsonFile[T any](suffix string, content T) (File, error) {
	text, err := json.MarshalIndent(content, "", "  ")
	return File{suffix + ".json", append(text, '\n')}, err
}
