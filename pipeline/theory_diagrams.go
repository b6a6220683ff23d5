package pipeline

import (
	"cmp"
	"slices"

	"github.com/thermofit/thermofit/analysis"
	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/internal/physics/bonding"
	"github.com/thermofit/thermofit/internal/physics/percusyevick"
	"github.com/thermofit/thermofit/internal/physics/skeleton"
	"github.com/thermofit/thermofit/internal/physics/unitedatom"
	"github.com/thermofit/thermofit/internal/physics/units"
	"github.com/thermofit/thermofit/internal/text/phrase"
	"github.com/thermofit/thermofit/internal/text/strictyaml"
	"github.com/thermofit/thermofit/models"
	"github.com/thermofit/thermofit/models/alkane"
	"github.com/thermofit/thermofit/models/safths"
)

// drawing is one key of theory, ready to be drawn.
type drawing struct {
	position
	analysis.TheoryDiagram
	models suitability
	sizes  sizes
}

func newDrawing(where position, key string, suited suitability, size sizes) drawing {
	return drawing{where, analysis.TheoryDiagram{Name: key}, suited, size}
}

// sizes says how many components a mixture may have. The zero value is any number.
type sizes struct {
	least, most int
	words       string
	example     string
}

var (
	pureOnly     = sizes{1, 1, "pure compounds", "[A, B]"}
	binariesOnly = sizes{2, 2, "binaries", "[[A, B], [A, C]]"}
	upToBinaries = sizes{1, 2, "pure compounds and binaries", "[A, [A, B]]"}
)

// suitability says which models a diagram can be drawn with. The zero value is all.
type suitability struct {
	words string
	holds func(*models.Definition) bool
}

var (
	hardChains = suitability{"a model of hard chains", func(d *models.Definition) bool { return d.HardBodies }}
	condensing = suitability{"an equation of state that condenses", condenses}
)

// only is for a diagram of one model's own constants.
func only(model *models.Definition) suitability {
	return suitability{"the model " + model.Name, func(d *models.Definition) bool { return d == model }}
}

// condenses builds a model for an ordinary mixture, to see what it is. One that cannot be is left to later checks.
func condenses(d *models.Definition) bool {
	var components []models.Component
	for _, name := range []string{"hexane", "heptane"} {
		compound, _ := datasets.BundledCompounds().Find(name) // they are bundled
		components = append(components, fit.Component(compound))
	}
	forms, err := d.Variants(components, nil)
	if err != nil {
		return !d.HardBodies
	}
	_, isFluid := forms[0].(models.Helmholtz)
	return isFluid && !d.HardBodies
}

// chooseDrawings checks the diagrams against the plan's models and mixtures, and adds them to it.
func (p *Pipeline) chooseDrawings(spec *diagramsSpec, plan *theoryPlan) error {
	var fault error
	add := func(d drawing, err error) {
		if fault == nil {
			fault = cmp.Or(plan.suits(d), err)
		}
		plan.drawings = append(plan.drawings, d)
	}
	if d := spec.HardSpheres; d != nil {
		add(d.drawing())
	}
	if d := spec.Compressibility; d != nil {
		add(d.drawing())
	}
	if d := spec.Composition; d != nil {
		add(d.drawing())
	}
	if d := spec.ChainEnergy; d != nil {
		add(newDrawing(d.Position, "chain_energy", hardChains, pureOnly), nil)
	}
	if d := spec.Virial; d != nil {
		add(newDrawing(d.Position, "virial", hardChains, upToBinaries), nil)
	}
	if d := spec.Coexistence; d != nil {
		add(newDrawing(d.Position, "coexistence", only(safths.Definition), pureOnly), nil)
	}
	if d := spec.Homologues; d != nil {
		add(d.drawing(p, plan))
	}
	if d := spec.AlkaneConstants; d != nil {
		add(d.drawing())
	}
	if d := spec.CriticalLines; d != nil {
		add(d.drawing(p, plan))
	}
	if d := spec.Partition; d != nil {
		add(newDrawing(d.Position, "partition", condensing, binariesOnly), nil)
	}
	if d := spec.Deviations; d != nil {
		add(newDrawing(d.Position, "deviations", suitability{}, sizes{}), nil)
		if fault == nil && !plan.hasData() {
			fault = d.Errorf("deviations needs data; name their load stages under measured")
		}
	}
	return fault
}

// suits refuses a diagram that one of the models or mixtures cannot give.
func (plan *theoryPlan) suits(d drawing) error {
	for _, v := range plan.variants {
		if d.models.holds != nil && !d.models.holds(v.model) {
			return d.Errorf("%s takes %s, not %s", d.Name, d.models.words, v.model.Name)
		}
	}
	for i, mixture := range plan.mixtures {
		if size := len(mixture.components); d.sizes != (sizes{}) && (size < d.sizes.least || size > d.sizes.most) {
			return plan.places[i].Errorf("%s (line %d) draws %s, not %s; list them as in mixtures: %s",
				d.Name, d.Line, d.sizes.words, phrase.Mixture(mixture.components), d.sizes.example)
		}
	}
	return nil
}

func (plan *theoryPlan) hasData() bool {
	return slices.ContainsFunc(plan.mixtures, func(s system) bool { return s.data != nil })
}

