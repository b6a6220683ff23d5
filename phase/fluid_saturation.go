package phase

import (
	"math"

	"github.com/thermofit/thermofit/internal/numeric/elementary"
	"github.com/thermofit/thermofit/internal/numeric/finite"
	"github.com/thermofit/thermofit/internal/numeric/roots"
	"github.com/thermofit/thermofit/internal/physics/constants"
	"github.com/thermofit/thermofit/phase/internal/helmholtz"
)

// Saturation is the liquid and the vapour of a pure compound that coexist.
type Saturation struct {
	T, P                         float64 // K, Pa
	LiquidDensity, VapourDensity float64 // mol/m³
}

// SaturationSlopes holds the derivatives of a [Saturation] by the parameters and
// T. The zero value is ready for use.
type SaturationSlopes struct{ P, LiquidDensity, VapourDensity Slope }

// Saturation returns the coexisting phases of one component at a temperature.
func (f *Fluid) Saturation(component int, temperature float64) (Saturation, error) {
	point := Saturation{T: temperature}
	if err := f.Saturate(component, &point, nil); err != nil {
		return Saturation{}, err
	}
	return point, nil
}

// Saturate is [Fluid.Saturation] for loops. It reads T from point, takes the
// densities as a guess if they are filled, and writes the solution over it.
func (f *Fluid) Saturate(component int, point *Saturation, slopes *SaturationSlopes) error {
	if !f.has(component) || !positive(point.T) {
		return ErrInvalidState
	}
	e := &f.pure[component].engine
	c := coexistence{isotherm: e.isotherm(point.T, nil)}
	const perMole = 1 / constants.MolarDensity
	if !c.refine(point.LiquidDensity*perMole, point.VapourDensity*perMole) {
		if err := c.find(); err != nil {
			return err
		}
	}
	c.writeTo(point)
	if slopes != nil {
		var space [16]float64
		ofLiquid := append(space[:0], e.run(helmholtz.IsothermSlopes, point.T, nil, c.liquid.density)...)
		ofVapour := e.run(helmholtz.IsothermSlopes, point.T, nil, c.vapour.density)
		c.differentiate(e, point.T, ofLiquid, ofVapour, 1, slopes)
	}
	return nil
}

func (c *coexistence) writeTo(point *Saturation) {
	point.P = c.vapour.pressure * pascals(point.T)
	point.LiquidDensity = c.liquid.density * constants.MolarDensity
	point.VapourDensity = c.vapour.density * constants.MolarDensity
}

// coexistence solves p(liquid) = p(vapour) and μ(liquid) = μ(vapour) on an
// isotherm. Of the solved phases only the density, p and ∂p/∂ρ are up to date.
type coexistence struct {
	isotherm
	liquid, vapour sample
}

// refine is Chebyshev's third-order method in the liquid's density and the
// logarithm of the vapour's. It gives up if a phase leaves its limb.
func (c *coexistence) refine(liquidDensity, vapourDensity float64) bool {
	for range mostRefinements {
		if !areApart(liquidDensity, vapourDensity) {
			return false
		}
		c.read(liquidDensity, &c.liquid)
		c.read(vapourDensity, &c.vapour)
		var solved bool
		liquidDensity, vapourDensity, solved = c.advance()
		if solved {
			return true
		}
	}
	return false
}

// mostRefinements limits the steps from a guess.
const mostRefinements = 20

func areApart(liquidDensity, vapourDensity float64) bool {
	return liquidDensity > 1.001*vapourDensity && vapourDensity > 0
}

// advance takes one step from phases that have been read. It returns the densities
// to read next, which are 0 if a phase has left its limb, or else leaves the phases solved.
func (c *coexistence) advance() (liquidDensity, vapourDensity float64, solved bool) {
	if !c.isLiquid(&c.liquid) || !c.isVapour(&c.vapour) {
		return 0, 0, false
	}
	liquidStep, vapourStep, last := c.step()
	if last {
		c.liquid.move(liquidStep)
		c.vapour.move(vapourStep * (1 + vapourStep/2*(1+vapourStep/3)))
		return 0, 0, true
	}
	packing := c.liquid.packing()
	change := min(max(liquidStep, -0.15)*packing, c.packings.stride(packing)) / c.liquid.volume
	return c.liquid.density + change, c.vapour.density * elementary.Exp(min(vapourStep, 10)), false
}

