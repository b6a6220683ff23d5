package alkane

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/thermofit/thermofit/internal/physics/unitedatom"
	"github.com/thermofit/thermofit/models"
)

const (
	meanFieldOption   = "mean_field"
	temperatureOption = "a_temperature"
	matchOption       = "match_tc"
	crossOption       = "a_12"
	ownCritical       = "critical"
)

var optionDefinitions = []models.OptionDefinition{
	{Name: meanFieldOption, Default: "mf2", Choices: []string{"mf2", "mf1"},
		Description: "carbons attract wherever the molecules do not overlap (mf2), or everywhere beyond their σ (mf1)"},
	{Name: temperatureOption, Default: ownCritical,
		Description: "the temperature at which a is computed, such as 298.15 K; " +
			"by default each compound's critical temperature in this model"},
	{Name: matchOption, Default: "false", Choices: []string{"false", "true"},
		Description: "set each a so that the compound has its measured critical temperature"},
	{Name: crossOption, Default: "geometric", Choices: []string{"geometric", "computed"},
		Description: "take the cross attraction as the geometric mean, or compute it from the two skeletons"},
}

// settings are the options, read.
type settings struct {
	stepField     bool    // MF1
	temperature   float64 // K; 0 for the critical temperature
	matchCritical bool
	computeCross  bool
}

func readOptions(options models.Options) (settings, error) {
	s := settings{
		stepField:     options.Get(meanFieldOption) == "mf1",
		matchCritical: options.Get(matchOption) == "true",
		computeCross:  options.Get(crossOption) == "computed",
	}
	text := options.Get(temperatureOption)
	if text == ownCritical {
		return s, nil
	}
	var err error
	s.temperature, err = strconv.ParseFloat(strings.TrimSpace(strings.TrimSuffix(text, "K")), 64)
	var problem string
	switch {
	case err != nil || !(s.temperature >= unitedatom.MinTemperature && s.temperature <= unitedatom.MaxTemperature):
		problem = fmt.Sprintf("%q is neither %s nor a temperature from %g K to %g K",
			text, ownCritical, unitedatom.MinTemperature, unitedatom.MaxTemperature)
	case s.stepField:
		problem = "it would have no effect, as the constants of mf1 do not depend on temperature; leave it out"
	case s.matchCritical && !s.computeCross:
		problem = "it would have no effect, as match_tc sets a; leave one of the two out"
	default:
		return s, nil
	}
	return s, &models.OptionError{Option: models.Option{Name: temperatureOption, Value: text}, Problem: problem}
}

// meanField returns a_ij(T) in K Å³.
func (s settings) meanField(first, second *unitedatom.Molecule) (unitedatom.Curve, error) {
	if s.stepField {
		return unitedatom.StepAttraction(first, second), nil
	}
	return unitedatom.ShieldedAttraction(first, second)
}
