package pipeline

import (
	"context"
	"math"
	"slices"
	"strings"

	"github.com/thermofit/thermofit/analysis"
	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/internal/physics/units"
	"github.com/thermofit/thermofit/internal/text/phrase"
	"github.com/thermofit/thermofit/internal/text/strictyaml"
)

type predictSpec struct {
	modelSpec    `yaml:",inline"`
	theorySpec   `yaml:",inline"`
	Temperatures []amount          `yaml:"T" help:"The temperatures of isothermal tables and diagrams, with their unit."`
	Pressures    []amount          `yaml:"P" help:"The pressures of isobaric tables and diagrams, with their unit."`
	Compositions []compositionSpec `yaml:"x" help:"The compositions to tabulate: x1 for a binary, or lists of mole fractions."`
}

// compositionSpec is the first mole fraction of a binary, or a list of them all.
type compositionSpec struct {
	strictyaml.Position
	First     float64   `yaml:",scalar"`
	Fractions []float64 `yaml:",list"`
}

// preparePrediction checks a predict stage, which is one job without data.
func (p *Pipeline) preparePrediction(ctx context.Context, s *stage) error {
	spec := s.Predict
	if len(spec.Models) > 1 {
		return spec.Models[1].Errorf("predict takes one model; make a stage for each")
	}
	origins := p.origins(spec.From, sketchesOf)
	definitions, err := p.chooseModels(&spec.modelSpec, origins)
	if err != nil {
		return err
	}
	if definitions[0].HardBodies {
		return spec.Errorf("hard chains never condense, so %s has no phase diagram; "+
			"say what to draw, as in theory: {compressibility: {}}", definitions[0].Name)
	}
	components := inheritedComponents(origins)
	if spec.Components != nil {
		components, err = p.componentNames(spec.Components, definitions[0])
		if err != nil {
			return err
		}
	}
	if components == nil {
		return spec.Errorf("predict needs the key components, or from")
	}
	s.request, err = spec.request(len(components))
	if err != nil {
		return err
	}
	s.jobs = []*job{{name: s.name, model: definitions[0], systems: []system{{components: components}}}}
	s.summary = definitions[0].Name + " for " + phrase.Mixture(components) + "."
	return p.checkJobs(ctx, s, origins)
}

func (p *Pipeline) posePrediction(s *stage, j *job, origins []origin) (*jobProblem, error) {
	g, err := p.poseModel(&compareSpec{modelSpec: s.Predict.modelSpec}, j, origins)
	if err != nil {
		return nil, err
	}
	g.noteDefaults()
	return g, nil
}

// predict makes the report of a predict stage from its model.
func (r *run) predict(ctx context.Context, s *stage, g *jobProblem, model *fit.Result) (*jobResult, error) {
	request := s.request
	for _, o := range r.origins(s.Predict.From, r.jobResults) {
		request.Origins = append(request.Origins, o.concerning(g.job)...)
	}
	var err error
	request.Fitted, err = r.fitBehind(ctx, s)
	if err != nil {
		return nil, err
	}
	report, err := analysis.Predict(ctx, g.job.name, model, request, s.presentation(g))
	return &jobResult{Stage: report}, err
}

// soleFit returns the fit stage that a predict stage takes over unchanged, or nil.
func (s *stage) soleFit() *stage {
	spec := s.Predict
	if spec == nil || len(spec.From) != 1 || len(s.needs) != 1 {
		return nil
	}
	if spec.Models != nil || spec.Options != nil || spec.Parameters != nil {
		return nil
	}
	if origin := s.needs[0]; origin.Fit != nil && !origin.hasMembers() {
		return origin
	}
	return nil
}

func (spec *predictSpec) request(components int) (request analysis.Request, err error) {
	request.Temperatures, err = allPositive("T", spec.Temperatures, units.Temperature)
	if err != nil {
		return request, err
	}
	request.Pressures, err = allPositive("P", spec.Pressures, units.Pressure)
	if err != nil {
		return request, err
	}
	for _, given := range spec.Compositions {
		fractions, err := given.fractions(components)
		if err != nil {
			return request, err
		}
		request.Compositions = append(request.Compositions, fractions)
	}
	return request, spec.checkSize(request, components)
}

// The largest prediction. A row is one composition on one isotherm or isobar, or one state of a pure compound.
const (
	mostPredictedConditions = 1000 // isotherms and isobars of a mixture
	mostPredictedRows       = 200_000
)

func (spec *predictSpec) checkSize(request analysis.Request, components int) error {
	const advice = "ask for fewer, or divide them among several stages"
	temperatures, pressures := len(request.Temperatures), len(request.Pressures)
	rows := max(temperatures+pressures, temperatures*pressures)
	if components > 1 {
		if temperatures+pressures > mostPredictedConditions {
			return spec.Errorf("T and P hold %d values together, and the limit for a mixture is %d; %s",
				temperatures+pressures, mostPredictedConditions, advice)
		}
		rows = max(temperatures+pressures, 1) * len(request.Compositions)
	}
	if rows > mostPredictedRows {
		return spec.Errorf("T, P and x ask for %d rows, and the limit is %d; %s", rows, mostPredictedRows, advice)
	}
	return nil
}

func allPositive(key string, given []amount, dimension units.Dimension) ([]float64, error) {
	var values []float64
	for _, item := range given {
		value, err := positive(key, item, dimension)
		if err != nil {
			return nil, err
		}
		values = append(values, value)
	}
	return values, nil
}

// fractions returns all the mole fractions. The last may be left out.
func (c compositionSpec) fractions(components int) ([]float64, error) {
	const roundingTolerance = 1e-6
	fractions, sum := slices.Clone(c.Fractions), 0.0
	if fractions == nil {
		fractions = []float64{c.First}
	}
	for _, fraction := range fractions {
		sum += fraction
		if fraction < 0 || fraction > 1 {
			return nil, c.Errorf("x holds %g; a mole fraction is from 0 to 1", fraction)
		}
	}
	switch {
	case len(fractions) == components-1 && sum <= 1+roundingTolerance:
		return append(fractions, max(0, units.Round(1-sum))), nil
	case len(fractions) != components && len(fractions) != components-1:
		return nil, c.Errorf("each item of x must hold %d mole fractions, as in x: [[%s]]",
			components, strings.Repeat("0, ", components-1)+"1")
	case math.Abs(sum-1) > roundingTolerance:
		return nil, c.Errorf("the mole fractions in x add up to %g, not 1", sum)
	}
	return fractions, nil
}
