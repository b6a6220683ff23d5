package cubic_test

import (
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/internal/physics/constants"
	"github.com/thermofit/thermofit/models"
	"github.com/thermofit/thermofit/models/cubic"
	"github.com/thermofit/thermofit/phase"
)

func bundled(names ...string) (components []models.Component) {
	for _, name := range names {
		components = append(components, fit.Component(solved(datasets.BundledCompounds().Find(name))))
	}
	return components
}

func twuWith(mixing string) models.Options {
	return models.Options{{Name: "alpha", Value: "twu"}, {Name: "mixing", Value: mixing}}
}

func defaultOf(model models.Model, name string) float64 {
	return model.Specified().Parameters[model.Specified().Index(name)].Value
}

// expectConsistent checks Twu's α by differences, from 0.2 to 20 times the critical temperature.
func expectConsistent(t *testing.T, name string, l, m, n float64) {
	t.Helper()
	alpha := func(reduced float64) float64 {
		return math.Pow(reduced, n*(m-1)) * math.Exp(l*(1-math.Pow(reduced, m*n)))
	}
	for reduced := 0.2; reduced < 20 && alpha(reduced) > 1e-200; reduced *= 1.05 {
		below, at, above := alpha(0.99*reduced), alpha(reduced), alpha(1.01*reduced)
		if !(above > 0 && above < at && below+above > 2*at) {
			t.Fatalf("%s: with L, M, N = %g, %g, %g, α is not positive, falling and convex at Tr = %g", name, l, m, n, reduced)
		}
	}
}

func TestTwusAlphaIsConsistentInEveryCornerOfItsBounds(t *testing.T) {
	for _, component := range bundled("hexane", "ethanol", "water", "methane") {
		model := solved(cubic.PengRobinson.New([]models.Component{component}, twuWith("classic"))).Specified()
		values := func(name string) []float64 {
			p := model.Parameters[model.Index(name)]
			if p.Value < p.Bounds.Min || p.Value > p.Bounds.Max {
				t.Errorf("%s is outside its bounds: %+v", p.Name, p)
			}
			return []float64{p.Bounds.Min, p.Value, p.Bounds.Max}
		}
		for _, l := range values("*.L") {
			for _, m := range values("*.M") {
				for _, n := range values("*.N") {
					expectConsistent(t, component.Name, l, m, n)
				}
			}
		}
	}
}

// pressureDeviation returns the mean relative deviation from a compound's vapour-pressure
// equation, between 1 kPa and 0.9 Tc, or NaN if the equation does not cover that.
func pressureDeviation(fluid *phase.Fluid, c *models.Component) float64 {
	var sum, count float64
	for share := 0.4; share < 0.91; share += 0.05 {
		temperature, v := share*c.CriticalTemperature, &c.VapourPressure
		covered := temperature >= v.MinTemperature && (v.MaxTemperature == 0 || temperature <= v.MaxTemperature)
		if want, _ := v.At(temperature); covered && want > 1000 {
			sum, count = sum+math.Abs(solved(fluid.Saturation(0, temperature)).P/want-1), count+1
		}
	}
	return sum / count
}

func TestDefaultsFollowTheVapourPressureAndTheLiquidVolume(t *testing.T) {
	for _, c := range []struct {
		definition *models.Definition
		options    models.Options
		tolerance  float64
	}{{cubic.PengRobinson, twuWith("classic"), 0.015}, {cubic.SRK, twuWith("classic"), 0.015}, {cubic.CPA, nil, 0.025}} {
		for _, component := range bundled("water", "methanol", "ethanol", "hexane", "benzene", "2-butanone") {
			fluid := fluidOf(t, solved(c.definition.New([]models.Component{component}, c.options)), nil)
			if deviation := pressureDeviation(fluid, &component); !(deviation < c.tolerance) {
				t.Errorf("%s of %s: the vapour pressure is %.2f %% off", c.definition.Name, component.Name, 100*deviation)
			}
			if got := 1 / solved(fluid.Saturation(0, 298.15)).LiquidDensity; math.Abs(got/component.LiquidVolume-1) > 1e-4 {
				t.Errorf("%s of %s: the volume is %g, want %g", c.definition.Name, component.Name, got, component.LiquidVolume)
			}
		}
	}
}

