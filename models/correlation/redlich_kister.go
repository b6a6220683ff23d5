package correlation

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/thermofit/thermofit/internal/physics/constants"
	"github.com/thermofit/thermofit/internal/symbolic"
	"github.com/thermofit/thermofit/models"
)

// RedlichKister is the series for the excess properties of a liquid mixture. With a series
// for G^E alone it is a model of G^E like any other; else it is a [models.Correlation].
var RedlichKister = &models.Definition{
	Name:    "redlich-kister",
	Summary: "series for G^E, H^E, V^E or Cp^E, with the number of terms chosen by an F-test",
	Source:  "Redlich and Kister's expansion",
	Equation: []string{
		"Y^E = x_1 x_2 Σ_k A_k (x_1 − x_2)^k, for k from 0, and summed over the pairs of a larger mixture",
		"A_k = a_k + b_k (T − 298.15 K) + c_k (T − 298.15 K)^2",
		"Among the parameters, the names of b_k end in T, and those of c_k in T2",
	},
	Ordered: true,
	Options: []models.OptionDefinition{
		{
			Name: models.PropertyOption, Default: models.Automatic,
			Description: "GE, HE, VE or CpE, or several with spaces between; by default those of the data",
		},
		{
			Name: models.TermsOption, Default: models.Automatic,
			Description: "the number of terms, from 1 to 10; by default as many as an F-test finds significant",
		},
		{
			Name: models.DegreeOption, Default: models.Automatic,
			Description: "0, 1 or 2 for coefficients that are constant, linear or quadratic in T; by default by an F-test",
		},
	},
	Example: []string{"ethanol", "water"},
	Build:   buildSeries,
}

const (
	mostTerms      = 10
	greatestDegree = 2
	// usualTerms are fitted while their number is left open.
	usualTerms = 3
)

// excessProperty is a property that a series can be for.
type excessProperty struct {
	name, unit string
	size       float64 // of the unit, in SI units
	typical    float64 // size of a coefficient, in the unit
}

var excessProperties = []excessProperty{
	{"GE", "J/mol", 1, 4000}, {"HE", "J/mol", 1, 4000}, {"VE", "cm³/mol", 1e-6, 4}, {"CpE", "J/(mol K)", 1, 20},
}

// series is the expansion of one property.
type series struct {
	excessProperty
	terms, degree int
	open          bool // a fit has yet to settle the terms and the degree
	first         int  // the index of its first parameter
}

// expansion holds the parameters by series, pair, term and power of T.
type expansion struct {
	models.Specification
	series []series
}

func buildSeries(components []models.Component, options models.Options) (models.Model, error) {
	if len(components) < 2 {
		return nil, errors.New("redlich-kister is for mixtures, and needs at least two components")
	}
	all, err := readSeries(options)
	if err != nil {
		return nil, err
	}
	e := expansion{Specification: models.Specification{Name: "redlich-kister", Components: components, Options: options}}
	for _, s := range all {
		s.first = len(e.Parameters)
		for i, first := range components {
			for _, second := range components[i+1:] {
				e.addPair(s, []string{first.Name, second.Name})
			}
		}
		e.series = append(e.series, s)
	}
	if len(all) == 1 && all[0].name == "GE" {
		return &solution{e}, nil
	}
	e.Form = fmt.Sprint(e.Name, len(components), e.series)
	return &excessCorrelation{e}, nil
}

func readSeries(options models.Options) ([]series, error) {
	option := models.Option{Name: models.PropertyOption, Value: options.Get(models.PropertyOption)}
	var all []series
	for name := range strings.FieldsSeq(strings.Replace(option.Value, models.Automatic, "GE", 1)) {
		place := slices.IndexFunc(excessProperties, func(p excessProperty) bool { return p.name == name })
		if place < 0 || slices.ContainsFunc(all, func(s series) bool { return s.name == name }) {
			return nil, &models.OptionError{Option: option, Problem: "it takes GE, HE, VE and CpE, each at most once"}
		}
		all = append(all, series{excessProperty: excessProperties[place]})
	}
	terms, err := readCounts(options, models.TermsOption, len(all), 1, mostTerms)
	if err != nil {
		return nil, err
	}
	degrees, err := readCounts(options, models.DegreeOption, len(all), 0, greatestDegree)
	if err != nil {
		return nil, err
	}
	for i := range all {
		all[i].terms, all[i].degree = terms[i], degrees[i]
		all[i].open = options.Get(models.TermsOption) == models.Automatic ||
			options.Get(models.DegreeOption) == models.Automatic
	}
	return all, nil
}

