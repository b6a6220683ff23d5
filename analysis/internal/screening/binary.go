package screening

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/thermofit/thermofit/analysis/internal/list"
	"github.com/thermofit/thermofit/analysis/internal/reduction"
	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/models"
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
	states, vapour, obstacle := reduce(set, basis)
	if obstacle != "" {
		return nil, obstacle
	}
	b := &binary{name: set.Name, names: [2]string(set.Components), anchored: basis.EndPoints, coldest: math.Inf(1)}
	b.mixed = make([]point, 0, len(states))
	lowest, highest := math.Inf(1), 0.0
	for _, state := range states {
		b.add(point{
			row: state.Row, temperature: state.T, pressure: state.P, x: state.X[0], y: state.Y[0],
			volatility: [2]float64(state.Volatility), logGamma: [2]float64(state.LogGamma),
		})
		lowest, highest = min(lowest, state.P), max(highest, state.P)
	}
	if highest > highestPressure {
		return nil, "above 1 MPa the vapour is too far from ideal for these tests"
	}
	if highest > highestIdealPressure && vapour == phase.IdealVapour {
		return nil, "above 200 kPa the tests need the constants of a virial vapour for both compounds"
	}
	b.isothermal = b.hottest-b.coldest < 0.3
	b.isobaric = !b.isothermal && highest < 1.02*lowest
	slices.SortFunc(b.mixed, func(p, q point) int { return cmp.Or(cmp.Compare(p.x, q.x), p.row-q.row) })
	b.complete = b.mixed
	if lacksGamma := func(p point) bool { return !p.hasGamma() }; slices.ContainsFunc(b.mixed, lacksGamma) {
		b.complete = slices.DeleteFunc(slices.Clone(b.mixed), lacksGamma)
	}
	for i, name := range b.names {
		end := slices.MaxFunc(states, func(p, q reduction.State) int { return cmp.Compare(p.X[i], q.X[i]) })
		correlation := basis.Compound(name).VapourPressure
		b.outOfRange[i] = correlation != nil && !correlation.Covers(end.T)
	}
	return b, ""
}

// reduce uses the best vapour that there are constants for, whichever a fit will use.
// If there is none that the tests can rest on, it says why.
func reduce(set *datasets.Dataset, basis reduction.Basis) ([]reduction.State, phase.Vapour, string) {
	const associates = "the vapour of %s associates, which the tests do not allow for"
	if slices.Contains(set.Components, "hydrogen fluoride") {
		return nil, "", fmt.Sprintf(associates, "hydrogen fluoride")
	}
	acid := slices.IndexFunc(list.Map(set.Components, basis.Compound), IsAcid)
	if acid >= 0 {
		// The share of dimers depends strongly on y, so that y must have been measured.
		basis.Vapour = phase.DimerisingVapour
		states, err := reduction.States(set, basis)
		if err != nil || slices.ContainsFunc(states, func(s reduction.State) bool { return math.IsNaN(s.Y[0]) }) {
			return nil, "", fmt.Sprintf(associates, set.Components[acid]) + " without y and its constant of dimerisation"
		}
		return states, basis.Vapour, ""
	}
	basis.Vapour = phase.VirialVapour
	states, err := reduction.States(set, basis)
	if err != nil {
		basis.Vapour = phase.IdealVapour
		states, err = reduction.States(set, basis)
	}
	if err != nil {
		return nil, "", err.Error()
	}
	return states, basis.Vapour, ""
}

func (b *binary) add(p point) {
	b.coldest, b.hottest = min(b.coldest, p.temperature), max(b.hottest, p.temperature)
	if p.x == 0 || p.x == 1 {
		b.pure = append(b.pure, p)
		return
	}
	b.mixed = append(b.mixed, p)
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

// IsAcid reports whether a compound is a carboxylic acid: by its structure or, if that is not known, by its name.
func IsAcid(compound datasets.Compound) bool {
	if compound.SMILES == "" {
		return strings.HasSuffix(strings.ToLower(compound.Name), " acid")
	}
	return fit.Component(compound).Family == models.CarboxylicAcid
}
