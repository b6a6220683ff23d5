package fit

import (
	"cmp"
	"math"
	"slices"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/internal/numeric/finite"
	"github.com/thermofit/thermofit/internal/physics/constants"
	"github.com/thermofit/thermofit/models"
	"github.com/thermofit/thermofit/phase"
)

// improveStart moves a start of an equation of state to where the data are. By
// corresponding states, multiplying a compound's energies by λ and its volumes by v gives
//
//	P(T) = (λ/v) P₀(T/λ),  ρ(T) = ρ₀(T/λ)/v
//
// so two measurements fix both, whatever shape the other parameters give the fluid.
func (e *evaluator) improveStart(x []float64) {
	l := e.layout
	for s, system := range l.plan.systems {
		if system.isSolution() || len(system.tables) == 0 {
			continue
		}
		for component := range system.Compounds {
			places, scale := l.scalable(s, system.Compounds[component].Name)
			if places == nil {
				continue
			}
			e.moveTo(x)
			if e.atGivenStart(places) {
				continue
			}
			fluid := e.systems[s].blocks[0].mixture.(*phase.Fluid)
			if !scale.match(fluid, component, system.landmarks(component)) {
				continue
			}
			values := slices.Clone(e.values)
			for _, place := range places {
				p := &l.parameters[place]
				values[place] *= math.Pow(scale.energy, float64(p.EnergyPower)) * math.Pow(scale.volume, float64(p.LengthPower)/3)
			}
			copy(x, l.toCoordinates(values))
		}
	}
}

// atGivenStart reports whether the parameters are at a start that is more than a guess, which is then respected.
func (e *evaluator) atGivenStart(places []int) bool {
	given := false
	for _, place := range places {
		p := &e.layout.parameters[place]
		given = given || p.known
		if math.Abs(e.values[place]-p.value) > 1e-12*math.Abs(p.value) {
			return false
		}
	}
	return given
}

// scaling holds λ and v. One that no free parameter can bring about stays 1.
type scaling struct {
	energy, volume         float64
	energyFree, volumeFree bool
}

// scalable returns the places of a compound's free parameters that have dimensions.
func (l *layout) scalable(system int, compound string) ([]int, scaling) {
	var places []int
	s := scaling{energy: 1, volume: 1}
	for _, place := range l.places[system] {
		p := &l.parameters[place]
		own := len(p.Compounds) == 1 && p.Compounds[0] == compound
		if p.free && own && (p.EnergyPower != 0 || p.LengthPower != 0) {
			places = append(places, place)
			s.energyFree, s.volumeFree = s.energyFree || p.EnergyPower != 0, s.volumeFree || isSize(p.Parameter)
		}
	}
	return places, s
}

// isSize reports whether a parameter sets the size of a molecule, as σ and a cubic's Pc
// do. A volume translation has the dimension of one, but only shifts it.
func isSize(p *models.Parameter) bool {
	return p.LengthPower == 1 || p.LengthPower != 0 && (p.Logarithmic || p.Bounds.Min > 0)
}

// reading is a measured value at a temperature.
type reading struct{ temperature, value float64 }

// landmarks are what is known of a pure compound, in SI units; 0 where nothing is.
type landmarks struct {
	criticalTemperature, criticalPressure, criticalVolume float64
	pressure, density                                     reading // of the saturated liquid, in the middle of the data
	hottest                                               float64 // the highest temperature of a saturated liquid
}

// landmarks takes them from the data that are fitted, or else from the compound's constants.
func (s *plannedSystem) landmarks(component int) landmarks {
	readings := map[datasets.Quantity][]reading{}
	compound := s.Compounds[component]
	var marks landmarks
	for _, t := range s.tables {
		for i := range t.rows {
			r := &t.rows[i]
			if r.x == nil || r.x[component] != 1 {
				continue
			}
			for _, observed := range t.observed(r) {
				if observed.weight > 0 && observed.measured > 0 {
					readings[observed.quantity] = append(readings[observed.quantity], reading{r.T, observed.measured})
				}
			}
			if t.data.Kind == datasets.Volumetric && r.fitted && isLiquidLike(r, t.observed(r)[0].measured) {
				liquid := reading{r.T, t.observed(r)[0].measured}
				readings[datasets.LiquidDensity] = append(readings[datasets.LiquidDensity], liquid)
			}
			if r.fitted && r.T > marks.hottest && (t.data.Kind == datasets.Saturation || t.data.Kind == datasets.VLE) {
				marks.hottest = r.T
			}
		}
	}
	median := func(quantity datasets.Quantity) reading {
		all := readings[quantity]
		if all == nil {
			return reading{}
		}
		slices.SortFunc(all, func(a, b reading) int { return cmp.Compare(a.value, b.value) })
		return all[len(all)/2]
	}
	marks.pressure, marks.density = median(datasets.Pressure), median(datasets.LiquidDensity)
	marks.criticalTemperature = cmp.Or(median(datasets.CriticalTemperature).value, compound.CriticalTemperature)
	marks.criticalPressure = cmp.Or(median(datasets.CriticalPressure).value, compound.CriticalPressure)
	marks.criticalVolume = cmp.Or(median(datasets.CriticalVolume).value, compound.CriticalVolume)
	return marks
}

// isLiquidLike reports whether a density is ten times that of the ideal gas, as a saturated liquid's is.
func isLiquidLike(r *row, density float64) bool {
	return density*constants.Gas*r.T > 10*max(r.liquidPressure(), 1e5)
}

// match finds λ and v for a fluid, and reports false if nothing tells them.
func (s *scaling) match(fluid *phase.Fluid, component int, marks landmarks) bool {
	const rounds, headroom = 4, 1.02
	x := make([]float64, len(fluid.Model().Specified().Components))
	x[component] = 1
	critical, err := fluid.CriticalPoint(x)
	temperature := max(cmp.Or(marks.criticalTemperature, marks.hottest/0.8), headroom*marks.hottest)
	if err != nil || temperature == 0 {
		return false
	}
	s.setEnergy(temperature / critical.T)
	if marks.criticalPressure > 0 {
		s.setVolume(s.energy * critical.P / marks.criticalPressure)
	} else if marks.criticalVolume > 0 {
		s.setVolume(marks.criticalVolume * critical.Density)
	}
	var slopes phase.SaturationSlopes
	for range rounds {
		if point, err := fluid.Saturation(component, marks.density.temperature/s.energy); err == nil {
			s.setVolume(point.LiquidDensity / marks.density.value)
		}
		point := phase.Saturation{T: marks.pressure.temperature / s.energy}
		if fluid.Saturate(component, &point, &slopes) == nil {
			// A step of Newton's method in λ, in which ln P is nearly straight.
			misfit := math.Log(s.energy / s.volume * point.P / marks.pressure.value)
			deltaEnergy := misfit / (slopes.P.T*point.T/point.P - 1)
			s.setEnergy(max(s.energy*(1+min(max(deltaEnergy, -0.5), 1)), headroom*marks.hottest/critical.T))
		}
	}
	return finite.All(s.energy + s.volume)
}

func (s *scaling) setEnergy(factor float64) {
	if s.energyFree {
		s.energy = factor
	}
}

func (s *scaling) setVolume(factor float64) {
	if s.volumeFree {
		s.volume = factor
	}
}
