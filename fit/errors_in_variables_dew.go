package fit

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/phase"
)

// dewAdjustment is a row that has T, P and y but no x, at one point of the model's dew surface.
//
// That surface has two coordinates: the shift δ of T in units of its uncertainty, and
// u = ln(x₁/x₂) of the liquid. The residual of the row is its distance from the
// surface, with T, P and y each in units of their uncertainty. It is well defined even
// where the model has no dew point at the measured y, as beyond the tip of a gas's branch.
type dewAdjustment struct {
	delta, u     float64
	misfit       r3.Vec // of T, P and y
	byDelta, byU r3.Vec
}

// dewRow holds the measured y₁ of the system's first component, and the uncertainties of a row.
type dewRow struct {
	*row
	y       float64
	spreads r3.Vec // of T in K, ln P and y
}

func (c *adjustingCalculator) calculateDew(r *row, estimates []estimate) {
	t, observed := c.table, c.table.observed(r)[0]
	vapours := t.data.Column(datasets.VapourFraction, 0)
	measured := dewRow{row: r, y: t.firstFraction(vapours.Values[r.number]), spreads: r3.Vec{
		X: c.problem.uncertaintyOf(t.data.Column(datasets.Temperature, 0), r.number),
		Y: observed.uncertainty / r.P,
		Z: c.problem.uncertaintyOf(vapours, r.number),
	}}
	at, err := c.nearestDew(measured)
	if err != nil {
		*c.point(r) = phase.Equilibrium{}
		fail(estimates, err)
		return
	}
	// At the nearest point the misfit is normal to the surface, so moving along it changes nothing.
	// Where the surface ends, at a pure liquid or a critical point, the misfit itself gives the direction.
	normal, scale := r3.Unit(r3.Cross(at.byDelta, at.byU)), observed.weight*observed.uncertainty
	if distance := r3.Norm(at.misfit); distance > 1e3*leastAdjustment {
		normal = r3.Scale(math.Copysign(1/distance, r3.Dot(normal, at.misfit)), at.misfit)
	}
	byPressure := scale * normal.Y / (c.point(r).P * measured.spreads.Y)
	c.slopesOfRow[0] = append(c.slopesOfRow[0][:0], c.slopes.P.Parameters...)
	slope := c.slopesOfRow[0]
	floats.Scale(byPressure, slope)
	floats.AddScaled(slope, scale*normal.Z/measured.spreads.Z, c.slopes.Y[0].Parameters)
	estimates[0] = estimate{value: scale * r3.Dot(normal, at.misfit), slope: slope, residual: true}
}

// nearestDew follows the last solution, or else scans the liquids. Two of them can have the
// measured pressure, on either side of an azeotrope, and two the measured y, on either side of
// the tip of a gas's branch. So it starts both from the best in P and from the best in y.
func (c *adjustingCalculator) nearestDew(r dewRow) (dewAdjustment, error) {
	if u := c.liquids[r.number]; !math.IsNaN(u) {
		if at, err := c.evaluateDew(r, 0, u); err == nil {
			return c.adjustDew(r, at)
		}
	}
	var scanned []dewAdjustment
	failure := phase.ErrNoSolution
	for _, u := range [...]float64{-9, -6, -4, -2.5, -1.5, -0.5, 0.5, 1.5, 2.5, 4, 6, 9} {
		*c.point(r.row) = phase.Equilibrium{}
		if at, err := c.evaluateDew(r, 0, u); err == nil {
			scanned = append(scanned, at)
		} else {
			failure = err
		}
	}
	if scanned == nil {
		return dewAdjustment{}, failure
	}
	least := func(of func(r3.Vec) float64) dewAdjustment {
		return slices.MinFunc(scanned, func(a, b dewAdjustment) int { return cmp.Compare(of(a.misfit), of(b.misfit)) })
	}
	inPressure := least(func(misfit r3.Vec) float64 { return math.Abs(misfit.Y) })
	inVapour := least(func(misfit r3.Vec) float64 { return math.Abs(misfit.Z) })
	for _, start := range []dewAdjustment{inPressure, inVapour} {
		*c.point(r.row) = phase.Equilibrium{}
		if at, err := c.adjustDew(r, start); err == nil {
			scanned = append(scanned, at)
		}
	}
	*c.point(r.row) = phase.Equilibrium{}
	return c.adjustDew(r, least(r3.Norm))
}

// adjustDew takes Gauss–Newton steps, and leaves the slopes at the last point. Far from the
// surface its curvature makes those steps too long or too short by a steady factor, so each is
// scaled to where the last one would have reached the bottom of its parabola.
func (c *adjustingCalculator) adjustDew(r dewRow, at dewAdjustment) (dewAdjustment, error) {
	const longest = 1.5 // in u
	share := 1.0
	for range 2 * mostAdjustments {
		first, second, mixed := r3.Norm2(at.byDelta), r3.Norm2(at.byU), r3.Dot(at.byDelta, at.byU)
		byDelta, byU := r3.Dot(at.byDelta, at.misfit), r3.Dot(at.byU, at.misfit)
		u := min(max((mixed*byDelta-first*byU)/(first*second-mixed*mixed), -longest), longest)
		delta := -(byDelta + mixed*u) / first
		cost, linear := r3.Norm2(at.misfit), -2*share*(delta*byDelta+u*byU) // the gain to first order
		if !(linear > leastAdjustment*leastAdjustment*(1+cost)) {
			break
		}
		next, err := c.evaluateDew(r, at.delta+share*delta, at.u+share*u)
		gain := cost - r3.Norm2(next.misfit)
		if err != nil || !(gain > 0) {
			share /= 3
			continue
		}
		at, share = next, min(share*linear/(2*max(linear-gain, linear/8)), 4)
	}
	c.liquids[r.number] = at.u
	return c.evaluateDew(r, at.delta, at.u)
}

func (c *adjustingCalculator) evaluateDew(r dewRow, delta, u float64) (dewAdjustment, error) {
	point, spreads := c.point(r.row), r.spreads
	c.x[0], c.x[1] = 1/(1+math.Exp(-u)), 1/(1+math.Exp(u))
	point.T, point.X = r.T+spreads.X*delta, c.x
	if err := c.mixture.Bubble(point, &c.slopes); err != nil {
		return dewAdjustment{}, err
	}
	pressure, vapour, perPascal := &c.slopes.P, &c.slopes.Y[0], 1/(point.P*spreads.Y)
	return dewAdjustment{
		delta: delta, u: u,
		misfit:  r3.Vec{X: delta, Y: math.Log(point.P/r.P) / spreads.Y, Z: (point.Y[0] - r.y) / spreads.Z},
		byDelta: r3.Vec{X: 1, Y: spreads.X * pressure.T * perPascal, Z: spreads.X * vapour.T / spreads.Z},
		byU:     r3.Scale(c.x[0]*c.x[1], r3.Vec{Y: pressure.X * perPascal, Z: vapour.X / spreads.Z}),
	}, nil
}
