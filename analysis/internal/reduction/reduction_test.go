package reduction

import (
	"errors"
	"math"
	"strings"
	"testing"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/models/nrtl"
	"github.com/thermofit/thermofit/phase"
)

func bundled(t *testing.T, name string) (*datasets.Dataset, Basis) {
	t.Helper()
	sets, err := datasets.Load("bundled:mixtures/"+name+"*.csv", datasets.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return sets[0], Basis{Compounds: datasets.BundledCompounds().All()}
}

// The rows are replaced by a model's own bubble points, whose G^E is known.
func TestReductionRecoversTheGibbsEnergyOfAModel(t *testing.T) {
	for _, name := range []string{"ethanol+water_vle_101kPa", "chloroform+methanol+benzene_vle"} {
		for _, vapour := range []phase.Vapour{phase.IdealVapour, phase.VirialVapour} {
			set, basis := bundled(t, name)
			basis.Vapour = vapour
			system := fit.System{Model: nrtl.Definition, Vapour: vapour}
			for _, component := range set.Components {
				compound, _ := datasets.BundledCompounds().Find(component)
				system.Compounds = append(system.Compounds, compound)
			}
			problem := fit.Problem{Systems: []fit.System{system}, Starts: 1, FixTemperatureTerms: true}
			problem.Systems[0].Data = []*datasets.Dataset{set}
			fitted, err := problem.Solve(t.Context())
			if err != nil {
				t.Fatal(err)
			}
			overwrite(t, set, fitted.Systems[0].Mixture)
			derived, err := ExcessGibbs(set, basis)
			if err != nil {
				t.Fatal(err)
			}
			system.Data = []*datasets.Dataset{derived}
			compared, err := (&fit.Problem{Systems: []fit.System{system}, Inherited: fitted.Settings()}).Compare()
			if err != nil {
				t.Fatal(err)
			}
			found := compared.Deviations[0]
			if found.Property != datasets.GibbsEnergy || found.Points < 15 || !(found.AAD < 1e-8) {
				t.Errorf("%s, %s vapour: %+v", name, vapour, found)
			}
		}
	}
}

func overwrite(t *testing.T, set *datasets.Dataset, mixture phase.Mixture) {
	t.Helper()
	for row := range set.Len() {
		x := make([]float64, len(set.Components))
		for i := range x {
			x[i] = value(set, datasets.LiquidFraction, i, row)
		}
		point, err := mixture.BubblePressure(value(set, datasets.Temperature, 0, row), x)
		if err != nil {
			t.Fatal(err)
		}
		set.Column(datasets.Pressure, 0).Values[row] = point.P
		for i, y := range point.Y {
			set.Column(datasets.VapourFraction, i).Values[row] = y
		}
	}
}

func TestDerivedDataAreLabelledAndKeepTheirLines(t *testing.T) {
	set, basis := bundled(t, "1-propanol+water_vle_100kPa")
	derived, err := ExcessGibbs(set, basis)
	if err != nil {
		t.Fatal(err)
	}
	if !derived.Derived || set.Derived ||
		!strings.HasPrefix(derived.Source.Notes[len(derived.Source.Notes)-1], "G^E is derived, not measured") {
		t.Errorf("the labels are %v and %q", derived.Derived, derived.Source.Notes)
	}
	if derived.Len() != set.Len()-2 || derived.Line(0) != set.Line(1) || set.Column(datasets.VapourFraction, 0) == nil {
		t.Errorf("%d rows from line %d; want all but the pure ends, and the original intact", derived.Len(), derived.Line(0))
	}
}

func TestEndPointsGiveAPureLiquidUnitActivity(t *testing.T) {
	set, basis := bundled(t, "1-propanol+water_vle_100kPa")
	basis.EndPoints = true
	states, err := States(set, basis)
	if err != nil {
		t.Fatal(err)
	}
	water, propanol := states[0].LogGamma[1], states[len(states)-1].LogGamma[0]
	if !(math.Abs(water)+math.Abs(propanol) < 1e-12) {
		t.Errorf("ln γ of the pure liquids is %g and %g", water, propanol)
	}
}

func TestWhatCannotBeReducedSaysWhy(t *testing.T) {
	set, basis := bundled(t, "methanol+aniline_vle_293K")
	if _, err := ExcessGibbs(set, basis); !errors.Is(err, ErrNoVapour) {
		t.Errorf("P-x data: %v", err)
	}
	if _, err := States(set, Basis{}); err == nil || !strings.Contains(err.Error(), "no vapour pressure is known for") {
		t.Errorf("unknown compounds: %v", err)
	}
}
