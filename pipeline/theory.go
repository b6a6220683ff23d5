package pipeline

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/thermofit/thermofit/internal/text/phrase"
	"github.com/thermofit/thermofit/internal/text/strictyaml"
	"github.com/thermofit/thermofit/models"
)

// theoryPlan is a checked predict stage with the key theory.
type theoryPlan struct {
	variants []variant // the stage's own model first; none if only hard spheres are drawn
	mixtures []system
	places   []position // of the mixtures
	drawings []drawing
}

// variant is a model with its options and parameters.
type variant struct {
	label string
	model *models.Definition
	spec  modelSpec
}

// needMeasured finds the stages that the keys measured and variants name.
func (p *Pipeline) needMeasured(s *stage) error {
	if err := p.need(s, "measured", s.Predict.Measured, kindLoad); err != nil {
		return err
	}
	for _, v := range s.Predict.Variants {
		if err := p.needOrigins(s, v.From); err != nil {
			return err
		}
	}
	return nil
}

// firstKey returns where the first of the keys that serve theory stands, if one is given.
func (spec *theorySpec) firstKey() (key string, where position) {
	switch {
	case spec.Mixtures != nil:
		return "mixtures", spec.Mixtures[0].Position
	case spec.Variants != nil:
		return "variants", spec.Variants[0].Position
	case spec.Measured != nil:
		return "measured", spec.Measured[0].Position
	}
	return "", position{}
}

func (s *stage) isTheory() bool {
	if s.Predict == nil {
		return false
	}
	key, _ := s.Predict.firstKey()
	return s.Predict.Theory != nil || key != ""
}

// prepareTheory checks a predict stage that has any of the keys of theorySpec.
func (p *Pipeline) prepareTheory(s *stage) error {
	spec := s.Predict
	key, where := spec.firstKey()
	switch {
	case spec.Theory == nil:
		return where.Errorf("%s goes with the key theory, which says what to draw, as in theory: {critical_lines: {}}", key)
	case spec.Theory.onlySpheres() && spec.Theory.HardSpheres == nil:
		return spec.Theory.Errorf("theory names no diagram; give one, as in theory: {critical_lines: {}}")
	case spec.Temperatures != nil || spec.Pressures != nil || spec.Compositions != nil:
		return spec.Theory.Errorf("theory does not use the stage's T, P and x; give them a predict stage of their own")
	case len(spec.Models) > 1:
		return spec.Models[1].Errorf("predict takes one model; list the others under variants")
	}
	s.theory = &theoryPlan{}
	if spec.Theory.onlySpheres() {
		namesModel := spec.Models != nil || spec.From != nil || spec.Options != nil || spec.Parameters != nil
		if key != "" || namesModel || spec.Components != nil {
			return spec.Theory.Errorf("hard_spheres uses no model, compounds or data; leave out every key but theory")
		}
	} else if err := p.prepareVariants(s); err != nil {
		return err
	}
	if err := p.chooseDrawings(spec.Theory, s.theory); err != nil {
		return err
	}
	s.summary = s.theory.describe()
	posed, err := p.poseVariants(s.theory, sketchesOf)
	for _, g := range posed {
		err = cmp.Or(err, g.check(false))
		s.findings = appendNew(s.findings, g.findings...)
	}
	return cmp.Or(err, unusedByAny(posed))
}

func unusedByAny(posed []*jobProblem) error {
	for _, g := range posed {
		if err := unusedByAll([]*jobProblem{g}); err != nil {
			return err
		}
	}
	return nil
}

func (p *Pipeline) prepareVariants(s *stage) error {
	spec, plan := s.Predict, s.theory
	definitions, err := p.chooseModels(&spec.modelSpec, p.origins(spec.From, sketchesOf))
	if err != nil {
		return err
	}
	own := variant{label: definitions[0].Name, model: definitions[0], spec: spec.modelSpec}
	plan.variants = []variant{own}
	for _, listed := range spec.Variants {
		added, err := p.vary(own, listed)
		if err != nil {
			return err
		}
		if slices.ContainsFunc(plan.variants, func(v variant) bool { return v.label == added.label }) {
			return listed.Errorf("two curves would be called %q; give this variant a label of its own", added.label)
		}
		plan.variants = append(plan.variants, added)
	}
	return p.chooseMixtures(s)
}

