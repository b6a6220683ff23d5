package fit

import (
	"fmt"
	"math"
	"sync"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/models"
	"github.com/thermofit/thermofit/phase"
)

// fluids is made on first use, since its kinds refer back to it.
var fluids struct {
	sync.Once
	*family
}

// fluidFamily is the family of equations of state.
func fluidFamily() *family {
	fluids.Do(func() { fluids.family = newFluidFamily() })
	return fluids.family
}

func newFluidFamily() *family {
	return &family{
		description: "an equation of state", alternative: "another model",
		kinds: map[datasets.Kind]kind{
			datasets.VLE:                {choose: fluidVLEKind},
			datasets.ExcessGibbs:        excessKind(datasets.GibbsEnergy),
			datasets.ExcessEnthalpy:     mixingKind(datasets.Enthalpy, phase.MixingEnthalpy),
			datasets.ExcessHeatCapacity: mixingKind(datasets.HeatCapacity, phase.MixingHeatCapacity),
			datasets.ExcessVolume:       mixingKind(datasets.Volume, phase.MixingVolume),
			datasets.Volumetric:         densityKind,
			datasets.Henry:              henryKind,
			datasets.Azeotrope:          isothermKind(phase.AzeotropeGoal, datasets.LiquidFraction),
			datasets.VLLE: isothermKind(phase.ThreePhaseGoal,
				datasets.FirstLiquidFraction, datasets.SecondLiquidFraction, datasets.VapourFraction),
			datasets.InfiniteDilution: excessKind(datasets.LimitingActivity),
			datasets.LLE:              {choose: fluidSplitKind},
			datasets.SLE:              {choose: solidKind},
			datasets.Saturation:       saturationKind,
			datasets.Critical:         {choose: criticalKind},
			datasets.Compressibility:  stateKind(datasets.CompressibilityFactor),
			datasets.Virial:           stateKind(datasets.SecondVirial),
		},
		newMixture: newFluid,
		splits:     fluidSplits,
	}
}

func newFluid(s *System, model models.Model, _ []phase.VapourPressure) (phase.Mixture, error) {
	if s.Vapour != "" || s.EndPoints {
		return nil, fmt.Errorf("%s is an equation of state, which computes its own vapour and vapour pressures; "+
			"leave out the options vapour and vapour_pressure", s.Model.Name)
	}
	return phase.NewFluid(model.(models.Helmholtz)), nil
}

// fluidSplits tests the liquid of a row just above its bubble pressure, where it
// can only split into liquids. Under high pressure a binary's second phase may itself be a
// liquid, so its liquid counts as split only if it boils at a three-phase state.
func fluidSplits(mixture phase.Mixture, r *row) bool {
	const compression = 1.02
	fluid := mixture.(*phase.Fluid)
	if len(r.x) == 2 && r.P >= densePressure {
		var state phase.Coexistence
		measured := phase.Measurement{T: r.T, P: r.P, X: [2]float64{r.x[0], math.NaN()}}
		return fluid.Binary(0, 1).Nearest(phase.BubblePressureGoal, &measured, &state, nil) == nil && state.Phases == 3
	}
	bubble, err := fluid.BubblePressure(r.T, r.x)
	if err != nil {
		return false
	}
	stability, err := fluid.Stability(r.T, compression*bubble.P, r.x)
	return err == nil && !stability.Stable
}
