package pipeline

import (
	"fmt"
	"maps"
	"math"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/internal/text/lazy"
	"github.com/thermofit/thermofit/internal/text/strictyaml"
	"github.com/thermofit/thermofit/reports"
)

// canonicalParameter respells the compounds in a name such as H2O.K or EtOH+water.A0 as the table has them.
func (p *Pipeline) canonicalParameter(name string) string {
	dot := strings.LastIndexByte(name, '.')
	if dot < 0 {
		return name
	}
	owners := strings.Split(name[:dot], "+")
	for i, owner := range owners {
		owners[i] = p.compounds.Canonical(owner)
	}
	return strings.Join(owners, "+") + name[dot:]
}

// addSettings turns the key parameters into settings.
func (g *jobProblem) addSettings() error {
	entries := slices.Clone(g.spec.Parameters)
	// Wherever it stands, a name for all compounds gives way to a name for one.
	slices.SortStableFunc(entries, func(a, b strictyaml.Entry[parameterSpec]) int {
		return specificity(a.Key) - specificity(b.Key)
	})
	for _, entry := range entries {
		setting, err := entry.Value.setting()
		if err != nil {
			return entry.Errorf("parameter %s: %w", entry.Key, err)
		}
		setting.Name = g.pipeline.canonicalParameter(entry.Key)
		if !g.has(setting.Name) {
			g.ignore("parameter "+entry.Key, entry.Errorf("model %s has no parameter %q here; %s",
				g.job.model.Name, entry.Key, strictyaml.Hint(entry.Key, g.parameterNames(entry.Key))))
			continue
		}
		isTwin := func(other fit.Setting) bool { return g.sameParameter(other.Name, setting.Name) }
		if i := slices.IndexFunc(g.Parameters, isTwin); i >= 0 {
			return entry.Errorf("parameter %s is also set on line %d", entry.Key, g.settingPositions[i].Line)
		}
		g.Parameters, g.settingPositions = append(g.Parameters, setting), append(g.settingPositions, entry.Position)
	}
	return nil
}

// noteDefaults says, where nothing is fitted, which of the parameters that a fit would find have only their defaults.
func (g *jobProblem) noteDefaults() {
	var defaults []string
	given := slices.Concat(g.Parameters, g.Inherited)
	hasValue := map[string]bool{} // by pair: whether any of its parameters is given
	for definition := range g.definitions() {
		isGiven := slices.ContainsFunc(given, func(setting fit.Setting) bool { return definition.Matches(setting.Name) })
		if pair := unordered(definition.Compounds); len(definition.Compounds) == 2 {
			hasValue[pair] = hasValue[pair] || isGiven
		}
		text := fmt.Sprintf("%s = %.6g", definition.Name, definition.Value)
		if definition.Fitted && !isGiven && !slices.Contains(defaults, text) {
			defaults = append(defaults, text)
		}
	}
	severity := reports.Note
	if g.isSolution() && (given == nil || slices.Contains(slices.Collect(maps.Values(hasValue)), false)) {
		severity = reports.Warning
	}
	if defaults != nil {
		g.findings = append(g.findings, finding(severity,
			"These parameters were not given, and keep the model's defaults: %s.", strings.Join(defaults, ", ")))
	}
}

// specificity ranks "*.k_ij" below "k_ij", and that below "methane+ethane.k_ij".
func specificity(name string) int {
	switch {
	case strings.HasPrefix(name, "*."):
		return 0
	case !strings.Contains(name, "."):
		return 1
	}
	return 2
}

// sameParameter reports whether two equally specific names mean one parameter.
func (g *jobProblem) sameParameter(a, b string) bool {
	for definition := range g.definitions() {
		if specificity(a) == specificity(b) && definition.Matches(a) && definition.Matches(b) {
			return true
		}
	}
	return false
}