func TestCPAsMatchedWaterAndMethanolAreNearThePublishedOnes(t *testing.T) {
	model := solved(cubic.CPA.New(bundled("water", "methanol"), nil))
	for _, name := range []string{"water", "methanol"} {
		for i, symbol := range []string{".a0", ".b"} {
			if got, want := defaultOf(model, name+symbol), cpaConstants[name][i]; math.Abs(got/want-1) > 0.04 {
				t.Errorf("%s%s = %g, and the published value is %g", name, symbol, got, want)
			}
		}
	}
}

func TestAConstantThatIsNotKnownIsAGuessToBeFitted(t *testing.T) {
	for _, definition := range []*models.Definition{cubic.PengRobinson, cubic.CPA} {
		model := solved(definition.New(append(bundled("hexane"), models.Component{Name: "new"}), nil))
		guesses := 0
		for _, p := range model.Specified().Parameters {
			if p.Guess && (!p.Fitted || p.Compounds[0] != "new") {
				t.Errorf("%s: %+v", definition.Name, p)
			} else if p.Guess {
				guesses++
			}
		}
		if guesses != 3 {
			t.Errorf("%s has %d guesses, want 3", definition.Name, guesses)
		}
	}
}

func TestDefaultsThatMissTheVapourPressureAreWarnedOf(t *testing.T) {
	components := bundled("hexane", "water")
	if warnings := solved(cubic.SRK.New(components, twuWith("classic"))).Specified().Warnings; warnings != nil {
		t.Errorf("the bundled constants give %q", warnings)
	}
	components[0].CriticalPressure *= 2
	warnings := solved(cubic.SRK.New(components, twuWith("classic"))).Specified().Warnings
	if len(warnings) != 1 || !strings.Contains(warnings[0], "of hexane miss") {
		t.Errorf("twice the critical pressure gives %q", warnings)
	}
}

func TestAFitMovesTheTranslationOnlyIfItHasDensities(t *testing.T) {
	below := solved(datasets.ParseRange("Tr", "0.5", "0.9"))
	system := fit.System{
		Model: cubic.SRK, Options: twuWith("classic"),
		Compounds: []datasets.Compound{solved(datasets.BundledCompounds().Find("hexane"))},
		Data:      solved(datasets.Load("bundled:pure/hexane_*", datasets.Options{Where: []datasets.Range{below}})),
	}
	matched := defaultOf(solved(cubic.SRK.New(bundled("hexane"), system.Options)), "*.c")
	properties := []datasets.Quantity{datasets.Pressure, datasets.LiquidDensity}
	for count, moves := range map[int]bool{1: false, 2: true} {
		problem := fit.Problem{Systems: []fit.System{system}, Properties: properties[:count]}
		result := solved(problem.Solve(t.Context()))
		if got := result.Parameter("hexane.c").Value; (got != matched) != moves {
			t.Errorf("fitted to %v, c went from %g to %g", problem.Properties, matched, got)
		}
		value := func(symbol string) float64 { return result.Parameter("hexane." + symbol).Value }
		expectConsistent(t, "hexane", value("L"), value("M"), value("N"))
	}
}

func TestTheTranslationMovesEveryVolumeAndNoEquilibrium(t *testing.T) {
	model := solved(cubic.PengRobinson.New(bundled("propane", "hexane"), nil))
	plain := solved(fluidOf(t, model, nil).BubblePressure(350, binary(0.25)))
	moved := solved(fluidOf(t, model, named{"propane.c": -4, "hexane.c": 8}).BubblePressure(350, binary(0.25)))
	shift := 1e6 * (1/plain.LiquidDensity - 1/moved.LiquidDensity)
	if math.Abs(moved.P/plain.P-1) > 1e-9 || math.Abs(moved.Y[0]-plain.Y[0]) > 1e-9 || math.Abs(shift-5) > 1e-6 {
		t.Errorf("%+v became %+v", plain, moved)
	}
}

