package screening

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/interp"
	"gonum.org/v1/gonum/mat"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/internal/physics/constants"
)

// HeatCheck compares two vle sets with calorimetry at x = ½ by the
// Gibbs–Helmholtz equation, H^E = R ∂(G^E/RT)/∂(1/T).
type HeatCheck struct {
	Cold, Hot         string  // the vle sets
	Lowest, Highest   float64 // their temperatures at x = ½, in K
	Implied, Measured float64 // the mean H^E between those, from the vle and the he sets, in J/mol
	Tolerance         float64 // J/mol
	Outcome           Outcome // Passed or Failed
}

const (
	// leastInterval, in K, is the least difference in temperature that gives a slope.
	leastInterval = 15
	// farthestHeat, in K, is how far beyond the calorimetry an interval may be centred.
	farthestHeat = 40
	// heatCapacity, in J/(mol K), is the allowance for taking H^E as constant out there.
	heatCapacity = 8
	// energyLimit is the error of G^E/RT that an error of 1 % in P makes, which
	// is the limit of the Van Ness test.
	energyLimit = 0.01
)

// equimolar is the value of one set at x = ½.
type equimolar struct {
	name               string
	temperature, value float64
}

func byTemperature(a, b equimolar) int { return cmp.Compare(a.temperature, b.temperature) }

// CheckHeats compares each screened vle set of one binary with the next that is
// warmer by enough. If it can make no check it says why.
func CheckHeats(reports []Report, heats []*datasets.Dataset) (checks []HeatCheck, obstacle string) {
	calorimetry := equimolarHeats(heats)
	if calorimetry == nil {
		return nil, "it needs an isotherm of H^E with points on both sides of x = 0.5"
	}
	var energies []equimolar
	for _, report := range reports {
		if energy, found := report.data.equimolarEnergy(); found {
			energies = append(energies, energy)
		}
	}
	slices.SortStableFunc(energies, byTemperature)
	obstacle = fmt.Sprintf("it needs two VLE sets that pass x = 0.5 at least %d K apart", leastInterval)
	for _, cold := range energies {
		isFarEnough := func(hot equimolar) bool { return hot.temperature >= cold.temperature+leastInterval }
		next := slices.IndexFunc(energies, isFarEnough)
		if next < 0 {
			break
		}
		if check, near := compareHeats(cold, energies[next], calorimetry); near {
			checks = append(checks, check)
		}
		obstacle = fmt.Sprintf("H^E was not measured within %d K of the VLE", farthestHeat)
	}
	if checks != nil {
		return checks, ""
	}
	return nil, obstacle
}

func compareHeats(cold, hot equimolar, calorimetry []equimolar) (check HeatCheck, near bool) {
	const steps = 20
	check = HeatCheck{Cold: cold.name, Hot: hot.name, Lowest: cold.temperature, Highest: hot.temperature, Outcome: Failed}
	width, beyond := 1/cold.temperature-1/hot.temperature, 0.0
	heatAt := interpolate(calorimetry)
	for i := range steps {
		temperature := 1 / (1/hot.temperature + width*(float64(i)+0.5)/steps)
		check.Measured += heatAt.Predict(temperature) / steps
		coldest, hottest := calorimetry[0].temperature, calorimetry[len(calorimetry)-1].temperature
		beyond += max(coldest-temperature, temperature-hottest, 0) / steps
	}
	check.Implied = constants.Gas * (cold.value - hot.value) / width
	check.Tolerance = constants.Gas*math.Sqrt2*energyLimit/width + heatCapacity*beyond
	if math.Abs(check.Implied-check.Measured) <= check.Tolerance {
		check.Outcome = Passed
	}
	return check, beyond <= farthestHeat
}

// interpolate joins values at rising temperatures by straight lines, and is constant beyond them.
func interpolate(points []equimolar) interp.Predictor {
	if len(points) == 1 {
		return interp.Constant(points[0].value)
	}
	var temperatures, values []float64
	for _, p := range points {
		temperatures, values = append(temperatures, p.temperature), append(values, p.value)
	}
	var lines interp.PiecewiseLinear
	_ = lines.Fit(temperatures, values) // it returns no error
	return lines
}

// straddles reports whether there are compositions close on both sides of ½.
// There are none where the liquid splits.
func straddles(fractions []float64) bool {
	const reach = 0.2
	return slices.ContainsFunc(fractions, func(x float64) bool { return x <= 0.5 && x > 0.5-reach }) &&
		slices.ContainsFunc(fractions, func(x float64) bool { return x >= 0.5 && x < 0.5+reach })
}

// equimolarEnergy returns G^E/RT at x = ½, at the temperature of the point nearest to that.
func (b *binary) equimolarEnergy() (equimolar, bool) {
	if b == nil || distinct(b.mixed) < fewestPoints || !b.isothermal && !b.isobaric {
		return equimolar{}, false
	}
	fractions, nearest := make([]float64, len(b.mixed)), b.mixed[0]
	for i, p := range b.mixed {
		fractions[i] = p.x
		if math.Abs(p.x-0.5) < math.Abs(nearest.x-0.5) {
			nearest = p
		}
	}
	if !straddles(fractions) {
		return equimolar{}, false
	}
	logs := b.consistentCurve().at(0.5, nearest.temperature)
	return equimolar{b.name, nearest.temperature, (logs[0].value + logs[1].value) / 2}, true
}

// equimolarHeats returns H^E at x = ½ in order of temperature, the mean of any sets at the same one.
func equimolarHeats(sets []*datasets.Dataset) []equimolar {
	var heats, merged []equimolar
	for _, set := range sets {
		if heat, found := equimolarHeat(set); found {
			heats = append(heats, heat)
		}
	}
	slices.SortStableFunc(heats, byTemperature)
	count := 0.0
	for _, heat := range heats {
		if len(merged) == 0 || heat.temperature > merged[len(merged)-1].temperature+1 {
			merged, count = append(merged, heat), 0
		}
		count++
		last := &merged[len(merged)-1]
		last.value += (heat.value - last.value) / count
	}
	return merged
}

// equimolarHeat smooths an isotherm by H^E = x₁x₂ Σ a_k (x₁ − x₂)^k and returns a₀/4.
func equimolarHeat(set *datasets.Dataset) (equimolar, bool) {
	temperature, isothermal := set.Isothermal()
	compositions, enthalpies := set.Column(datasets.LiquidFraction, 0), set.Column(datasets.Enthalpy, 0)
	if !isothermal || len(set.Components) != 2 || compositions == nil || enthalpies == nil {
		return equimolar{}, false
	}
	var fractions, values []float64
	for row, x := range compositions.Values {
		if x > 0 && x < 1 && !math.IsNaN(enthalpies.Values[row]) {
			fractions, values = append(fractions, x), append(values, enthalpies.Values[row])
		}
	}
	if !straddles(fractions) {
		return equimolar{}, false
	}
	terms := min(max(len(slices.Compact(slices.Sorted(slices.Values(fractions))))/2, 1), 5)
	design := mat.NewDense(len(fractions), terms, nil)
	design.Apply(func(i, k int, _ float64) float64 {
		x := fractions[i]
		return x * (1 - x) * math.Pow(2*x-1, float64(k))
	}, design)
	var series mat.VecDense
	if series.SolveVec(design, mat.NewVecDense(len(values), values)) != nil {
		return equimolar{}, false
	}
	return equimolar{set.Name, temperature, series.AtVec(0) / 4}, true
}
