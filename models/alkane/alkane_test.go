package alkane

import (
	"errors"
	"math"
	"strings"
	"testing"

	"github.com/thermofit/thermofit/internal/physics/constants"
	"github.com/thermofit/thermofit/internal/physics/unitedatom"
	"github.com/thermofit/thermofit/internal/reference"
	"github.com/thermofit/thermofit/models"
	"github.com/thermofit/thermofit/phase"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func components(names ...string) []models.Component {
	all := make([]models.Component, len(names))
	for i, name := range names {
		all[i].Name = name
	}
	return all
}

func option(name, value string) models.Option { return models.Option{Name: name, Value: value} }

func fluidOf(components []models.Component, options ...models.Option) *phase.Fluid {
	return phase.NewFluid(must(Definition.New(components, options)).(models.Helmholtz))
}

func TestCriticalLineMatchesTheReference(t *testing.T) {
	m := &model{Specification: models.Specification{Name: "alkane", Components: components("light", "heavy")}}
	for i, given := range []struct{ alpha, volume, a float64 }{{1.14, 65.3, 214000}, {1.385, 108.4, 558000}} {
		molecule := &unitedatom.Molecule{
			Volume: unitedatom.Curve{math.Log(given.volume)}, NonSphericity: unitedatom.Curve{math.Log(given.alpha)},
		}
		m.addComponent(m.Components[i].Name, substance{molecule: molecule, attraction: given.a}, false)
	}
	m.addPair(0, 1, 1)
	m.setForm()
	fluid := phase.NewFluid(m)
	for _, row := range reference.Table(t, "alkane_critical-line") {
		point := must(fluid.CriticalPoint([]float64{row.Number("x1"), 1 - row.Number("x1")}))
		row.Expect("Tc", point.T, 1e-8)
		row.Expect("Pc", point.P, 1e-8)
		row.Expect("rho_c", point.Density, 1e-8)
	}
}

func TestPressureMaximumGrowsWithTheDifferenceInSize(t *testing.T) {
	previous := 0.0
	for _, heavy := range []string{"butane", "pentane", "hexane", "octane"} {
		highest := 0.0
		for _, point := range must(fluidOf(components("propane", heavy)).CriticalLines())[0] {
			highest = max(highest, point.P)
		}
		if highest <= previous {
			t.Errorf("propane + %s peaks at %g Pa, not above %g Pa", heavy, highest, previous)
		}
		previous = highest
	}
}

func TestCriticalTemperaturesAreThoseOfThePaper(t *testing.T) {
	fluid := fluidOf(components("hexane", "tetradecane"))
	hexane, tetradecane := must(fluid.CriticalPoint([]float64{1, 0})).T, must(fluid.CriticalPoint([]float64{0, 1})).T
	if math.Abs(tetradecane/hexane-1.25) > 0.05 || hexane >= 507.6 { // the paper finds Tc always below the measured one
		t.Errorf("hexane %g K, tetradecane %g K, ratio %g", hexane, tetradecane, tetradecane/hexane)
	}
}

func TestDefaultAttractionIsTakenAtTheCriticalTemperature(t *testing.T) {
	s := must(settings{}.substance(models.Component{Name: "CCC"}))
	if got := must(fluidOf(components("propane")).CriticalPoint([]float64{1})).T; math.Abs(got/s.temperature-1) > 1e-9 {
		t.Errorf("a was taken at %g K, but the critical point is at %g K", s.temperature, got)
	}
}

func TestMatchingReproducesTheMeasuredCriticalTemperatures(t *testing.T) {
	measured := []models.Component{
		{Name: "methane", CriticalTemperature: 190.564}, {Name: "tetradecane", CriticalTemperature: 693},
	}
	for _, component := range measured {
		fluid := fluidOf([]models.Component{component}, option(matchOption, "true"))
		if got := must(fluid.CriticalPoint([]float64{1})).T; math.Abs(got/component.CriticalTemperature-1) > 1e-9 {
			t.Errorf("%s: %.12g K", component.Name, got)
		}
	}
}

// B₁₂ = V̄ + 3(α₁V₂ + α₂V₁)/2 − a₁₂/T follows from the mixing rules.
func TestComputedCrossAttractionEntersTheSecondVirialCoefficient(t *testing.T) {
	const temperature = 298.15
	first := must(settings{}.substance(models.Component{Name: "propane"})).molecule
	second := must(settings{}.substance(models.Component{Name: "octane"})).molecule
	for _, field := range []string{"mf1", "mf2"} {
		options := []models.Option{option(meanFieldOption, field), option(crossOption, "computed")}
		if field == "mf2" {
			options = append(options, option(temperatureOption, "298.15 K"))
		}
		fluid := fluidOf(components("propane", "octane"), options...)
		virial := func(x float64) float64 {
			return must(fluid.SecondVirial(temperature, []float64{x, 1 - x}, nil)) * constants.MolarDensity
		}
		v1, v2 := first.Volume.At(temperature), second.Volume.At(temperature)
		want := (v1+v2)/2 + 1.5*(first.NonSphericity.At(temperature)*v2+second.NonSphericity.At(temperature)*v1) -
			must(settings{stepField: field == "mf1"}.meanField(first, second)).At(temperature)/temperature
		if got := 2*virial(0.5) - (virial(0)+virial(1))/2; math.Abs(got/want-1) > 1e-10 {
			t.Errorf("%s: B₁₂ = %g Å³, want %g", field, got, want)
		}
	}
}

// The volume and the shape depend on T, and the enthalpy holds their slopes.
func TestEnthalpyIsTheExactSlopeOfTheEnergy(t *testing.T) {
	const density, step = 5000, 1e-2 // mol/m³, K
	fluid, x := fluidOf(components("propane", "tetradecane")), []float64{0.7, 0.3}
	for _, temperature := range []float64{90, 300, 650, 2000} {
		energy := func(at float64) float64 { return must(fluid.State(at, density, x)).Helmholtz }
		state := must(fluid.State(temperature, density, x))
		slope := (energy(temperature+step) - energy(temperature-step)) / (2 * step)
		want := constants.Gas * temperature * (state.Z - 1 - temperature*slope)
		if math.Abs(state.Enthalpy/want-1) > 1e-7 {
			t.Errorf("%g K: H = %.10g J/mol, by differences %.10g", temperature, state.Enthalpy, want)
		}
	}
}

func TestMoleculesOutsideTheTheoryComeWithAWarning(t *testing.T) {
	for name, want := range map[string]int{"methane": 1, "tetradecane": 0, "heneicosane": 1} {
		built := must(Definition.New(components(name), models.Options{option(meanFieldOption, "mf1")}))
		if warnings := built.Specified().Warnings; len(warnings) != want {
			t.Errorf("%s: %q", name, warnings)
		}
	}
}

func TestOtherMoleculesAreRefused(t *testing.T) {
	for _, component := range []models.Component{{Name: "ethanol", SMILES: "CCO"}, {Name: "cyclopentane"}, {Name: "C=C"}} {
		_, err := Definition.New([]models.Component{component}, nil)
		if err == nil || !strings.Contains(err.Error(), "branched alkanes and cyclohexane, not "+component.Name) {
			t.Errorf("%s: %v", component.Name, err)
		}
	}
}

func TestOptionsThatCannotActAreRefused(t *testing.T) {
	for want, options := range map[string]models.Options{
		"neither critical":  {option(temperatureOption, "warm")},
		"from 100 K":        {option(temperatureOption, "25")},
		"constants of mf1":  {option(temperatureOption, "300"), option(meanFieldOption, "mf1")},
		"match_tc sets a":   {option(temperatureOption, "300"), option(matchOption, "true")},
		"propane is not kn": {option(matchOption, "true")},
	} {
		_, err := Definition.New(components("propane"), options)
		problem, isOption := errors.AsType[*models.OptionError](err)
		if !isOption || !strings.Contains(problem.Problem, want) {
			t.Errorf("%v: got %v, want %q", options, err, want)
		}
	}
}