// vary applies what a variant lists to the stage's own model.
func (p *Pipeline) vary(own variant, listed variantSpec) (variant, error) {
	spec := own.spec
	if listed.Model.Given() && string(listed.Model.Value) != own.model.Name {
		spec = modelSpec{Models: []strictyaml.At[modelName]{listed.Model}}
		definitions, err := p.chooseModels(&spec, nil)
		if err != nil {
			return variant{}, err
		}
		own.model = definitions[0]
	}
	overridden := func(entry strictyaml.Entry[parameterSpec]) bool {
		return slices.ContainsFunc(listed.Parameters, func(other strictyaml.Entry[parameterSpec]) bool {
			return p.canonicalParameter(other.Key) == p.canonicalParameter(entry.Key)
		})
	}
	spec.Position = listed.Position
	spec.Parameters = append(slices.DeleteFunc(slices.Clone(spec.Parameters), overridden), listed.Parameters...)
	spec.Options, spec.From = slices.Concat(spec.Options, listed.Options), slices.Concat(spec.From, listed.From)
	return variant{label: cmp.Or(listed.Label, own.model.Name), model: own.model, spec: spec}, nil
}

// chooseMixtures takes those that are listed, or else those of the data or of from.
func (p *Pipeline) chooseMixtures(s *stage) error {
	spec, plan, data := s.Predict, s.theory, p.dataOf(s.Predict.Measured)
	listed := spec.Mixtures
	if spec.Components != nil {
		if listed != nil {
			return listed[0].Errorf("give either mixtures or components")
		}
		listed = []mixtureSpec{{Position: spec.Components[0].Position, Names: spec.Components}}
	}
	for i, entry := range listed {
		components, err := p.componentNames(entry.names(), plan.variants[0].model)
		if err != nil {
			return err
		}
		if slices.ContainsFunc(listed[:i], entry.spelledAs) {
			return entry.Errorf("%s is listed twice", phrase.Mixture(components))
		}
		// Two names of one compound, such as its SMILES and its own, are drawn once.
		isSame := func(other system) bool { return slices.Equal(other.components, components) }
		if !slices.ContainsFunc(plan.mixtures, isSame) {
			plan.add(components, entry.Position)
		}
	}
	switch {
	case listed != nil:
	case data != nil:
		for _, found := range groupBySystem(data) {
			plan.add(found.components, spec.Measured[0].Position)
		}
	case spec.From != nil:
		plan.add(inheritedComponents(p.origins(spec.From, sketchesOf)), spec.From[0].Position)
	default:
		return spec.Errorf("theory needs the compounds: give mixtures, components, measured or from")
	}
	distribute(data, plan.mixtures)
	// One load stage usually serves several figures, so data on other mixtures are no fault.
	if data != nil && !plan.hasData() {
		return spec.Measured[0].Errorf("there are no data on %s; they are of %s",
			systemNames(plan.mixtures), systemNames(groupBySystem(data)))
	}
	return nil
}

func (plan *theoryPlan) add(components []string, where position) {
	plan.mixtures, plan.places = append(plan.mixtures, system{components: components}), append(plan.places, where)
}

func (plan *theoryPlan) describe() string {
	var keys, labels []string
	for _, d := range plan.drawings {
		keys = append(keys, strings.ReplaceAll(d.Name, "_", " "))
	}
	for _, v := range plan.variants {
		labels = append(labels, v.label)
	}
	if labels == nil {
		return "Hard spheres in the Percus–Yevick approximation."
	}
	subject := phrase.Count(len(plan.mixtures), "system")
	if len(plan.mixtures) == 1 {
		subject = systemNames(plan.mixtures)
	}
	return fmt.Sprintf("%s for %s: %s.", strings.Join(labels, ", "), subject, strings.Join(keys, ", "))
}