// readCounts reads one whole number for each series. While it is left open, every parameter exists and can be named.
func readCounts(options models.Options, name string, series, least, most int) ([]int, error) {
	option := models.Option{Name: name, Value: options.Get(name)}
	if option.Value == models.Automatic {
		return slices.Repeat([]int{most}, series), nil
	}
	var counts []int
	for word := range strings.FieldsSeq(option.Value) {
		count, err := strconv.Atoi(word)
		if err != nil || count < least || count > most {
			problem := fmt.Sprintf("it must be auto or a whole number from %d to %d, not %s", least, most, word)
			return nil, &models.OptionError{Option: option, Problem: problem}
		}
		counts = append(counts, count)
	}
	if len(counts) == 1 {
		counts = slices.Repeat(counts, series)
	}
	if len(counts) != series || series == 0 {
		return nil, &models.OptionError{Option: option, Problem: "give one number, or one for each property"}
	}
	return counts, nil
}

func (e *expansion) addPair(s series, pair []string) {
	const typicalRange = 100 // K, over which a coefficient changes by about its size
	for k := range s.terms {
		spread := s.typical
		for power := range s.degree + 1 {
			parameter := models.Parameter{
				Symbol:    fmt.Sprintf("%s_A%d%s", s.name, k, []string{"", "_T", "_T2"}[power]),
				Compounds: pair, Unit: s.unit + []string{"", " per K", " per K²"}[power],
				Description: fmt.Sprintf("coefficient of (x₁ − x₂)%c%s", []rune("⁰¹²³⁴⁵⁶⁷⁸⁹")[k],
					[]string{"", " (T − 298.15 K)", " (T − 298.15 K)²"}[power]),
				Fitted: !s.open || k < usualTerms && power == 0, TemperatureTerm: power > 0,
				Search: models.Range{Min: -spread, Max: spread},
			}
			if k%2 == 1 { // with the pair turned round it changes its sign, so no name matches it
				parameter.Mirror = "−" + parameter.Symbol
			}
			e.Add(parameter)
			spread /= typicalRange
		}
	}
}

// sum is Σ_{i<j} x_i x_j Σ_k A_k(T) (x_i − x_j)^k, in SI units.
func (s series) sum(temperature symbolic.Expr, x, parameters []symbolic.Expr) symbolic.Expr {
	var sum symbolic.Expr
	next := parameters[s.first:]
	for i := range x {
		for j := i + 1; j < len(x); j++ {
			coefficients := make([]symbolic.Expr, s.terms)
			for k := range coefficients {
				coefficients[k] = symbolic.Polynomial(temperature.Shift(-models.SeriesTemperature), next[:s.degree+1]...)
				next = next[s.degree+1:]
			}
			sum = sum.Add(symbolic.Product(x[i], x[j], symbolic.Polynomial(x[i].Sub(x[j]), coefficients...)))
		}
	}
	return sum.Scale(s.size)
}

// solution is the series for G^E alone.
type solution struct{ expansion }

func (m *solution) ExcessGibbs(temperature symbolic.Expr, x, parameters []symbolic.Expr) symbolic.Expr {
	return m.series[0].sum(temperature, x, parameters).Div(temperature.Scale(constants.Gas))
}

// excessCorrelation has an independent series for each property.
type excessCorrelation struct{ expansion }

func (m *excessCorrelation) Properties() []models.Property {
	properties := make([]models.Property, len(m.series))
	for i, s := range m.series {
		properties[i] = models.Property{Name: s.name, Component: -1}
	}
	return properties
}

func (m *excessCorrelation) Correlate(
	property models.Property, temperature symbolic.Expr, x, parameters []symbolic.Expr,
) symbolic.Expr {
	return m.series[slices.Index(m.Properties(), property)].sum(temperature, x, parameters)
}