// packings returns the listed packing fractions, or the default ones.
func packings(listed []strictyaml.At[float64]) ([]float64, error) {
	if listed == nil {
		return []float64{0.2, 0.3, 0.4}, nil
	}
	values := strictyaml.Values(listed)
	for i, packing := range listed {
		if !(packing.Value > 0 && packing.Value <= percusyevick.MaxPacking) {
			return nil, packing.Errorf("eta holds %g; the packing fraction of a fluid is above 0 and at most %g",
				packing.Value, percusyevick.MaxPacking)
		}
		if slices.Contains(values[:i], packing.Value) {
			return nil, packing.Errorf("eta holds %g twice", packing.Value)
		}
	}
	return values, nil
}

func (d *hardSpheresSpec) drawing() (drawing, error) {
	made := newDrawing(d.Position, "hard_spheres", suitability{}, sizes{})
	made.Diameters, made.X = d.Diameters, d.X
	if d.Diameters == nil {
		made.Diameters = []float64{1}
	}
	if kinds := len(made.Diameters); d.X == nil {
		made.X = slices.Repeat([]float64{1 / float64(kinds)}, kinds)
	}
	if d.Sites != nil {
		made.SiteOffset, made.SiteRange = d.Sites.Offset, d.Sites.Range
		sites := bonding.Sites{Offset: d.Sites.Offset, Range: d.Sites.Range}
		if err := sites.Check(); err != nil {
			return made, d.Sites.Wrap(err)
		}
	}
	var err error
	made.Packings, err = packings(d.Packings)
	for _, packing := range made.Packings {
		err = cmp.Or(err, d.Wrap(percusyevick.Fluid{Diameters: made.Diameters, X: made.X, Packing: packing}.Check()))
	}
	return made, err
}

func (d *compressibilitySpec) drawing() (drawing, error) {
	first := 0.5
	if d.First.Given() {
		first = d.First.Value
	}
	var err error
	if first < 0 || first > 1 {
		err = d.First.Errorf("x1 is %g; a mole fraction is from 0 to 1", first)
	}
	made := newDrawing(d.Position, "compressibility", hardChains, upToBinaries)
	made.X, made.PerSphere = []float64{first}, d.Per == "sphere"
	return made, err
}

func (d *isopycnicsSpec) drawing() (drawing, error) {
	values, err := packings(d.Packings)
	made := newDrawing(d.Position, "composition", hardChains, binariesOnly)
	made.Packings = values
	return made, err
}

func (d *homologuesSpec) drawing(p *Pipeline, plan *theoryPlan) (drawing, error) {
	reference, err := p.referenceCompound("scaled_to", d.ScaledTo, plan)
	lacksConstant := reference.CriticalTemperature*reference.CriticalPressure*reference.CriticalVolume == 0
	if err == nil && d.ScaledTo.Given() && lacksConstant {
		err = d.ScaledTo.Errorf(
			"scaled_to needs the measured Tc, Pc and Vc of %s; give them under compounds, or choose another", reference.Name)
	}
	for i, mixture := range plan.mixtures {
		for _, compound := range p.compoundsOf(mixture.components) {
			if _, other := skeleton.Identify(compound.Name, compound.SMILES); other != nil && err == nil {
				err = plan.places[i].Errorf("homologues counts the carbons of alkanes, and %s is none: %w", compound.Name, other)
			}
		}
	}
	made := newDrawing(d.Position, "homologues", condensing, pureOnly)
	made.Reference = reference.Name
	return made, err
}

func (d *alkaneConstantsSpec) drawing() (drawing, error) {
	temperature := 298.15
	var err error
	if d.Temperature.Given() {
		temperature, err = positive("T", d.Temperature, units.Temperature)
	}
	if err == nil && (temperature < unitedatom.MinTemperature || temperature > unitedatom.MaxTemperature) {
		err = d.Temperature.Errorf("T is %g K; the constants are computed from %g K to %g K",
			temperature, unitedatom.MinTemperature, unitedatom.MaxTemperature)
	}
	made := newDrawing(d.Position, "alkane_constants", only(alkane.Definition), sizes{})
	made.Temperature = temperature
	return made, err
}

func (d *criticalLinesSpec) drawing(p *Pipeline, plan *theoryPlan) (drawing, error) {
	reference, err := p.referenceCompound("reduced_by", d.ReducedBy, plan)
	lacksConstant := reference.CriticalTemperature == 0 || reference.CriticalPressure == 0
	if err == nil && d.ReducedBy.Given() && plan.hasData() && lacksConstant {
		err = d.ReducedBy.Errorf(
			"reducing the data needs the measured Tc and Pc of %s; give them under compounds, or choose another", reference.Name)
	}
	made := newDrawing(d.Position, "critical_lines", condensing, binariesOnly)
	made.Reference = reference.Name
	return made, err
}

// referenceCompound returns the one of the plan's compounds that a key names, or none if it is not given.
func (p *Pipeline) referenceCompound(key string, given text, plan *theoryPlan) (datasets.Compound, error) {
	if !given.Given() {
		return datasets.Compound{}, nil
	}
	var names []string
	for _, mixture := range plan.mixtures {
		names = append(names, mixture.components...)
	}
	slices.Sort(names)
	name := p.compounds.Canonical(given.Value)
	if !slices.Contains(names, name) {
		return datasets.Compound{}, given.Errorf("%s: %q is in none of the mixtures; %s",
			key, given.Value, strictyaml.Hint(name, slices.Compact(names)))
	}
	return p.compoundsOf([]string{name})[0], nil
}
