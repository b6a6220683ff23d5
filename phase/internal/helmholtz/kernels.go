// Package helmholtz derives what the solvers need from an equation of state.
//
// Densities are in molecules/Å³. Energies are over kT, and so is the pressure
// p = P/kT, which is thus a density too.
package helmholtz

import (
	"slices"
	"strconv"

	"github.com/thermofit/thermofit/internal/physics/association"
	"github.com/thermofit/thermofit/internal/symbolic"
	"github.com/thermofit/thermofit/models"
)

//go:generate go run ./generate

// The stages of a kernel's inputs.
const (
	ParameterStage   = iota
	TemperatureStage // K
	CompositionStage // all mole fractions; none for a pure component or for the kernels of mixtures
	DensityStage     // ρ, or what a kernel of mixtures says
)

// Kernel names a set of outputs.
type Kernel int

// The kernels at fixed composition, and then those of mixtures, in which the
// composition varies. The functions that build them list their outputs.
const (
	Isotherm Kernel = iota
	IsothermSlopes
	VolumeSlopes
	EnergySlopes
	Critical
	CriticalSlopes
	Unbonded
	Potentials
	PotentialSlopes
	BinaryCritical
	BinaryCriticalSlopes
	Enthalpy
	HeatCapacity
	Kernels // their number
)

var kernels = [Kernels]struct {
	name  string
	build func(*builder) []symbolic.Expr
}{
	{"Isotherm", (*builder).isotherm},
	{"IsothermSlopes", (*builder).isothermSlopes},
	{"VolumeSlopes", (*builder).volumeSlopes},
	{"EnergySlopes", (*builder).energySlopes},
	{"Critical", (*builder).critical},
	{"CriticalSlopes", (*builder).criticalSlopes},
	{"Unbonded", (*builder).unbonded},
	{"Potentials", (*builder).potentials},
	{"PotentialSlopes", (*builder).potentialSlopes},
	{"BinaryCritical", (*builder).binaryCritical},
	{"BinaryCriticalSlopes", (*builder).binaryCriticalSlopes},
	{"Enthalpy", (*builder).enthalpy},
	{"HeatCapacity", (*builder).heatCapacity},
}

func (k Kernel) String() string { return kernels[k].name }

// Associating is a model with association sites.
type Associating interface {
	Association(temperature, density symbolic.Expr, x, parameters []symbolic.Expr) association.Term
}

// Mixed stands for all components where one could be named.
const Mixed = -1

// Subject is a model, or one of its components alone. A component's kernels take
// only its own parameters, so they are the kernels of the pure model, and run
// as the same generated code.
type Subject struct {
	Model      models.Helmholtz
	Component  int    // or Mixed
	Pair       [2]int // the components that the kernels of binaries vary; the others are absent
	Parameters []int  // those that the kernels take, by their index in the model
	Omitted    []int  // those of them that are optional and 0, and whose terms the kernels leave out
}

// NewSubject returns one component of a model, or with Mixed, all of it.
func NewSubject(model models.Helmholtz, component int) Subject {
	specification := model.Specified()
	subject := Subject{Model: model, Component: component, Pair: [2]int{0, 1}}
	for index, parameter := range specification.Parameters {
		foreign := func(name string) bool { return name != specification.Components[component].Name }
		if component == Mixed || len(parameter.Compounds) < 2 && !slices.ContainsFunc(parameter.Compounds, foreign) {
			subject.Parameters = append(subject.Parameters, index)
		}
	}
	subject.Omit(specification.Defaults())
	return subject
}

// Omit sets Omitted for the values of the model's parameters, and reports whether it changed.
func (s *Subject) Omit(values []float64) bool {
	var buffer [8]int
	omitted, parameters := buffer[:0], s.Model.Specified().Parameters
	for _, index := range s.Parameters {
		if values[index] == 0 && parameters[index].Optional {
			omitted = append(omitted, index)
		}
	}
	if slices.Equal(omitted, s.Omitted) {
		return false
	}
	s.Omitted = append([]int(nil), omitted...)
	return true
}

// Program returns a kernel of the subject.
func (s Subject) Program(kernel Kernel) *symbolic.Program {
	name := make([]byte, 0, 64)
	for _, list := range [...][]int{{int(kernel), s.Component}, s.Pair[:], s.Parameters, s.Omitted} {
		for _, number := range list {
			name = append(strconv.AppendInt(name, int64(number), 10), ' ')
		}
		name = append(name, ';')
	}
	return symbolic.Cached(s.Model.Specified().Form, string(name), func() *symbolic.Program {
		b := newBuilder(s)
		return b.graph.Compile(kernels[kernel].build(b)...)
	})
}

// Sites lists the kinds of sites, in the order of the kernel Unbonded.
func (s Subject) Sites() []association.Site { return newBuilder(s).sites() }

// builder holds the inputs of a kernel in the making.
type builder struct {
	Subject
	graph       *symbolic.Graph
	own         []symbolic.Expr // the parameters that are inputs
	parameters  []symbolic.Expr // all of the model's
	temperature symbolic.Expr
}

func newBuilder(subject Subject) *builder {
	b := &builder{Subject: subject, graph: symbolic.NewGraph()}
	b.own, b.temperature = b.graph.Stage(len(subject.Parameters)), b.graph.Stage(1)[0]
	// Those of absent components are multiplied by zero, so any finite value will do.
	b.parameters = slices.Repeat([]symbolic.Expr{symbolic.One}, len(subject.Model.Specified().Parameters))
	for i, index := range subject.Parameters {
		b.parameters[index] = b.own[i]
	}
	for _, index := range subject.Omitted {
		b.parameters[index] = symbolic.Expr{}
	}
	return b
}

func (b *builder) components() int { return len(b.Model.Specified().Components) }

// withSlopes follows each value by its derivatives by the parameters and then by more inputs.
func (b *builder) withSlopes(values []symbolic.Expr, more ...symbolic.Expr) []symbolic.Expr {
	var rows []symbolic.Expr
	for _, value := range values {
		rows = append(append(rows, value), symbolic.Gradient(value, slices.Concat(b.own, more)...)...)
	}
	return rows
}