// step returns the relative changes of both densities, and whether they leave no error to speak of.
func (c *coexistence) step() (liquidStep, vapourStep float64, last bool) {
	l, v := &c.liquid, &c.vapour
	perGap := 1 / (l.density - v.density)
	liquidCompressibility, vapourCompressibility := 1/l.stiffness, 1/v.stiffness // ∂ρ/∂p
	// balance returns the relative steps that remove differences in p and μ, to first order.
	balance := func(pressure, potential float64) (liquid, vapour float64) {
		shift := (v.density*potential - pressure) * perGap
		return shift * liquidCompressibility, (shift + potential) * vapourCompressibility
	}
	potential := elementary.Log(l.density/v.density) + l.residualPotential() - v.residualPotential()
	liquidStep, vapourStep = balance(l.pressure-v.pressure, potential)

	// Newton's step leaves differences of second order, which a correction removes.
	liquidCurvature, vapourCurvature := l.density*l.curvature, v.density*v.curvature
	liquidSquare, vapourSquare := liquidStep*liquidStep/2, vapourStep*vapourStep/2
	liquidCorrection, vapourCorrection := balance(
		l.density*liquidCurvature*liquidSquare-v.density*(v.stiffness+vapourCurvature)*vapourSquare,
		(liquidCurvature-l.stiffness)*liquidSquare-vapourCurvature*vapourSquare)
	size := math.Abs(liquidStep) + math.Abs(vapourStep)
	correction := math.Abs(liquidCorrection) + math.Abs(vapourCorrection)
	if math.Abs(liquidCorrection) < 0.4*math.Abs(liquidStep) || correction < 0.1*size && size < 0.1 {
		liquidStep, vapourStep = liquidStep+liquidCorrection, vapourStep+vapourCorrection
	}
	return liquidStep, vapourStep, leavesNoError(size, correction, l.density*perGap)
}

// leavesNoError reports whether the terms of third order after a corrected step are negligible.
// Each order is smaller than the one before by a ratio that is estimated twice: as the step over
// a quarter of the relative gap between the phases, and as twice the correction over the step.
func leavesNoError(size, correction, perRelativeGap float64) bool {
	const tolerance = 1e-11
	ratio := 4 * size * perRelativeGap
	return size*ratio*ratio < tolerance && 4*correction*correction <= tolerance*size
}

// move changes the density by a small relative step, and p and its slope with it.
func (s *sample) move(relative float64) {
	step := relative * s.density
	s.density += step
	s.pressure += step * (s.stiffness + step*s.curvature/2)
	s.stiffness += step * s.curvature
}

// find needs no guess. Away from the critical point a liquid under no pressure
// and its ideal vapour are a good one; otherwise the spinodals enclose the answer.
func (c *coexistence) find() error {
	if liquid, found := c.quickLiquid(0); found && c.refine(liquid.density, math.Exp(liquid.potential())) {
		return nil
	}
	vapour, liquid, err := c.limbs()
	if err != nil {
		return err
	}
	if liquid.low.density == 0 {
		return ErrSupercritical
	}
	// Towards the critical point the phases lie √3 times as far apart as the spinodals.
	centre, width := (liquid.low.density+vapour.high.density)/2, liquid.low.density-vapour.high.density
	dense, light := centre+math.Sqrt(3)*width/2, centre-math.Sqrt(3)*width/2
	if width < criticalWidth*centre {
		c.liquid, c.vapour = c.at(dense), c.at(light)
		return nil
	}
	if c.refine(dense, light) && c.vapour.density < vapour.high.density && c.liquid.density > liquid.low.density {
		return nil
	}
	return c.bracket(&vapour, &liquid)
}

// bracket is the slow and sure way: μ(liquid) − μ(vapour) falls as the pressure rises.
func (c *coexistence) bracket(vapour, liquid *limb) error {
	const leastPressure = 1e-280
	least, most := max(liquid.low.pressure, leastPressure), min(vapour.high.pressure, liquid.high.pressure)
	if !(least < most) {
		return ErrNoSolution
	}
	imbalance := func(logPressure float64) (_ float64, err error) {
		pressure := min(max(math.Exp(logPressure), least), most)
		c.liquid, err = c.onLimb(liquid, pressure)
		if err == nil {
			c.vapour, err = c.onLimb(vapour, pressure)
		}
		return c.liquid.potential() - c.vapour.potential(), err
	}
	ends := [2]roots.Point{{X: math.Log(least)}, {X: math.Log(most)}}
	for i := range ends {
		var err error
		ends[i].F, err = imbalance(ends[i].X)
		if err != nil {
			return err
		}
	}
	if !(ends[0].F >= 0 && ends[1].F <= 0) {
		return ErrNoSolution
	}
	root, err := roots.Between(imbalance, ends[0], ends[1], 1e-14)
	if err == nil {
		_, err = imbalance(root.X)
	}
	return err
}

