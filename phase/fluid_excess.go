package phase

import (
	"errors"
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/thermofit/thermofit/internal/numeric/finite"
	"github.com/thermofit/thermofit/internal/physics/constants"
	"github.com/thermofit/thermofit/phase/internal/helmholtz"
)

var errNoLiquid = fmt.Errorf(
	"%w: the mixture or one of its components is not a liquid at this temperature and pressure", ErrNoSolution)

// liquidAt returns the liquid, which may be metastable, at a pressure in Pa.
func (e *engine) liquidAt(temperature, pressure float64, x []float64) (sample, error) {
	s, err := e.isotherm(temperature, x).root(pressure/pascals(temperature), LiquidRoot)
	if errors.Is(err, ErrNoSolution) {
		err = errNoLiquid
	}
	return s, err
}

// standardState is a pure liquid, kept because every composition refers to it.
type standardState struct {
	temperature, pressure float64
	sample
	err error
}

func (p *pureFluid) standardAt(temperature, pressure float64) (*sample, error) {
	s := &p.standard
	if s.temperature != temperature || s.pressure != pressure {
		s.temperature, s.pressure = temperature, pressure
		s.sample, s.err = p.liquidAt(temperature, pressure, nil)
	}
	return &s.sample, s.err
}

// LogActivityCoefficients writes ln γ of each component of a liquid, relative to
// the pure liquids at the same T and P. A pressure of 0 is taken as it is, since
// liquids bear it up to about 0.9 of their critical temperature. Above that
// temperature a component is no liquid at any pressure, and there is no γ.
func (f *Fluid) LogActivityCoefficients(temperature, pressure float64, x, logGamma []float64, slopes []Slope) error {
	if !validState(temperature, x, len(f.pure)) || !finite.All(pressure) {
		return ErrInvalidState
	}
	for i := range f.pure {
		if critical, err := f.pureCritical(i); err == nil && temperature >= critical.temperature {
			return errNoLiquid
		}
	}
	mixed, err := f.engineFor(x).liquidAt(temperature, pressure, x)
	if err != nil {
		return err
	}
	liquid := f.workBulk()
	if !liquid.evaluateAt(&f.mixed, temperature, mixed.density, x) {
		return ErrNoSolution
	}
	if slopes != nil {
		liquid.differentiate(&f.mixed, temperature)
	}
	for i := range x {
		pure, err := f.pure[i].standardAt(temperature, pressure)
		if err != nil {
			return err
		}
		logGamma[i] = math.Log(mixed.density/pure.density) + liquid.potentials[i] - pure.residualPotential()
		if slopes != nil {
			f.activitySlope(i, temperature, pressure/pascals(temperature), &slopes[i])
		}
	}
	return nil
}

// activitySlope differentiates ln γ at constant P: the liquid expands by as much
// as restores its pressure.
func (f *Fluid) activitySlope(i int, temperature, pressure float64, slope *Slope) {
	b, pure, last := f.workBulk(), &f.pure[i], len(f.pure)-1
	volume := b.stiffnesses[i] / b.compression // the partial molecular one
	slope.size(len(f.parameters))
	for k := range slope.Parameters {
		slope.Parameters[k] = b.potentialBy(i, k) - volume*b.pressureBy(k)
	}
	slope.T = b.potentialsByT[i] - volume*b.pressureByT - (volume-1/pure.standard.density)*pressure/temperature
	slope.X = b.density * (b.row(i)[0] - b.row(i)[last] - volume*(b.stiffnesses[0]-b.stiffnesses[last]))
	rows := pure.run(helmholtz.IsothermSlopes, temperature, nil, pure.standard.density)
	for k := range pure.variables() {
		*pure.by(slope, k) -= rows[2*k]
	}
}

// ExcessGibbs returns G^E = RT Σ x_i ln γ_i of a liquid in J/mol.
func (f *Fluid) ExcessGibbs(temperature, pressure float64, x []float64) (float64, error) {
	logGamma := make([]float64, len(x))
	if err := f.LogActivityCoefficients(temperature, pressure, x, logGamma, nil); err != nil {
		return 0, err
	}
	return constants.Gas * temperature * floats.Dot(x, logGamma), nil
}

// ExcessEnthalpy returns H^E of a liquid in J/mol. Its slope is by the parameters only.
func (f *Fluid) ExcessEnthalpy(temperature, pressure float64, x []float64, slope *Slope) (float64, error) {
	if !validState(temperature, x, len(f.pure)) || !finite.All(pressure) {
		return 0, ErrInvalidState
	}
	e := f.engineFor(x)
	mixed, err := e.liquidAt(temperature, pressure, x)
	if err != nil {
		return 0, err
	}
	if slope != nil {
		e.reset(slope)
	}
	excess := e.enthalpy(1, temperature, x, &mixed, slope)
	for i, fraction := range x {
		if fraction == 0 {
			continue
		}
		pure, err := f.pure[i].standardAt(temperature, pressure)
		if err != nil {
			return 0, err
		}
		excess += f.pure[i].enthalpy(-fraction, temperature, nil, pure, slope)
	}
	if !finite.All(excess) {
		return 0, ErrNoSolution
	}
	return excess, nil
}

// enthalpy returns an amount times RT (Z − T ∂a/∂T), and adds its derivatives
// by the parameters at constant pressure to a slope.
func (e *engine) enthalpy(amount, temperature float64, x []float64, s *sample, slope *Slope) float64 {
	thermal, z := amount*constants.Gas*temperature, s.pressure/s.density
	row := e.run(helmholtz.EnergySlopes, temperature, x, s.density)
	if slope != nil {
		byDensity := -z/s.density - temperature*row[len(row)-1]
		rows := e.run(helmholtz.IsothermSlopes, temperature, x, s.density)
		for k, index := range e.subject.Parameters {
			deltaDensity := -s.density * s.density * rows[2*k+1] / s.stiffness
			slope.Parameters[index] += thermal * (byDensity*deltaDensity - temperature*row[1+k])
		}
	}
	return thermal * (z - temperature*row[0])
}
