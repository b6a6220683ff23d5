package formula

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/thermofit/thermofit/internal/numeric/finite"
	"github.com/thermofit/thermofit/internal/symbolic"
)

// probe evaluates a program at ordinary states, to check it and to see what its parameters do.
type probe struct {
	*program
	machine *symbolic.Machine
	samples []sample // of mixtures, where the function and its slopes are finite
}

// sample is the model's function at one state, with its slopes.
type sample struct {
	parameters, x        []float64
	temperature, density float64

	value, hardVolume        float64
	byTemperature, byDensity float64
	byParameter              []float64
	volumeByParameter        []float64
}

func newProbe(p *program) *probe {
	m := &model{program: p, constants: map[string]float64{}}
	for _, name := range p.borrowed {
		stem, component := splitIndex(name)
		m.constants[name] = compoundConstants[stem].typical * (1 + 0.1*float64(component))
	}
	graph := symbolic.NewGraph()
	parameters, x, state := graph.Stage(len(p.Parameters)), graph.Stage(p.components), graph.Stage(2)
	values := m.at(state[0], state[1], x, parameters)
	function, volume := values.named(p.functions()[0].Name), symbolic.One
	if p.isFluid() {
		volume = values.named(HardVolume)
	}
	outputs := slices.Concat([]symbolic.Expr{function, volume},
		symbolic.Gradient(function, slices.Concat(state, parameters)...), symbolic.Gradient(volume, parameters...))

	probed := &probe{program: p, machine: graph.Compile(outputs...).NewMachine()}
	probed.draw()
	return probed
}

// draw takes more samples than there are parameters. The parameters are moved a little
// off their defaults, where a term may vanish that otherwise does not.
func (p *probe) draw() {
	random := rand.New(rand.NewPCG(1, 1))
	parameters := make([]float64, len(p.Parameters))
	for i, parameter := range p.Parameters {
		shift := 0.01 + 0.04*random.Float64()
		if parameter.Value != 0 {
			shift *= parameter.Value
		}
		parameters[i] = parameter.Value + shift
	}
	for range 8 + 2*len(parameters) {
		s := sample{parameters: parameters, x: make([]float64, p.components), temperature: 250 + 200*random.Float64()}
		rest := 1.0
		for i := range s.x[1:] {
			s.x[i] = rest * (0.2 + 0.6*random.Float64())
			rest -= s.x[i]
		}
		s.x[len(s.x)-1] = rest
		packing := 0.02 + 0.15*random.Float64()
		s.density = packing / p.evaluate(s).hardVolume
		s = p.evaluate(s)
		if finite.All(s.value) && finite.All(s.byParameter...) {
			p.samples = append(p.samples, s)
		}
	}
}

// evaluate returns the sample with the outputs of its state.
func (p *probe) evaluate(s sample) sample {
	p.machine.Set(0, s.parameters...)
	p.machine.Set(1, s.x...)
	p.machine.Set(2, s.temperature, s.density)
	outputs, count := slices.Clone(p.machine.Run()), len(s.parameters)
	s.value, s.hardVolume, s.byTemperature, s.byDensity = outputs[0], outputs[1], outputs[2], outputs[3]
	s.byParameter, s.volumeByParameter = outputs[4:4+count], outputs[4+count:]
	return s
}

// pure returns the sample's state with one component alone.
func (p *probe) pure(s sample, component int) sample {
	s.x = make([]float64, p.components)
	s.x[component] = 1
	return p.evaluate(s)
}

// negligible is what rounding can leave of an energy over RT that is 0.
const negligible = 1e-10

func (p *probe) check() *Error {
	main := p.functions()[0].Name
	if p.samples == nil {
		return fault(main, 0, "it has no finite value near the parameters' defaults, between 250 and 450 K; "+
			"look for a division by 0, or the logarithm or root of a negative number")
	}
	for _, s := range p.samples {
		check := p.checkPureLiquids
		if p.isFluid() {
			check = p.checkIdealGas
		}
		if err := check(s); err != nil {
			return err
		}
	}
	return nil
}

func (p *probe) checkPureLiquids(s sample) *Error {
	for component := range p.components {
		switch value := p.pure(s, component).value; {
		case !finite.All(value):
			return fault(ExcessGibbs, 0, "it must be 0 for a pure liquid, but has no value at x%d = 1; "+
				"cancel the mole fractions in quotients such as phi1/x1", component+1)
		case math.Abs(value) > negligible:
			return fault(ExcessGibbs, 0, "it must be 0 for a pure liquid, but is %.3g at x%d = 1", value, component+1)
		}
	}
	return nil
}

func (p *probe) checkIdealGas(s sample) *Error {
	if !(s.hardVolume > 0) {
		return fault(HardVolume, 0, "it must be positive, but is %.3g", s.hardVolume)
	}
	// Some equations are 0/0 at a density of exactly 0.
	const rarefied, tolerance = 1e-12, 1e-4
	s.density *= rarefied
	if value := p.evaluate(s).value; !(math.Abs(value) < tolerance) {
		return fault(ResidualHelmholtz, 0, "it must go to 0 with the density, but goes to %.3g; leave out the ideal gas",
			value)
	}
	return nil
}