// parameterNames lists the valid names in the style of one that was typed.
func (g *jobProblem) parameterNames(typed string) []string {
	var names []string
	for definition := range g.definitions() {
		name := definition.Name
		if specificity(typed) == 0 {
			name = "*." + definition.Symbol
		} else if strings.Contains(typed, "+") {
			name = definition.QualifiedName()
		}
		if !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return names
}

func (s parameterSpec) setting() (setting fit.Setting, err error) {
	setting = fit.Setting{Fixed: s.Value.Given(), Value: s.Start, Note: s.Note}
	if setting.Fixed && s.Start != nil {
		return setting, fmt.Errorf("value fixes it and start frees it; give one of them")
	}
	if setting.Fixed && s.Value.Value != "fixed" {
		value, err := strictyaml.Number(string(s.Value.Value))
		if err != nil {
			return setting, fmt.Errorf(
				`%w; give a bare number in the unit that "fit models" shows, the word fixed, or {} to free it`, err)
		}
		setting.Value = &value
	}
	setting.Min, err = bound(s.Min, math.Inf(-1))
	if err != nil {
		return setting, fmt.Errorf("min: %w", err)
	}
	setting.Max, err = bound(s.Max, math.Inf(1))
	if err != nil {
		return setting, fmt.Errorf("max: %w", err)
	}
	if s.Prior != nil {
		setting.Prior, err = s.Prior.prior()
	}
	return setting, err
}

// bound returns nil if none is given, and open for the word none.
func bound(given amount, open float64) (*float64, error) {
	if !given.Given() {
		return nil, nil
	}
	infinity := map[bool][]string{true: {".inf", "+.inf", "inf"}, false: {"-.inf", "-inf"}}[open > 0]
	if word := strings.ToLower(string(given.Value)); word == "none" || slices.Contains(infinity, word) {
		return &open, nil
	}
	value, err := strictyaml.Number(string(given.Value))
	return &value, err
}

var plusMinus = lazy.Compile(`\s*(±|\+/?-)\s*`)

func (s *priorSpec) prior() (*fit.Prior, error) {
	if s.Text == "" {
		return &fit.Prior{Value: s.Value, Uncertainty: s.Uncertainty}, nil
	}
	if parts := plusMinus.Split(s.Text, -1); len(parts) == 2 {
		value, valueErr := strictyaml.Number(parts[0])
		uncertainty, uncertaintyErr := strictyaml.Number(parts[1])
		if valueErr == nil && uncertaintyErr == nil {
			return &fit.Prior{Value: value, Uncertainty: uncertainty}, nil
		}
	}
	return nil, fmt.Errorf("its prior, %q, is not two bare numbers such as 3 ± 0.5 or 3 +- 0.5", s.Text)
}

func uncertainties(entries strictyaml.Map[strictyaml.Scalar]) ([]fit.Uncertainty, error) {
	var all []fit.Uncertainty
	for _, entry := range entries {
		if valid := propertyName("").Choices(); !slices.Contains(valid, entry.Key) {
			return nil, entry.Errorf("unknown property %q in uncertainty; %s", entry.Key, strictyaml.Hint(entry.Key, valid))
		}
		given := fit.Uncertainty{Quantity: datasets.Quantity(entry.Key)}
		var err error
		if percent, relative := strings.CutSuffix(string(entry.Value), "%"); relative {
			given.Relative = true
			given.Value, err = strictyaml.Number(strings.TrimSpace(percent))
			given.Value /= 100
		} else {
			given.Value, err = given.Quantity.ParseDifference(string(entry.Value))
		}
		if err != nil {
			return nil, entry.Errorf("uncertainty of %s: %w", entry.Key, err)
		}
		all = append(all, given)
	}
	return all, nil
}

// idleUncertainties tells of the entries of uncertainty that no residual takes.
// The members of a batch differ in what they measure, so for them only T and x of VLE count.
func (g *jobProblem) idleUncertainties(solved *fit.Result, member bool) (findings []reports.Finding) {
	compared, vle := map[string]bool{}, false
	for _, system := range solved.Systems {
		for _, comparison := range system.Comparisons {
			vle = vle || comparison.Dataset.Kind == datasets.VLE
			for _, deviation := range comparison.Deviations {
				compared[string(deviation.Property)] = true
			}
		}
	}
	for _, entry := range g.spec.Uncertainty {
		switch state := vle && slices.Contains([]string{"T", "P", "x"}, entry.Key); {
		case compared[entry.Key], state && g.Objective == fit.ErrorsInVariables:
		case state:
			findings = append(findings, finding(reports.Note, "The uncertainty of %s has no effect, "+
				"as this objective takes it as exact; objective: errors-in-variables uses it.", entry.Key))
		case !member:
			findings = append(findings, finding(reports.Note,
				"The uncertainty of %s has no effect, as no %[1]s is compared.", entry.Key))
		}
	}
	return findings
}

// weigh applies the weights that are given by name. Of two that match a dataset, the later counts.
func (g *jobProblem) weigh() error {
	g.Weights = map[*datasets.Dataset]float64{}
	for _, entry := range g.spec.Weights.ByName {
		if entry.Value < 0 {
			return entry.Errorf("the weight of %s is %g; it must be 0 or more", entry.Key, entry.Value)
		}
		var valid []string
		matched := false
		for _, m := range g.data {
			valid = append(valid, m.Name)
			file := filepath.ToSlash(m.File)
			for _, name := range []string{m.Name, file, path.Base(file), m.loader.name} {
				// A key that is no valid glob can still be a name.
				if matches, _ := path.Match(entry.Key, name); matches || name == entry.Key {
					g.Weights[m.Dataset], matched = entry.Value, true
				}
			}
		}
		if !matched {
			g.ignore("weight "+entry.Key, entry.Errorf("no dataset, file or load stage here is named %q; %s",
				entry.Key, strictyaml.Hint(entry.Key, valid)))
		}
	}
	g.weighByQuality()
	return nil
}
