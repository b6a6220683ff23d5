package fit

import (
	"fmt"
	"math"

	"github.com/thermofit/thermofit/internal/numeric/finite"
	"github.com/thermofit/thermofit/models"
)

// Setting fixes or frees a parameter. With only a name, it frees the parameter
// with the model's start and bounds.
type Setting struct {
	// Name is as in results: "water.K", "k_ij", "ethanol+water.A0". "*.dH" names
	// that parameter of every compound or pair.
	Name  string
	Fixed bool
	// Value is the fixed value, or the start. If nil, the default or inherited one serves.
	Value *float64
	// Min and Max replace the default bounds. They may be infinite.
	Min, Max *float64
	Prior    *Prior
	// Note is shown beside the parameter, for instance to say why it is fixed.
	Note string
}

// Prior is what is known of a parameter beforehand. It adds
// ((value − Value)/Uncertainty)² to the objective.
type Prior struct{ Value, Uncertainty float64 }

// Fix returns the setting that fixes a parameter at a value.
func Fix(name string, value float64) Setting { return Setting{Name: name, Fixed: true, Value: &value} }

// parameter is a model's parameter with the settings applied.
type parameter struct {
	*models.Parameter
	value        float64 // fixed, or the start
	free         bool
	known        bool // its value is more than a guess, or is a start that the user gave
	unseen       bool // it would be free if any data bore on it
	lower, upper float64
	prior        *Prior
	note         string
	setting      int // its index in Problem.Parameters, or −1
}

// limits returns the ends of a range, of which the zero value has none.
func limits(r models.Range) (lower, upper float64) {
	if r == (models.Range{}) {
		return math.Inf(-1), math.Inf(1)
	}
	return r.Min, r.Max
}

// resolve applies to a model's parameter the defaults, what is inherited, and the settings.
func (p *Problem) resolve(definition *models.Parameter) (parameter, error) {
	resolved := parameter{
		Parameter: definition, value: definition.Value, free: definition.Fitted, known: !definition.Guess, setting: -1,
	}
	resolved.lower, resolved.upper = limits(definition.Bounds)
	if definition.Bounds == (models.Range{}) {
		resolved.lower, resolved.upper = limits(definition.Domain)
	}
	if p.FixTemperatureTerms && definition.TemperatureTerm && resolved.free {
		resolved.free, resolved.known, resolved.note = false, true, "temperature term, kept at its default"
	}
	if definition.VolumeTerm && resolved.free && !p.measuresVolumes() {
		resolved.free, resolved.note = false, "no volumes are fitted, so it is kept at its default"
	}
	for _, setting := range p.Inherited {
		if setting.Value != nil && definition.Matches(setting.Name) {
			resolved.value, resolved.free, resolved.known, resolved.note = *setting.Value, false, true, setting.Note
		}
	}
	for i, setting := range p.Parameters {
		if definition.Matches(setting.Name) {
			resolved.setting = i
		}
	}
	problem := ""
	if resolved.setting >= 0 {
		problem = resolved.apply(p.Parameters[resolved.setting])
	} else if !resolved.free {
		problem = resolved.checkDomain()
	}
	if problem != "" {
		return parameter{}, p.settingError(&resolved, problem)
	}
	return resolved, nil
}

func (p *Problem) settingError(of *parameter, problem string) error {
	if of.setting < 0 {
		return fmt.Errorf("parameter %s: %s", of.Name, problem)
	}
	return &SettingError{Index: of.setting, Name: p.Parameters[of.setting].Name, Problem: problem}
}

// apply follows a setting, and returns what is wrong with it, if anything.
func (p *parameter) apply(setting Setting) string {
	p.free, p.prior, p.note = !setting.Fixed, setting.Prior, setting.Note
	if setting.Value != nil {
		p.value, p.known = *setting.Value, true
		if !finite.All(p.value) {
			return "its value is not a finite number"
		}
	}
	switch {
	case !setting.Fixed:
		return p.release(setting)
	case setting.Min != nil || setting.Max != nil || setting.Prior != nil:
		return "it is fixed, so it takes no min, max or prior"
	case !p.known && !p.TemperatureTerm:
		return "it has no default to be fixed at; give its value"
	}
	p.known = true
	return p.checkDomain()
}

// release sets the bounds and the start of a parameter that a setting frees.
func (p *parameter) release(setting Setting) string {
	// A default bound gives way to a bound of the user's that lies beyond it.
	least, most := limits(p.Domain)
	if setting.Min != nil {
		p.lower = *setting.Min
		if p.lower >= p.upper {
			p.upper = most
		}
	}
	if setting.Max != nil {
		p.upper = *setting.Max
		if setting.Min == nil && p.lower >= p.upper {
			p.lower = least
		}
	}
	if !(p.lower < p.upper) {
		return fmt.Sprintf("its min, %g, is not below its max, %g; to fix it, give a number", p.lower, p.upper)
	}
	if finite.All(p.lower) && p.lower < least-math.SmallestNonzeroFloat64 || finite.All(p.upper) && p.upper > most {
		return fmt.Sprintf("its bounds [%g, %g] reach beyond the values that have a meaning, %s",
			p.lower, p.upper, p.domainText())
	}
	p.lower, p.upper = max(p.lower, least), min(p.upper, most)
	if p.prior != nil && (!finite.All(p.prior.Value) || !(p.prior.Uncertainty > 0) || !finite.All(p.prior.Uncertainty)) {
		return "its prior needs a value and an uncertainty above 0"
	}
	switch {
	case setting.Value != nil && (p.value < p.lower || p.value > p.upper):
		return fmt.Sprintf("its start, %g, is outside its bounds [%g, %g]; change the start, or give min and max",
			p.value, p.lower, p.upper)
	case setting.Value == nil && p.prior != nil:
		p.value = p.prior.Value
	case math.IsNaN(p.value):
		p.value = (p.Search.Min + p.Search.Max) / 2
	}
	p.value = min(max(p.value, p.lower), p.upper)
	return ""
}

func (p *parameter) checkDomain() string {
	if least, most := limits(p.Domain); p.value < least || p.value > most {
		return fmt.Sprintf("its value, %g, is outside those that have a meaning, %s", p.value, p.domainText())
	}
	return ""
}

func (p *parameter) domainText() string {
	least, most := limits(p.Domain)
	switch {
	case least == math.SmallestNonzeroFloat64:
		return "which are above 0"
	case math.IsInf(most, 1):
		return fmt.Sprintf("which are %g or more", least)
	}
	return fmt.Sprintf("%g to %g", least, most)
}