// The pressure is written out here from the published rules, apart from the model's Helmholtz energy.
func TestTheRulesFromExcessEnergiesGiveThePublishedPressure(t *testing.T) {
	const temperature, volume, x1, x2, l = 420.0, 1.2e-4, 0.3, 0.7, 0.04
	components := []models.Component{teqpComponent("CO2"), teqpComponent("methanol")}
	thermal, tau12, tau21, shifts := constants.Gas*temperature, 0.2-300/temperature, -0.5+90/temperature, []float64{-1, 9}
	var a, b, v [2]float64
	values := named{"a_12": 0.2, "b_12": -300, "a_21": -0.5, "b_21": 90, "l_ij": l}
	for i, c := range components {
		twu, reduced := twuConstants["PR "+c.Name], temperature/c.CriticalTemperature
		alpha := math.Pow(reduced, twu[2]*(twu[1]-1)) * math.Exp(twu[0]*(1-math.Pow(reduced, twu[1]*twu[2])))
		critical := constants.Gas * c.CriticalTemperature
		a[i] = 0.457235529 * critical * critical / c.CriticalPressure * alpha
		b[i] = 0.0777960739 * constants.Gas * c.CriticalTemperature / c.CriticalPressure
		v[i] = b[i] - shifts[i]*1e-6
		values[c.Name+".L"], values[c.Name+".M"], values[c.Name+".N"], values[c.Name+".c"] = twu[0], twu[1], twu[2], shifts[i]
	}
	share, g12, g21 := x1*v[0]/(x1*v[0]+x2*v[1]), math.Exp(-0.3*tau12), math.Exp(-0.3*tau21)
	for mixing, energy := range map[string]float64{
		"wilson": -x1*math.Log(share+(1-share)*math.Exp(tau12)) - x2*math.Log(1-share+share*math.Exp(tau21)),
		"nrtl":   x1 * x2 * (tau21*g21/(x1+x2*g21) + tau12*g12/(x2+x1*g12)),
	} {
		unlike := (1 - l) * math.Pow((math.Pow(b[0], 2.0/3)+math.Pow(b[1], 2.0/3))/2, 1.5)
		covolume := x1*x1*b[0] + 2*x1*x2*unlike + x2*x2*b[1]
		attraction := covolume * (x1*a[0]/b[0] + x2*a[1]/b[1] - energy*thermal*math.Sqrt2/math.Log(1+math.Sqrt2))
		u := volume + (x1*shifts[0]+x2*shifts[1])*1e-6
		want := thermal/(u-covolume) - attraction/(u*u+2*covolume*u-covolume*covolume)
		fluid := fluidOf(t, solved(cubic.PengRobinson.New(components, twuWith(mixing))), values)
		if got := solved(fluid.State(temperature, 1/volume, binary(x1))).P; math.Abs(got/want-1) > 1e-7 {
			t.Errorf("%s: P = %.10g, want %.10g", mixing, got, want)
		}
	}
}

func TestDefaultsOfEveryBundledCompound(t *testing.T) {
	if os.Getenv("THERMOFIT_FULL") == "" {
		t.Skip("set THERMOFIT_FULL to run this study")
	}
	forms := map[*models.Definition]models.Options{cubic.PengRobinson: twuWith("classic"), cubic.CPA: nil}
	ceilings := map[*models.Definition][2]float64{cubic.PengRobinson: {0.28, 1.45}, cubic.CPA: {0.9, 2.85}}
	for definition, options := range forms {
		var deviations []float64
		for _, compound := range datasets.BundledCompounds().All() {
			c := fit.Component(compound)
			model := solved(definition.New([]models.Component{c}, options))
			if c.CriticalTemperature == 0 || model.Specified().Parameters[1].Guess {
				continue
			}
			if options != nil {
				expectConsistent(t, c.Name, defaultOf(model, "*.L"), defaultOf(model, "*.M"), defaultOf(model, "*.N"))
			}
			if deviation := pressureDeviation(fluidOf(t, model, nil), &c); !math.IsNaN(deviation) {
				deviations = append(deviations, 100*deviation)
			}
		}
		slices.Sort(deviations)
		count := len(deviations)
		median, decile := deviations[count/2], deviations[count*9/10]
		t.Logf("%s, %d compounds: median %.2f %%, ninth decile %.2f %%, worst %.1f %%",
			definition.Name, count, median, decile, deviations[count-1])
		if ceiling := ceilings[definition]; median > ceiling[0] || decile > ceiling[1] {
			t.Errorf("%s is too far from the vapour pressures", definition.Name)
		}
	}
}

func TestCPAKnowsWaterAndMethanolUnderAnyNameAndSMILES(t *testing.T) {
	for name, smiles := range map[string]string{"water": "[OH2]", "methanol": "OC"} {
		respelled := solved(datasets.BundledCompounds().Find(name))
		respelled.Name, respelled.SMILES = "my solvent", smiles
		got := solved(cubic.CPA.New([]models.Component{fit.Component(respelled)}, nil)).Specified().Defaults()
		if want := solved(cubic.CPA.New(bundled(name), nil)).Specified().Defaults(); !slices.Equal(got, want) {
			t.Errorf("%s as %s has the defaults %v, want %v", name, smiles, got, want)
		}
	}
}
