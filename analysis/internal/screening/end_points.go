package screening

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/stat"

	"github.com/thermofit/thermofit/analysis/internal/list"
	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/internal/numeric/leastsquares"
)

// fewestToExtrapolate is TDE's least number of points from which to extrapolate
// to a pure component, one of which must lie within extrapolationReach of it.
const (
	fewestToExtrapolate = 8
	extrapolationReach  = 0.2
)

// wholeCurve passes as close as it can to most of the points: it does not
// trust the vapour pressures, and it lets an outlier lie.
func (b *binary) wholeCurve() *smoothed {
	if b.whole == nil {
		b.whole = smoothing{
			points: b.mixed, observations: []observation{observePressure, observeVapour},
			extras: b.withHeat(offsets, offsets+1), loss: leastsquares.Huber,
		}.fit()
	}
	return b.whole
}

// endPointTest compares the pressure of the set at each pure component,
// measured or extrapolated, with the vapour pressure. They must agree within 1 %,
// beyond twice the standard error of any extrapolation.
func (b *binary) endPointTest() Test {
	if b.anchored && b.pure != nil {
		return notApplicable("the set's own end points serve as its vapour pressures")
	}
	var clauses []string
	worst := 0.0
	for i, name := range b.names {
		if b.outOfRange[i] {
			continue // the correlation is then the likelier to be wrong
		}
		if deviation, found := b.measuredEnd(i); found {
			worst = max(worst, math.Abs(deviation))
			clauses = append(clauses, fmt.Sprintf("%+.2f %% for %s", deviation, name))
		} else if deviation, margin, found := b.extrapolatedEnd(i); found {
			worst = max(worst, math.Abs(deviation)-margin)
			clauses = append(clauses, fmt.Sprintf("%+.2f ± %.2f %% for %s (extrapolated)", deviation, margin, name))
		}
	}
	if clauses == nil && (b.outOfRange[0] || b.outOfRange[1]) {
		return notApplicable("a vapour-pressure equation does not hold at the set's temperature")
	}
	if clauses == nil {
		return notApplicable("the set neither holds a pure component nor can be extrapolated to one")
	}
	return judged(worst, 1, "the set's own vapour pressure differs from the correlation by %s",
		strings.Join(clauses, " and "))
}

// measuredEnd returns the largest deviation, in per cent, among the rows of a pure component.
func (b *binary) measuredEnd(component int) (deviation float64, found bool) {
	for _, p := range b.pure {
		own := 100 * (p.pressure/p.volatility[component] - 1)
		if p.x == float64(1-component) && math.Abs(own) >= math.Abs(deviation) {
			deviation, found = own, true
		}
	}
	return deviation, found
}

// extrapolatedEnd returns the deviation and twice its standard error, in per
// cent. An extrapolation too uncertain to show an error of 3 % is not made.
func (b *binary) extrapolatedEnd(component int) (deviation, margin float64, found bool) {
	const widestMargin = 2
	near := func(p point) bool { return math.Abs(p.x-float64(1-component)) < extrapolationReach }
	if distinct(b.mixed) < fewestToExtrapolate || !slices.ContainsFunc(b.mixed, near) {
		return 0, 0, false
	}
	whole := b.wholeCurve()
	covariance, err := leastsquares.NewCovariance(&whole.problem, whole.solution)
	if err != nil {
		return 0, 0, false
	}
	margin = 200 * covariance.StandardError(slices.Index(whole.free, offsets+component))
	return 100 * math.Expm1(whole.curve[offsets+component]), margin, margin < widestMargin
}

// outliers returns the points further from the whole curve than both the Van
// Ness limit and five times the set's own scatter, estimated by the median.
func (b *binary) outliers() []Outlier {
	const limit, multiple, medianToDeviation = 0.01, 5, 1.4826
	if distinct(b.mixed) < fewestToExtrapolate {
		return nil
	}
	candidates := [2][]Outlier{make([]Outlier, 0, len(b.mixed)), make([]Outlier, 0, len(b.complete))}
	for _, p := range b.mixed {
		logs := b.wholeCurve().at(p.x, p.temperature)
		pressure, y := p.bubble(&logs)
		candidates[0] = append(candidates[0], Outlier{p.row, datasets.Pressure, p.pressure/pressure - 1})
		if !math.IsNaN(p.y) {
			candidates[1] = append(candidates[1], Outlier{p.row, datasets.VapourFraction, p.y - y})
		}
	}
	var outliers []Outlier
	for _, group := range candidates {
		if len(group) == 0 {
			continue
		}
		sizes := make([]float64, len(group))
		for i, candidate := range group {
			sizes[i] = math.Abs(candidate.Deviation)
		}
		slices.Sort(sizes)
		threshold := max(limit, multiple*medianToDeviation*stat.Quantile(0.5, stat.Empirical, sizes, nil))
		isFar := func(o Outlier) bool { return math.Abs(o.Deviation) > threshold }
		outliers = append(outliers, list.Filter(group, isFar)...)
	}
	slices.SortStableFunc(outliers, func(a, b Outlier) int { return a.Row - b.Row })
	return outliers
}
