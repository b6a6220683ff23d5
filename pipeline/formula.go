package pipeline

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/thermofit/thermofit/internal/text/strictyaml"
	"github.com/thermofit/thermofit/models"
	"github.com/thermofit/thermofit/models/catalog"
	"github.com/thermofit/thermofit/models/formula"
	"github.com/thermofit/thermofit/reports"
)

type formulaSpec struct {
	ExcessGibbs       strictyaml.Excerpt                   `yaml:"excess_gibbs" help:"G^E/RT, of T and x1, x2, …"`
	ResidualHelmholtz strictyaml.Excerpt                   `yaml:"residual_helmholtz" help:"A_res/NkT, of T, rho in molecules/Å³ and x1, x2, …"`
	HardVolume        strictyaml.Excerpt                   `yaml:"hard_volume" help:"The volume of a molecule, in Å³, at which the pressure becomes infinite."`
	Let               strictyaml.Map[strictyaml.Excerpt]   `yaml:"let" help:"Named parts of the formulas."`
	Parameters        strictyaml.Map[formulaParameterSpec] `yaml:"parameters" help:"A number is fixed by default, and a mapping is fitted."`
}

type formulaParameterSpec struct {
	Value *float64 `yaml:"value,scalar" help:"The value at which it is fixed by default."`
	Start *float64 `yaml:"start" help:"Where a fit starts."`
	Min   *float64 `yaml:"min" help:"The lower bound."`
	Max   *float64 `yaml:"max" help:"The upper bound."`
	Unit  string   `yaml:"unit" help:"Its unit, for the report."`
}

// ownModel is a model that the pipeline file or a parameter file defines.
type ownModel struct {
	*models.Definition
	saved reports.Formula
}

// addModels defines the models under the key models.
func (p *Pipeline) addModels() error {
	for _, entry := range p.spec.Models {
		saved, err := entry.Value.formula(entry.Key)
		if err != nil {
			return err
		}
		if p.ownModel(entry.Key) != nil {
			return entry.Errorf("model %s is defined twice", entry.Key)
		}
		if err := p.define(saved); err != nil {
			return entry.Value.positionOf(err).Or(entry.Position).Errorf("model %s: %w", entry.Key, err)
		}
	}
	return nil
}

func (s formulaSpec) formula(name string) (reports.Formula, error) {
	saved := reports.Formula{
		Name: name, ExcessGibbs: s.ExcessGibbs.Value,
		ResidualHelmholtz: s.ResidualHelmholtz.Value, HardVolume: s.HardVolume.Value,
	}
	for _, term := range s.Let {
		saved.Let = append(saved.Let, reports.FormulaTerm{Name: term.Key, Formula: term.Value.Value})
	}
	for _, entry := range s.Parameters {
		given := entry.Value
		parameter := reports.FormulaParameter{
			Name: entry.Key, Fitted: given.Value == nil, Min: given.Min, Max: given.Max, Unit: given.Unit,
		}
		switch {
		case given.Value != nil && given.Start != nil:
			return saved, entry.Errorf("give %s a value to fix it or a start to fit it, not both", entry.Key)
		case given.Value != nil:
			parameter.Value = *given.Value
		case given.Start != nil:
			parameter.Value = *given.Start
		case given.Min != nil && given.Max != nil:
			parameter.Value = (*given.Min + *given.Max) / 2
		default:
			return saved, entry.Errorf("give %s a start, as in {start: 1}, or both a min and a max", entry.Key)
		}
		saved.Parameters = append(saved.Parameters, parameter)
	}
	return saved, nil
}

