// Package export writes model parameters in the forms that other programs
// read. It refuses whatever a form cannot hold: a dropped parameter would give
// the other program a different model under the same name.
package export

import (
	"encoding/json"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/thermofit/thermofit/internal/text/grid"
	"github.com/thermofit/thermofit/internal/text/phrase"
	"github.com/thermofit/thermofit/models"
)

// Set is a model with a value for each of its parameters.
type Set struct {
	Standard   models.Standard
	Source     string // what made it, in a few words
	Options    models.Options
	Components []Component
	Parameters []Parameter
	// Temperature, in K, is where a k_ij that depends on T is evaluated; 0 if not given.
	Temperature float64
	// Temperatures are those of the data, in K; zero if there were none.
	Temperatures models.Range
	// Conditions are sentences on what else the parameters were fitted with.
	Conditions []string
}

// Component is one compound of a Set.
type Component struct {
	Name, CAS      string
	MolarMass      float64 // kg/mol; 0 if unknown
	VapourPressure models.VapourPressure
	EndPoints      []EndPoint
}

// EndPoint is a vapour pressure that a fit took from its data, in K and Pa.
type EndPoint struct{ Temperature, Pressure float64 }

func (c Component) gramsPerMole() float64 { return converted(1000 * c.MolarMass) }

// converted removes the noise of a change of unit.
func converted(value float64) float64 {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(value, 'g', 15, 64), 64)
	return rounded
}

// Parameter is one value. NaN means that it is left to a combining rule.
type Parameter struct {
	Symbol    string
	Compounds []string
	Value     float64
}

// File is one file of an export. Its name is the stage's name and Suffix, which
// may make that name a folder.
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
	first, second := s.names(i, j)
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
		values[i] = s.value(symbol, compound)
		if math.IsNaN(values[i]) {
			return nil, fmt.Errorf("%s.%s has no value", compound, symbol)
		}
	}
	return values, nil
}

// only refuses an option that is not among options, and a parameter that has an effect but is not among symbols.
func (s *Set) only(symbols, options []string) error {
	for _, option := range s.Options {
		if !slices.Contains(options, option.Name) {
			return fmt.Errorf("the format has no place for the option %s: %s", option.Name, option.Value)
		}
	}
	for _, p := range s.Parameters {
		if !slices.Contains(symbols, p.Symbol) && p.Value != 0 && !math.IsNaN(p.Value) {
			return fmt.Errorf("the format has no place for %s of %s", p.Symbol, phrase.Mixture(p.Compounds))
		}
	}
	return nil
}

func (s *Set) names(i, j int) (first, second string) {
	return s.Components[i].Name, s.Components[j].Name
}

// matrix returns a parameter of every pair, with 0 where it has no value.
func (s *Set) matrix(symbol string) [][]float64 {
	matrix := make([][]float64, len(s.Components))
	for i := range matrix {
		for j := range matrix {
			matrix[i] = append(matrix[i], s.pairValue(symbol, i, j, 0))
		}
	}
	return matrix
}

// corrections returns every k_ij as a constant. Where one had to be evaluated at a temperature, at is
// "-at-350K" or the like. It goes into a file's name, as the strict formats have no other place for it.
func (s *Set) corrections() (k [][]float64, at string, err error) {
	k = s.matrix("k_ij")
	for _, pair := range s.pairs() {
		i, j := pair[0], pair[1]
		slope := s.pairValue("k_ij_T", i, j, 0)
		if slope == 0 {
			continue
		}
		if s.Temperature <= 0 {
			first, second := s.names(i, j)
			return nil, "", fmt.Errorf("k_ij of %s + %s depends on temperature and the format holds a constant; "+
				"give the report a temperature at which to evaluate it, or fit with k_ij_T: 0", first, second)
		}
		k[i][j] += slope / s.Temperature
		k[j][i] = k[i][j]
		at = "-at-" + grid.Exact(math.Round(s.Temperature*1000)/1000) + "K"
	}
	return k, at, nil
}

func jsonFile[T any](suffix string, content T) (File, error) {
	text, err := json.MarshalIndent(content, "", "  ")
	return File{suffix + ".json", append(text, '\n')}, err
}
