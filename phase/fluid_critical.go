package phase

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/thermofit/thermofit/internal/physics/constants"
	"github.com/thermofit/thermofit/phase/internal/helmholtz"
)

// CriticalPoint is a state at which two phases become one.
type CriticalPoint struct {
	T, P    float64   // K, Pa
	Density float64   // mol/m³
	X       []float64 // mole fractions of all components
}

// CriticalSlopes holds the derivatives of a critical point by the parameters, at
// constant composition. The zero value is ready for use.
type CriticalSlopes struct{ T, P, Density Slope }

var errManyComponents = fmt.Errorf("%w: critical points are found for one or two components", ErrInvalidState)

// CriticalPoint returns the gas–liquid critical point of one component or of a
// mixture of two. That of a mixture is the first of its composition on the line
// from the less volatile component, or else on that from the other. Its pressure
// is positive, but it may be metastable; [Fluid.CriticalLines] leaves those out.
func (f *Fluid) CriticalPoint(x []float64) (CriticalPoint, error) {
	point := CriticalPoint{X: slices.Clone(x)}
	if err := f.Critical(&point, nil); err != nil {
		return CriticalPoint{}, err
	}
	return point, nil
}

// Critical is [Fluid.CriticalPoint] for loops. It reads X from point, takes T
// and the density as a guess if they are filled, and writes the solution over it.
func (f *Fluid) Critical(point *CriticalPoint, slopes *CriticalSlopes) error {
	if !validState(1, point.X, len(f.pure)) {
		return ErrInvalidState
	}
	component, alone := onlyComponent(point.X)
	if !alone {
		return f.binaryCritical(point, slopes)
	}
	e := &f.pure[component].engine
	state, found := e.refineCritical(point.T, point.Density/constants.MolarDensity)
	if !found {
		var err error
		state, err = f.pureCritical(component)
		if err != nil {
			return err
		}
	}
	state.writeTo(point)
	if slopes != nil {
		e.differentiateCritical(state, slopes)
	}
	return nil
}

// criticalState is a critical point in K, Pa and molecules/Å³.
type criticalState struct{ temperature, pressure, density float64 }

func (s criticalState) writeTo(point *CriticalPoint) {
	point.T, point.P, point.Density = s.temperature, s.pressure, s.density*constants.MolarDensity
}

// pureCritical returns a component's critical point, found once for each set of parameters.
func (f *Fluid) pureCritical(component int) (criticalState, error) {
	pure := &f.pure[component]
	if !pure.critical.known {
		start := cmp.Or(f.model.Specified().Components[component].CriticalTemperature, 400)
		pure.critical.criticalState, pure.critical.err = pure.findCritical(start)
		pure.critical.known = true
	}
	return pure.critical.criticalState, pure.critical.err
}

var errNoCriticalPoint = fmt.Errorf("%w: the fluid has no gas–liquid critical point", ErrNoSolution)

// findCritical closes in on the highest temperature at which the isotherm has a
// loop, until Newton's method from its softest state converges inside the bracket.
func (e *engine) findCritical(temperature float64) (criticalState, error) {
	const coldest, hottest = 1e-3, 1e6 // K
	below, above := 0.0, math.Inf(1)
	for temperature > coldest && temperature < hottest && above > below*(1+1e-9) {
		softest := e.isotherm(temperature, nil).leastStiff()
		if softest.stiffness > 0 {
			above = temperature
		} else {
			below = temperature
		}
		if math.Abs(softest.stiffness) < 0.5 || above < 1.05*below {
			state, found := e.refineCritical(temperature, softest.density)
			if found && state.temperature > below*(1-1e-9) && state.temperature < above*(1+1e-9) {
				return state, nil
			}
		}
		switch {
		case below == 0:
			temperature /= 1.5
		case math.IsInf(above, 1):
			temperature *= 1.5
		default:
			temperature = math.Sqrt(below * above)
		}
	}
	return criticalState{}, errNoCriticalPoint
}

