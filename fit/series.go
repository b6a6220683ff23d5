package fit

import (
	"context"
	"math"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/models"
)

const (
	// significance is the chance that the F-test keeps terms which only fit the scatter.
	significance = 0.05
	// mostChosenTerms is where a series stops unless more are asked for: beyond it, it oscillates between the points.
	mostChosenTerms = 8
	greatestDegree  = 2
)

// isOpen reports whether the system's model is a series, with an option that is left to the fit.
func (s *System) isOpen(option string) bool {
	isSeries := s.Model != nil && slices.ContainsFunc(s.Model.Options, func(o models.OptionDefinition) bool {
		return o.Name == models.TermsOption
	})
	return isSeries && (s.Options.Get(option) == "" || s.Options.Get(option) == models.Automatic)
}

// OptionsForData returns the options, with the properties of a series taken from the data unless they
// are given. Excess properties get a series each. Beside any phase equilibrium, all follow from that of G^E.
func (s *System) OptionsForData() models.Options {
	if !s.isOpen(models.PropertyOption) {
		return s.Options
	}
	var properties []string
	direct := 0
	for _, excess := range correlatedKinds {
		if count := len(s.dataOf(excess.kind)); count > 0 {
			properties, direct = append(properties, string(excess.quantity)), direct+count
		}
	}
	if direct < len(s.Data) || properties == nil {
		properties = []string{string(datasets.GibbsEnergy)}
	}
	return s.Options.With(models.Option{Name: models.PropertyOption, Value: strings.Join(properties, " ")})
}

func (s *System) dataOf(kind datasets.Kind) []*datasets.Dataset {
	return slices.DeleteFunc(slices.Clone(s.Data), func(data *datasets.Dataset) bool { return data.Kind != kind })
}

// withSeriesSettled returns the problem with the terms and the degree of each series chosen.
func (p *Problem) withSeriesSettled(ctx context.Context) (*Problem, error) {
	isOpen := func(s System) bool {
		return s.isOpen(models.PropertyOption) || s.isOpen(models.TermsOption) || s.isOpen(models.DegreeOption)
	}
	if !slices.ContainsFunc(p.Systems, isOpen) {
		return p, nil
	}
	settled := *p
	settled.Systems = slices.Clone(p.Systems)
	for i, system := range p.Systems {
		if !isOpen(system) {
			continue
		}
		system.Options = system.OptionsForData()
		if _, err := system.build(system.Compounds); err != nil {
			return nil, err
		}
		var terms, degrees []string
		for place := range strings.Fields(system.Options.Get(models.PropertyOption)) {
			size, err := newSeriesSearch(p, system, place).choose(ctx)
			if err != nil {
				return nil, err
			}
			terms, degrees = append(terms, strconv.Itoa(size.terms)), append(degrees, strconv.Itoa(size.degree))
		}
		settled.Systems[i].Options = withSizes(system.Options, strings.Join(terms, " "), strings.Join(degrees, " "))
	}
	return &settled, nil
}

func withSizes(options models.Options, terms, degrees string) models.Options {
	return options.With(models.Option{Name: models.TermsOption, Value: terms}).
		With(models.Option{Name: models.DegreeOption, Value: degrees})
}

// seriesSize is the number of terms of a series, and the degree of their coefficients in T.
type seriesSize struct{ terms, degree int }

// seriesSearch fits the series of one property at several sizes.
type seriesSearch struct {
	problem     Problem // of that series alone
	least, most seriesSize
	results     map[seriesSize]*Result // nil where there is no fit
}

// newSeriesSearch takes one of the properties in a system's options, which are known to be valid.
func newSeriesSearch(whole *Problem, system System, place int) *seriesSearch {
	properties := strings.Fields(system.Options.Get(models.PropertyOption))
	if len(properties) > 1 {
		isOwn := func(excess excessData) bool { return string(excess.quantity) == properties[place] }
		system.Data = system.dataOf(correlatedKinds[slices.IndexFunc(correlatedKinds, isOwn)].kind)
	}
	search := &seriesSearch{
		problem: *whole, least: seriesSize{1, 0}, most: system.resolvableSize(), results: map[seriesSize]*Result{},
	}
	given := func(option string) int {
		words := strings.Fields(system.Options.Get(option))
		count, _ := strconv.Atoi(words[min(place, len(words)-1)])
		return count
	}
	if whole.FixTemperatureTerms {
		search.most.degree = 0
	}
	if !system.isOpen(models.TermsOption) {
		search.least.terms, search.most.terms = given(models.TermsOption), given(models.TermsOption)
	}
	if !system.isOpen(models.DegreeOption) {
		search.least.degree, search.most.degree = given(models.DegreeOption), given(models.DegreeOption)
	}
	system.Options = system.Options.With(models.Option{Name: models.PropertyOption, Value: properties[place]})
	search.problem.Systems, search.problem.Starts, search.problem.Properties = []System{system}, 1, nil
	if len(properties) == 1 {
		search.problem.Properties = whole.Properties
	}
	search.keepNamed(whole.Parameters)
	return search
}

// sized returns the search's system with a series of one size.
func (s *seriesSearch) sized(size seriesSize) System {
	system := s.problem.Systems[0]
	system.Options = withSizes(system.Options, strconv.Itoa(size.terms), strconv.Itoa(size.degree))
	return system
}

