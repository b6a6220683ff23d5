package phase

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// evaluatePhase stays on the root that the phase had, for as long as that exists.
// A phase that is left metastable by this is replaced after the test of stability.
func (f *Fluid) evaluatePhase(p *phaseState) bool {
	t, pressure := f.mixed.isotherm(p.temperature, p.x), p.pressure/pascals(p.temperature)
	root, found := t.nearRoot(pressure, p.packing)
	if !found {
		var err error
		root, err = t.root(pressure, StableRoot)
		if err != nil {
			return false
		}
	}
	b := f.workBulk()
	if !b.evaluateAt(&f.mixed, p.temperature, root.density, p.x) {
		return false
	}
	p.density, p.packing, p.vapour = b.density, b.packing, b.packing < f.packings.densestVapour
	logDensity := math.Log(b.density)
	for i := range p.x {
		p.logCoefficients[i] = logDensity + b.potentials[i] // the fugacity is over kT
		for j, second := range b.row(i) {
			p.byAmounts[i*len(p.x)+j] = 1 + b.density*(second-b.stiffnesses[i]*b.stiffnesses[j]/b.compression)
		}
	}
	return true
}

// differentiatePhase lets the phase expand by as much as restores its pressure.
func (f *Fluid) differentiatePhase(p *phaseState) {
	b, count := f.workBulk(), len(f.parameters)
	b.evaluateAt(&f.mixed, p.temperature, p.density, p.x)
	b.differentiate(&f.mixed, p.temperature)
	for k := range count {
		p.densitySlopes[k] = -b.pressureBy(k) / b.compression
	}
	p.densitySlopes[count] = -(b.pressureByT + p.pressure/pascals(p.temperature)/p.temperature) / b.compression
	for i, stiffness := range b.stiffnesses {
		row := p.slopes[i*(count+1):]
		for k := range count {
			row[k] = b.potentialBy(i, k) + stiffness*p.densitySlopes[k]
		}
		row[count] = b.potentialsByT[i] + stiffness*p.densitySlopes[count]
		p.densitySlopes[count+1+i] = 1 - b.density*stiffness/b.compression
	}
}

func (f *Fluid) findLowerPhase(known []*phaseState, found *phaseState) bool {
	search, first := f.phaseSearch(), known[0]
	for _, p := range known[1:] {
		search.know(p.density, p.x)
	}
	if search.stable(first.temperature, first.pressure, first.density, first.x) {
		return false
	}
	found.set(first)
	floats.ScaleTo(found.x, 1/floats.Sum(search.best), search.best)
	found.packing = search.bestPacking
	return f.evaluatePhase(found)
}

// workBulk returns a phase for work that calls no other solver.
func (f *Fluid) workBulk() *bulk {
	if f.work == nil {
		f.work = newBulk(len(f.pure))
	}
	return f.work
}
