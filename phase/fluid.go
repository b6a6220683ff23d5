package phase

import (
	"github.com/thermofit/thermofit/internal/physics/constants"
	"github.com/thermofit/thermofit/models"
	"github.com/thermofit/thermofit/phase/internal/helmholtz"
)

// Fluid is a [Mixture] whose phases all follow one equation of state. It keeps
// no guesses, so no answer depends on what was asked before.
//
// Inside, densities are in molecules/Å³ and energies are over kT. So is the
// pressure p = P/kT, which is thus a density too.
type Fluid struct {
	model      models.Helmholtz
	parameters []float64
	packings   *packings
	mixed      engine
	pure       []pureFluid
	pairs      map[[2]int]*engine // each made on first use
	binaries   map[[2]int]*Binary // likewise
	generation int                // counts the sets of parameters

	expected expectedBubbles

	// Work spaces, each made on first use.
	boundary *boundary
	search   *phaseSearch
	work     *bulk
	mixing   *mixingSpace
}

// pureFluid is one component alone, with what is known of it at the current parameters.
type pureFluid struct {
	engine
	critical struct {
		known bool
		criticalState
		err error
	}
	standard standardState
	unmixed  unmixedState
	core     struct{ temperature, volume float64 } // the hard volume, at the last temperature
}

// NewFluid returns the model at its default parameters.
func NewFluid(model models.Helmholtz) *Fluid {
	specification := model.Specified()
	f := &Fluid{model: model, parameters: specification.Defaults(), pure: make([]pureFluid, len(specification.Components))}
	f.mixed = engine{subject: helmholtz.NewSubject(model, helmholtz.Mixed), parameters: f.parameters}
	for i := range f.pure {
		f.pure[i].engine = engine{subject: helmholtz.NewSubject(model, i), parameters: f.parameters}
	}
	f.packings = packingsOf(model, &f.pure[0].engine)
	f.mixed.packings = f.packings
	for i := range f.pure {
		f.pure[i].packings = f.packings
	}
	return f
}

// Model returns the model.
func (f *Fluid) Model() models.Model { return f.model }

// Parameters returns the values that were last set. They must not be changed.
func (f *Fluid) Parameters() []float64 { return f.parameters }

// SetParameters copies new values, in the order of the model's parameters.
func (f *Fluid) SetParameters(values []float64) {
	copy(f.parameters, values)
	f.generation++
	clear(f.mixed.current[:])
	for i := range f.pure {
		pure := &f.pure[i]
		clear(pure.current[:])
		pure.critical.known, pure.standard.temperature, pure.core.temperature = false, 0, 0
	}
	for _, pair := range f.pairs {
		clear(pair.current[:])
	}
}

// has reports whether the index is that of a component.
func (f *Fluid) has(component int) bool { return component >= 0 && component < len(f.pure) }

// engineFor returns the engine of the one component that is present, or else that of the mixture.
func (f *Fluid) engineFor(x []float64) *engine {
	if component, alone := onlyComponent(x); alone {
		return &f.pure[component].engine
	}
	return &f.mixed
}

// onlyComponent reports whether just one component is present, and which.
func onlyComponent(x []float64) (component int, alone bool) {
	present := 0
	for i, fraction := range x {
		if fraction > 0 {
			component, present = i, present+1
		}
	}
	return component, present == 1
}

// pascals is the factor that turns p = P/kT into P.
func pascals(temperature float64) float64 {
	return constants.MolarDensity * constants.Gas * temperature
}