// keepNamed keeps the settings of this series, and makes its least size hold their parameters.
func (s *seriesSearch) keepNamed(settings []Setting) {
	has := func(size seriesSize, name string) bool {
		system := s.sized(size)
		variants, err := system.build(system.Compounds)
		return err == nil && variants[0].Specified().Index(name) >= 0
	}
	const anyTerms = 10
	s.problem.Parameters = nil
	for _, setting := range settings {
		if !has(seriesSize{anyTerms, greatestDegree}, setting.Name) {
			continue
		}
		s.problem.Parameters = append(s.problem.Parameters, setting)
		for !has(seriesSize{s.least.terms, greatestDegree}, setting.Name) {
			s.least.terms++
		}
		for !has(s.least, setting.Name) {
			s.least.degree++
		}
	}
	s.most = seriesSize{max(s.most.terms, s.least.terms), max(s.most.degree, s.least.degree)}
}

// resolvableSize is the largest series that the compositions and the temperatures of the data can determine.
func (s *System) resolvableSize() seriesSize {
	var fractions, temperatures []float64
	derivatives := 0 // by T, that H^E and Cp^E give a series for G^E
	for _, data := range s.Data {
		for _, quantity := range []datasets.Quantity{datasets.LiquidFraction, datasets.VapourFraction} {
			if column := data.Column(quantity, 0); column != nil {
				fractions = append(fractions, column.Values...)
				break
			}
		}
		column := data.Column(datasets.Temperature, 0)
		if column == nil {
			continue
		}
		if low, high := column.Span(); followsComposition(data) {
			temperatures = append(temperatures, (low+high)/2)
		} else {
			temperatures = append(temperatures, column.Values...)
		}
		if len(s.dataOf(data.Kind)) < len(s.Data) {
			order := map[datasets.Kind]int{datasets.ExcessEnthalpy: 1, datasets.ExcessHeatCapacity: 2}
			derivatives = max(derivatives, order[data.Kind])
		}
	}
	const sameFraction, sameTemperature = 0.005, 2 // K
	fractions = slices.DeleteFunc(fractions, func(x float64) bool { return x == 0 || x == 1 })
	return seriesSize{
		terms:  min(max(countLevels(fractions, sameFraction)*2/3, 2), mostChosenTerms),
		degree: min(max(countLevels(temperatures, sameTemperature)-1, 0)+derivatives, greatestDegree),
	}
}

// followsComposition reports whether the temperature of each row is set by its composition,
// as on an isobar or a liquidus. Such a table cannot tell the effects of the two apart.
func followsComposition(data *datasets.Dataset) bool {
	if pressures := data.Column(datasets.Pressure, 0); data.Kind == datasets.VLE && pressures != nil {
		low, high := pressures.Span()
		return high < 1.02*low
	}
	return data.Kind == datasets.SLE
}

// countLevels counts the values that are further apart than a gap.
func countLevels(values []float64, gap float64) int {
	count, last := 0, math.Inf(-1)
	for _, value := range slices.Sorted(slices.Values(values)) {
		if value-last > gap {
			count, last = count+1, value
		}
	}
	return count
}

// choose adds terms while the F-test finds them significant, with the dependence on
// T left free so that it cannot pass for scatter. It then lowers the degree likewise.
func (s *seriesSearch) choose(ctx context.Context) (seriesSize, error) {
	size := seriesSize{s.least.terms, s.most.degree}
	for size.degree > s.least.degree && !s.leavesFreedom(ctx, seriesSize{min(3, s.most.terms), size.degree}) {
		size.degree--
	}
	// In a nearly symmetric mixture an odd term gains nothing where the next even one does, so look two ahead.
	for step := 1; step <= 2 && size.terms+step <= s.most.terms; step++ {
		if larger := (seriesSize{size.terms + step, size.degree}); s.isBetter(ctx, larger, size) {
			size, step = larger, 0
		}
	}
	free := size
	for size.degree = s.least.degree; size != free && s.isBetter(ctx, free, size); {
		size.degree++
	}
	return size, ctx.Err()
}

func (s *seriesSearch) leavesFreedom(ctx context.Context, size seriesSize) bool {
	result := s.fit(ctx, size)
	return result != nil && result.Freedom > 0
}

// isBetter tests F = [(S_small − S_large)/(ν_small − ν_large)] / (S_large/ν_large),
// with the objectives S and freedoms ν.
func (s *seriesSearch) isBetter(ctx context.Context, large, small seriesSize) bool {
	if !s.leavesFreedom(ctx, large) {
		return false
	}
	with, without := s.fit(ctx, large), s.fit(ctx, small)
	if without == nil {
		return true
	}
	const exact = 1e-12 // an objective below this is rounding error
	added, left := float64(without.Freedom-with.Freedom), float64(with.Freedom)
	if added <= 0 || without.Objective < exact {
		return false
	}
	ratio := (without.Objective - with.Objective) / added / (max(with.Objective, exact*exact) / left)
	return ratio > 0 && distuv.F{D1: added, D2: left}.Survival(ratio) < significance
}

// fit returns nil for a size that cannot be fitted. If none can, the final fit says why.
func (s *seriesSearch) fit(ctx context.Context, size seriesSize) *Result {
	if _, tried := s.results[size]; !tried {
		problem := s.problem
		problem.Systems = []System{s.sized(size)}
		s.results[size], _ = problem.Solve(ctx)
	}
	return s.results[size]
}