// positionOf returns where a fault of the model lies, or the zero position if it is of the whole.
func (s formulaSpec) positionOf(err error) position {
	fault, ok := errors.AsType[*formula.Error](err)
	if !ok {
		return position{}
	}
	if fault.Offset < 0 {
		return s.Let.PositionOf(fault.Part).Or(s.Parameters.PositionOf(fault.Part))
	}
	excerpts := map[string]strictyaml.Excerpt{
		formula.ExcessGibbs: s.ExcessGibbs, formula.ResidualHelmholtz: s.ResidualHelmholtz, formula.HardVolume: s.HardVolume,
	}
	for _, term := range s.Let {
		excerpts[term.Key] = term.Value
	}
	return excerpts[fault.Part].At(fault.Offset)
}

func (p *Pipeline) define(saved reports.Formula) error {
	if _, unknown := catalog.Find(saved.Name); unknown == nil {
		return fmt.Errorf("a built-in model has that name; call yours my-%s, for instance", saved.Name)
	}
	if !isSafeName(saved.Name) {
		return errors.New("a model's name has up to 100 letters, digits, spaces and _+-.,()")
	}
	model := formula.Model{
		Name: saved.Name, ExcessGibbs: saved.ExcessGibbs,
		ResidualHelmholtz: saved.ResidualHelmholtz, HardVolume: saved.HardVolume,
	}
	for _, term := range saved.Let {
		model.Let = append(model.Let, formula.Term(term))
	}
	for _, given := range saved.Parameters {
		parameter := formula.Parameter{Name: given.Name, Value: given.Value, Fitted: given.Fitted, Unit: given.Unit}
		if given.Min != nil || given.Max != nil {
			parameter.Bounds = models.Range{Min: valueOr(given.Min, math.Inf(-1)), Max: valueOr(given.Max, math.Inf(1))}
		}
		model.Parameters = append(model.Parameters, parameter)
	}
	definition, err := model.Definition()
	if err == nil {
		p.ownModels = append(p.ownModels, &ownModel{definition, saved})
	}
	return err
}

func valueOr(given *float64, otherwise float64) float64 {
	if given == nil {
		return otherwise
	}
	return *given
}

// adoptModel defines a model that a parameter file holds. If one has that name already, it must be the same.
func (p *Pipeline) adoptModel(saved reports.Formula) error {
	known := p.ownModel(saved.Name)
	if known == nil {
		return p.define(saved)
	}
	if algebraOf(known.saved) != algebraOf(saved) {
		return fmt.Errorf("its model %s has other formulas than the one of that name here, so its values do not apply; "+
			"rename the one under models", saved.Name)
	}
	return nil
}

// algebraOf is the text of a model's formulas, whatever their spacing and the order of its terms.
func algebraOf(saved reports.Formula) string {
	var parts []string
	for _, term := range saved.Let {
		parts = append(parts, term.Name+"="+term.Formula)
	}
	slices.Sort(parts)
	parts = append(parts, saved.ExcessGibbs, saved.ResidualHelmholtz, saved.HardVolume)
	return strings.Join(strings.Fields(strings.Join(parts, ";")), "")
}

func (p *Pipeline) ownModel(name string) *ownModel {
	for _, own := range p.ownModels {
		if strings.EqualFold(own.Name, name) {
			return own
		}
	}
	return nil
}

// findModel returns a model of the pipeline's own, or a built-in one.
func (p *Pipeline) findModel(name string) (*models.Definition, error) {
	names := modelName("").Examples()
	if listed, known := strictyaml.Choose(name, names); known {
		return catalog.Find(listed)
	}
	if own := p.ownModel(name); own != nil {
		return own.Definition, nil
	}
	for _, own := range p.ownModels {
		names = append(names, own.Name)
	}
	return nil, fmt.Errorf("model cannot be %q; %s", name, strictyaml.Hint(name, names))
}

// formulas returns those of the problem's models that are not built in.
func (g *jobProblem) formulas() []reports.Formula {
	var used []reports.Formula
	for _, own := range g.pipeline.ownModels {
		for _, system := range g.Systems {
			if system.Model == own.Definition {
				used = append(used, own.saved)
				break
			}
		}
	}
	return used
}
