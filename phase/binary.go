package phase

import (
	"math"

	"github.com/thermofit/thermofit/internal/physics/constants"
)

// Binary solves the stable equilibria of two of a [Fluid]'s components, in the
// absence of the others. It follows the Fluid's parameters, and like it, is not
// safe for concurrent use.
type Binary struct {
	fluid   *Fluid
	pair    [2]int
	solver  tieSolver
	diagram diagram
	flasher FlashSolver
	flashed Flash
	x       []float64 // scratch: mole fractions of all components
}

// Binary returns the mixture of two different components.
func (f *Fluid) Binary(first, second int) *Binary {
	pair := [2]int{first, second}
	if f.binaries[pair] == nil {
		b := &Binary{fluid: f, pair: pair, x: make([]float64, len(f.pure))}
		b.solver.Binary, b.diagram.Binary = b, b
		for k := range b.solver.bulks {
			b.solver.bulks[k] = newBulk(len(f.pure))
		}
		if f.binaries == nil {
			f.binaries = map[[2]int]*Binary{}
		}
		f.binaries[pair] = b
	}
	return f.binaries[pair]
}

// valid reports whether a temperature or pressure is positive and the pair is one of the fluid's.
func (b *Binary) valid(condition float64) bool {
	return positive(condition) && b.fluid.has(b.pair[0]) && b.fluid.has(b.pair[1]) && b.pair[0] != b.pair[1]
}

// Coexistence is two or three phases of a [Binary] in equilibrium, the most densely
// packed first. At a critical point there are two, which are the same.
type Coexistence struct {
	T, P    float64 // K, Pa
	Phases  int
	X       [3]float64 // the mole fraction of the first component in each phase
	Density [3]float64 // mol/m³

	tie tie
	// searched is the state as a diagram last gave it, if one did.
	searched landmark
}

// Logit returns ln(x₁/x₂) of a phase, which keeps the digits of a trace of either component.
func (c *Coexistence) Logit(phase int) float64 { return c.tie.logit(phase) }

// CoexistenceSlopes holds the derivatives of a [Coexistence] by the parameters.
// The zero value is ready for use.
type CoexistenceSlopes struct {
	T, P  []float64
	Logit [3][]float64 // of ln(x₁/x₂) in each phase
}

func (s *CoexistenceSlopes) size(parameters int) {
	s.T, s.P = resized(s.T, parameters), resized(s.P, parameters)
	for k := range s.Logit {
		s.Logit[k] = resized(s.Logit[k], parameters)
	}
}

// tieKind says what is special about a [tie].
type tieKind uint8

const (
	ordinaryTie tieKind = iota
	pureTie             // so dilute that it is the saturation of one component
	azeotropicTie
	criticalTie
	threePhaseTie
)

// tie is a tie line of a binary, or with a third phase, a three-phase state.
type tie struct {
	logs                  [3][2]float64 // ln ρ_i by phase
	packings              [3]float64
	temperature, pressure float64 // K, Pa; 0 in a tie that holds nothing
	kind                  tieKind
	// liquids marks a tie line between two liquids, neither of which is the first by nature.
	liquids bool
	// onward is +1 or −1 as the pressure rises or falls from this end of a two-phase region into it.
	onward float64
}

func (t *tie) phases() int {
	if t.kind == threePhaseTie {
		return 3
	}
	return 2
}

func (t *tie) logit(phase int) float64 { return t.logs[phase][0] - t.logs[phase][1] }

func (t *tie) fraction(phase int) float64 { return 1 / (1 + math.Exp(-t.logit(phase))) }

func (t *tie) density(phase int) float64 {
	return math.Exp(t.logs[phase][0]) + math.Exp(t.logs[phase][1])
}

// volatility returns ln α of the first component, between the first two phases.
func (t *tie) volatility() float64 { return t.logit(1) - t.logit(0) }

// gapBetween returns the greatest difference in ln ρ_i between two phases.
func gapBetween(one, other [2]float64) float64 {
	return max(math.Abs(one[0]-other[0]), math.Abs(one[1]-other[1]))
}

// gap returns how far apart the two most alike phases are.
func (t *tie) gap() float64 {
	gap := gapBetween(t.logs[0], t.logs[1])
	if t.kind == threePhaseTie {
		gap = min(gap, gapBetween(t.logs[0], t.logs[2]), gapBetween(t.logs[1], t.logs[2]))
	}
	return gap
}

func (t *tie) swap(j, k int) {
	t.logs[j], t.logs[k] = t.logs[k], t.logs[j]
	t.packings[j], t.packings[k] = t.packings[k], t.packings[j]
}

// sort puts the phases in order of falling packing fraction.
func (t *tie) sort() {
	for k := 1; k < t.phases(); k++ {
		for j := k; j > 0 && t.packings[j-1] < t.packings[j]; j-- {
			t.swap(j-1, j)
		}
	}
}

func (t *tie) coexistence() Coexistence {
	c := Coexistence{T: t.temperature, P: t.pressure, Phases: t.phases(), tie: *t}
	for k := range c.Phases {
		first, second := math.Exp(t.logs[k][0]), math.Exp(t.logs[k][1])
		c.X[k], c.Density[k] = first/(first+second), (first+second)*constants.MolarDensity
		if t.kind == pureTie {
			c.X[k] = math.Round(c.X[k])
		}
	}
	return c
}

// composition returns the mole fractions of all components in a phase. They last until the next call.
func (b *Binary) composition(logit float64) []float64 {
	ratio := math.Exp(-math.Abs(logit))
	major, minor := b.pair[0], b.pair[1]
	if logit < 0 {
		major, minor = minor, major
	}
	b.x[major], b.x[minor] = 1/(1+ratio), ratio/(1+ratio)
	return b.x
}

// stable tests a tie line or a three-phase state. If it is not, third is the phase that would form.
func (b *Binary) stable(t *tie) (third [2]float64, stable bool) {
	search, lightest := b.fluid.phaseSearch(), t.lightest()
	search.critical = t.kind == criticalTie
	for k := range t.phases() {
		if k != lightest {
			search.know(t.density(k), b.composition(t.logit(k)))
		}
	}
	if search.stable(t.temperature, t.pressure, t.density(lightest), b.composition(t.logit(lightest))) {
		return third, true
	}
	return [2]float64{math.Log(search.best[b.pair[0]]), math.Log(search.best[b.pair[1]])}, false
}

func (b *Binary) isStable(t *tie) bool {
	_, stable := b.stable(t)
	return stable
}

// lightest returns the least densely packed phase, whose pressure is best known.
func (t *tie) lightest() int {
	lightest := 0
	for k := 1; k < t.phases(); k++ {
		if t.packings[k] < t.packings[lightest] {
			lightest = k
		}
	}
	return lightest
}