// leastStiff returns the state with the least ∂p/∂ρ, short of a liquid's density.
func (t isotherm) leastStiff() sample {
	previous := t.at(0)
	least := t.at(t.packings.grid[0] / previous.volume)
	for i := 0; t.packings.grid[i] < t.packings.densestCritical; i++ {
		next := t.at(t.packings.grid[i] / previous.volume)
		if dip := t.softest(&previous, &next); dip.stiffness < least.stiffness {
			least = dip
		}
		previous = next
	}
	return least
}

// criticalJacobian holds the outputs of the kernel Critical.
type criticalJacobian struct {
	volume float64
	p      [4]float64 // p and its derivatives by ρ
	byT    [3]float64 // of the first three
}

func (e *engine) criticalJacobian(temperature, density float64) criticalJacobian {
	outputs := e.run(helmholtz.Critical, temperature, nil, density)
	return criticalJacobian{outputs[0], [4]float64(outputs[1:]), [3]float64(outputs[5:])}
}

// restore returns the changes of T and ρ that cancel the given p′ and p″.
func (j *criticalJacobian) restore(stiffness, curvature float64) (temperature, density float64) {
	inverse := 1 / (j.byT[1]*j.p[3] - j.p[2]*j.byT[2])
	return (j.p[2]*curvature - j.p[3]*stiffness) * inverse, (j.byT[2]*stiffness - j.byT[1]*curvature) * inverse
}

// refineCritical is Newton's method for p′ = p″ = 0.
func (e *engine) refineCritical(temperature, density float64) (criticalState, bool) {
	for i := 0; i < 30 && temperature > 0 && density > 0; i++ {
		j := e.criticalJacobian(temperature, density)
		if !(j.volume*density < e.packings.densestCritical) {
			break
		}
		deltaT, deltaDensity := j.restore(j.p[1], j.p[2])
		size := math.Abs(deltaT/temperature) + math.Abs(deltaDensity/density)
		if size < 1e-8 {
			pressure := (j.p[0] + j.byT[0]*deltaT) * pascals(temperature+deltaT)
			// At a gas–liquid critical point the isotherm rises on both sides, and its loop opens on cooling.
			gasLiquid := pressure > 0 && j.p[3] > 0 && j.byT[1] > 0
			return criticalState{temperature + deltaT, pressure, density + deltaDensity}, gasLiquid
		}
		damping := min(1, 0.3/size)
		temperature, density = temperature+damping*deltaT, density+damping*deltaDensity
	}
	return criticalState{}, false
}

func (e *engine) differentiateCritical(state criticalState, slopes *CriticalSlopes) {
	j := e.criticalJacobian(state.temperature, state.density)
	rows, width := e.run(helmholtz.CriticalSlopes, state.temperature, nil, state.density), e.variables()
	slopes.reset(e)
	for k, index := range e.subject.Parameters {
		deltaT, deltaDensity := j.restore(rows[width+1+k], rows[2*width+1+k])
		slopes.set(index, state, deltaT, rows[1+k]+j.byT[0]*deltaT, deltaDensity)
	}
}

func (s *CriticalSlopes) reset(e *engine) {
	e.reset(&s.T)
	e.reset(&s.P)
	e.reset(&s.Density)
}

// set takes the slopes of T, p and ρ by one parameter.
func (s *CriticalSlopes) set(parameter int, state criticalState, temperature, pressure, density float64) {
	s.T.Parameters[parameter] = temperature
	s.P.Parameters[parameter] = pressure*pascals(state.temperature) + state.pressure*temperature/state.temperature
	s.Density.Parameters[parameter] = density * constants.MolarDensity
}

// byCriticalTemperature returns the components that are present and have a
// critical point, the least volatile first.
func (f *Fluid) byCriticalTemperature(x []float64) ([]int, error) {
	var components []int
	for i, fraction := range x {
		if _, err := f.pureCritical(i); fraction > 0 && err == nil {
			components = append(components, i)
		}
	}
	if components == nil {
		return nil, errNoCriticalPoint
	}
	slices.SortStableFunc(components, func(i, j int) int {
		return cmp.Compare(f.pure[j].critical.temperature, f.pure[i].critical.temperature)
	})
	return components, nil
}