// differentiate uses dp (1/ρ_V − 1/ρ_L) = ∂a_L − ∂a_V, which is Clapeyron's
// equation for any variable, and dp = p′ dρ + ρ² ∂a′ in each phase.
// It takes the outputs of the kernel IsothermSlopes for both phases, which lie a stride apart.
func (c *coexistence) differentiate(
	e *engine, temperature float64, ofLiquid, ofVapour []float64, stride int, slopes *SaturationSlopes,
) {
	l, v := &c.liquid, &c.vapour
	e.reset(&slopes.P)
	e.reset(&slopes.LiquidDensity)
	e.reset(&slopes.VapourDensity)
	perVolume, thermal := l.density*v.density/(l.density-v.density), pascals(temperature)
	liquidCompressibility, vapourCompressibility := constants.MolarDensity/l.stiffness, constants.MolarDensity/v.stiffness
	liquidSquare, vapourSquare := l.density*l.density, v.density*v.density
	for k := range e.variables() {
		energy, energySlope := 2*k*stride, (2*k+1)*stride
		pressure := (ofLiquid[energy] - ofVapour[energy]) * perVolume
		liquid := (pressure - liquidSquare*ofLiquid[energySlope]) * liquidCompressibility
		vapour := (pressure - vapourSquare*ofVapour[energySlope]) * vapourCompressibility
		if k == len(e.subject.Parameters) {
			slopes.P.T, slopes.LiquidDensity.T, slopes.VapourDensity.T = pressure*thermal+v.pressure*pascals(1), liquid, vapour
			break
		}
		index := e.subject.Parameters[k]
		slopes.P.Parameters[index] = pressure * thermal
		slopes.LiquidDensity.Parameters[index], slopes.VapourDensity.Parameters[index] = liquid, vapour
	}
}

// BoilingPoint returns the coexisting phases of one component at a pressure.
func (f *Fluid) BoilingPoint(component int, pressure float64) (Saturation, error) {
	if !f.has(component) || !positive(pressure) {
		return Saturation{}, ErrInvalidState
	}
	critical, err := f.pureCritical(component)
	if err != nil {
		return Saturation{}, err
	}
	if pressure >= critical.pressure {
		return Saturation{}, ErrSupercritical
	}
	// Newton's method in 1/T, in which ln P is nearly straight, kept in a bracket.
	const typicalSlope = 7 // −d ln P/d(Tc/T)
	hot, cold := 1/critical.temperature, math.Inf(1)
	inverseT := hot * (1 + math.Log(critical.pressure/pressure)/typicalSlope)
	var slopes SaturationSlopes
	for range 100 {
		point := Saturation{T: 1 / inverseT}
		err = f.Saturate(component, &point, &slopes)
		misfit := math.Log(point.P / pressure)
		if err == nil && math.Abs(misfit) < 1e-10 {
			point.P = pressure
			return point, nil
		}
		if err == nil && misfit > 0 {
			hot = inverseT
		} else {
			cold = inverseT
		}
		inverseT += misfit * point.P / (slopes.P.T * point.T * point.T)
		if !(inverseT > hot && inverseT < cold) {
			inverseT = (hot + min(cold, 2*hot)) / 2
		}
	}
	return Saturation{}, ErrNoSolution
}

// VaporisationEnthalpy returns ΔH in J/mol at a solved point. For its slope by
// the parameters and T it needs the point's own slopes, which are otherwise not read.
func (f *Fluid) VaporisationEnthalpy(
	component int, point Saturation, slopes *SaturationSlopes, slope *Slope,
) (float64, error) {
	twoPhases := positive(point.VapourDensity) && point.LiquidDensity > point.VapourDensity
	if !f.has(component) || !positive(point.T) || !twoPhases {
		return 0, ErrInvalidState
	}
	e := &f.pure[component].engine
	if slope != nil {
		e.reset(slope)
	}
	// ΔH = Δ(−RT² ∂a/∂T + P/ρ).
	enthalpy, thermal, last := 0.0, constants.Gas*point.T*point.T, e.variables()-1
	for side, density := range [2]float64{point.LiquidDensity, point.VapourDensity} {
		sign := float64(2*side - 1)
		row := e.run(helmholtz.EnergySlopes, point.T, nil, density/constants.MolarDensity)
		enthalpy += sign * (point.P/density - thermal*row[0])
		if slope == nil {
			continue
		}
		moved := [2]*Slope{&slopes.LiquidDensity, &slopes.VapourDensity}[side]
		byDensity := -thermal*row[last+2]/constants.MolarDensity - point.P/density/density
		for k := range e.variables() {
			*e.by(slope, k) += sign * (*e.by(&slopes.P, k)/density - thermal*row[1+k] + byDensity**e.by(moved, k))
		}
		slope.T -= sign * 2 * thermal / point.T * row[0]
	}
	if !finite.All(enthalpy) {
		return 0, ErrNoSolution
	}
	return enthalpy, nil
}
