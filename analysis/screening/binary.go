package screening

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/thermofit/thermofit/analysis/reduction"
	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/phase"
)

const (
	// highestPressure, in Pa, is where TDE turns to an equation of state instead.
	highestPressure = 1e6
	// highestIdealPressure is where a vapour taken as ideal puts errors of several
	// per cent into γ, which the tests would blame on the data.
	highestIdealPressure = 2e5
	fewestPoints         = 5
)

// point is one row of a binary set.
type point struct {
	row         int
	temperature float64
	pressure    float64
	x, y        float64    // of the first component; y is NaN if not measured
	volatility  [2]float64 // p_i/(x_i γ_i)
	logGamma    [2]float64 // NaN without y
}

func (p *point) hasGamma() bool { return !math.IsNaN(p.logGamma[0] + p.logGamma[1]) }

// binary is a vle set made ready for the tests.
type binary struct {
	name     string
	names    [2]string // of the components
	mixed    []point   // with both components, in order of x
	complete []point   // those of them with activity coefficients
	pure     []point   // at x = 0 or 1
	// outOfRange marks a component whose correlation does not hold at its end of the set.
	outOfRange [2]bool
	anchored   bool // whether the pure rows set the vapour pressures

	isothermal, isobaric bool
	coldest, hottest     float64

	// Curves that several tests share, fitted on first use.
	energy, ratio, consistent, whole *smoothed
}

// newBinary returns the set, or else the reason that no test applies to it.
func newBinary(set *datasets.Dataset, basis reduction.Basis) (*binary, string) {
	if len(set.Components) != 2 {
		return nil, "the tests are for binary mixtures"
	}
	if i := slices.IndexFunc(set.Components, associatesAsVapour); i >= 0 {
		return nil, "the vapour of " + set.Components[i] + " associates, which the tests do not allow for"
	}
	// The data are judged with the best vapour there are constants for, whichever a fit will use.
	basis.Vapour = phase.VirialVapour
	states, err := reduction.States(set, basis)
	if err != nil {
		basis.Vapour = phase.IdealVapour
		states, err = reduction.States(set, basis)
	}
	if err != nil {
		return nil, err.Error()
	}
	b := &binary{name: set.Name, names: [2]string(set.Components), anchored: basis.EndPoints, coldest: math.Inf(1)}
	lowest, highest := math.Inf(1), 0.0
	for _, state := range states {
		b.add(point{state.Row, state.T, state.P, state.X[0], state.Y[0], [2]float64(state.Volatility), [2]float64(state.LogGamma)})
		lowest, highest = min(lowest, state.P), max(highest, state.P)
	}
	if highest > highestPressure {
		return nil, "above 1 MPa the vapour is too far from ideal for these tests"
	}
	if highest > highestIdealPressure && basis.Vapour == phase.IdealVapour {
		return nil, "above 200 kPa the tests need the constants of a virial vapour for both compounds"
	}
	b.isothermal = b.hottest-b.coldest < 0.3
	b.isobaric = !b.isothermal && highest < 1.02*lowest
	for _, points := range [][]point{b.mixed, b.complete} {
		slices.SortStableFunc(points, func(p, q point) int { return cmp.Compare(p.x, q.x) })
	}
	for i, name := range b.names {
		end := slices.MaxFunc(states, func(p, q reduction.State) int { return cmp.Compare(p.X[i], q.X[i]) })
		correlation := basis.Compound(name).VapourPressure
		b.outOfRange[i] = correlation != nil && !correlation.Covers(end.T)
	}
	return b, ""
}

// associatesAsVapour knows the carboxylic acids and hydrogen fluoride by their names.
func associatesAsVapour(compound string) bool {
	name := strings.ToLower(compound)
	return strings.HasSuffix(name, " acid") || name == "hydrogen fluoride"
}

func (b *binary) add(p point) {
	b.coldest, b.hottest = min(b.coldest, p.temperature), max(b.hottest, p.temperature)
	if p.x == 0 || p.x == 1 {
		b.pure = append(b.pure, p)
		return
	}
	b.mixed = append(b.mixed, p)
	if p.hasGamma() {
		b.complete = append(b.complete, p)
	}
}

// lacks says why a test of the Gibbs–Duhem equation cannot be made, given how
// close to both pure components it needs points. It returns "" if the test can.
func (b *binary) lacks(margin float64) string {
	switch {
	case len(b.complete) == 0:
		return "it needs both the liquid's and the vapour's composition"
	case distinct(b.complete) < fewestPoints:
		return "it needs five compositions with both x and y"
	case b.complete[0].x > margin || b.complete[len(b.complete)-1].x < 1-margin:
		return "the points do not come close enough to both pure components"
	}
	return ""
}

// distinct counts the compositions among points in order of x.
func distinct(points []point) int {
	count := 0
	for i, p := range points {
		if i == 0 || p.x > points[i-1].x {
			count++
		}
	}
	return count
}
