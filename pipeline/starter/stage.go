package starter

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/internal/text/lazy"
	"github.com/thermofit/thermofit/internal/text/phrase"
	"github.com/thermofit/thermofit/models"
)

// stage is a fit, or a comparison if the model has nothing to fit.
type stage struct {
	name  string
	model *models.Definition
	// why is the reason for the model, unless the user named it.
	why        string
	components []string // nil in a batch
	tables     []table
	compares   bool
	serves     bool   // it is there for the stage of a mixture
	curveOf    string // the compound, if it serves with a vapour-pressure equation
	from       []*stage
	choices    []choice
	remarks    []string

	// parameterFile is one that the stage takes values from, and fromFile are those of its compounds.
	parameterFile string
	fromFile      []fit.Setting
	// refitted, unless nil, reports whether that file also holds values of a pair.
	refitted func(pair []string) bool

	// trialTables, unless nil, stand in for the tables in trials.
	trialTables []table

	trial    *trial // nil until it is tried
	fault    error  // why it cannot run yet
	disabled bool
}

// with returns an untried copy that has some more choices. Each replaces an earlier one of the same key.
func (s *stage) with(choices ...choice) *stage {
	next := *s
	next.choices, next.remarks, next.trial = slices.Clone(s.choices), slices.Clone(s.remarks), nil
	for _, added := range choices {
		if at := slices.IndexFunc(next.choices, added.sameKey); at >= 0 {
			next.choices[at] = added
		} else {
			next.choices = append(next.choices, added)
		}
	}
	return &next
}

// without returns an untried copy that lacks a choice.
func (s *stage) without(dropped choice) *stage {
	next := s.with()
	next.choices = slices.DeleteFunc(next.choices, dropped.sameKey)
	return next
}

// makes reports whether the stage has a choice of the same key.
func (s *stage) makes(like choice) bool { return slices.ContainsFunc(s.choices, like.sameKey) }

func (s *stage) summary() string {
	return fmt.Sprintf("%s on %s of %s (%s)", s.model.Name, phrase.Count(rows(s.tables), "row"),
		cmp.Or(phrase.Mixture(s.components), "each system"), strings.Join(kindsOf(s.tables), ", "))
}

// add names a stage, after its compounds and any further words, and puts it in the pipeline.
func (p *planner) add(s *stage, words ...string) *stage {
	s.name = p.newName(s.components, words...)
	p.stages = append(p.stages, s)
	return s
}

// problem puts a stage as package fit takes it, with the results of its origins where they have been tried.
func (p *planner) problem(s *stage, tables []table) *fit.Problem {
	posed := fit.System{Compounds: p.compounds(s.components, s.tables), Model: s.model}
	for _, t := range tables {
		posed.Data = append(posed.Data, t.Dataset)
	}
	problem := &fit.Problem{Systems: []fit.System{posed}, Inherited: slices.Clone(s.fromFile)}
	for _, origin := range s.from {
		if origin.trial != nil && origin.trial.result != nil {
			inherit(problem, origin)
		}
	}
	for _, c := range s.choices {
		if c.apply != nil {
			c.apply(problem)
		}
	}
	problem.Systems[0].Compounds = slices.Clone(p.built(s, problem.Systems[0]).compounds)
	return problem
}

// form is a stage's model as the pipeline will build it.
type form struct {
	compounds  []datasets.Compound // with the estimates that the model uses
	parameters []models.Parameter  // of its first variant; nil if it cannot be built
}

// built returns the form of a stage that is posed as a system. It is kept, since
// building a model can mean matching it to its compounds, and rivals mostly share theirs.
func (p *planner) built(s *stage, system fit.System) form {
	key := fmt.Sprint(s.model.Name, s.components, system.Options, system.Vapour, system.EndPoints, s.origins())
	system.Data = nil
	for _, t := range s.tables {
		key += fmt.Sprintf("%p", t.Dataset)
		system.Data = append(system.Data, t.Dataset)
	}
	known, found := p.forms[key]
	if !found {
		known.compounds = system.WithEstimates()
		if variants, err := s.model.Variants(componentsOf(known.compounds), system.Options); err == nil {
			// A model that has no parameters can still be built.
			known.parameters = append([]models.Parameter{}, variants[0].Specified().Parameters...)
		}
		p.forms[key] = known
	}
	return known
}

// check returns the error with which the stage would be refused.
func (p *planner) check(s *stage) error {
	if s.compares {
		return p.problem(s, s.tables).CheckComparison()
	}
	if len(s.components) > 1 && familyOf(s.model) == solutionFamily && onlyEndPoints(s.tables) {
		return errors.New("every row has x = 0 or 1, so the data hold no mixture; check the column of x, " +
			"or load the rows as the vapour pressures of one compound")
	}
	return p.problem(s, s.tables).Check()
}

// parameters returns those of the first form of the stage's model, or nil if it cannot be built.
func (p *planner) parameters(s *stage) []models.Parameter {
	return p.built(s, p.problem(s, nil).Systems[0]).parameters
}

// freeParameters returns those that the stage fits.
func (p *planner) freeParameters(s *stage) []models.Parameter {
	problem := p.problem(s, nil)
	return slices.DeleteFunc(slices.Clone(p.parameters(s)), func(parameter models.Parameter) bool {
		named := func(setting fit.Setting) bool { return parameter.Matches(setting.Name) }
		if at := slices.IndexFunc(problem.Parameters, named); at >= 0 {
			return problem.Parameters[at].Fixed
		}
		held := problem.FixTemperatureTerms && parameter.TemperatureTerm
		return !parameter.Fitted || held || slices.ContainsFunc(problem.Inherited, named)
	})
}

func componentsOf(compounds []datasets.Compound) []models.Component {
	components := make([]models.Component, len(compounds))
	for i, compound := range compounds {
		components[i] = fit.Component(compound)
	}
	return components
}

var unsafeInName = lazy.Compile(`[^\pL\pN]+`)

// newName returns a short name that no other stage has, such as "ethanol+water-he".
func (p *planner) newName(compounds []string, words ...string) string {
	const longest = 80
	var parts []string
	for _, compound := range compounds {
		parts = append(parts, shortName(compound, longest/len(compounds)))
	}
	stem := strings.Join(append([]string{strings.Trim(strings.Join(parts, "+"), "+")}, words...), "-")
	stem = cmp.Or(strings.Trim(stem, "-"), "stage")
	name := stem
	for i := 2; p.names[name]; i++ {
		name = fmt.Sprint(stem, "-", i)
	}
	p.names[name] = true
	return name
}

// shortName keeps the letters and digits of a compound's name, and cuts it at the end of a word if it is too long.
func shortName(compound string, longest int) string {
	name := strings.Trim(unsafeInName.ReplaceAllString(compound, "-"), "-")
	if letters := []rune(name); len(letters) > longest {
		name = string(letters[:longest])
		if end := strings.LastIndex(name, "-"); end > len(name)/2 {
			name = name[:end]
		}
	}
	return name
}
