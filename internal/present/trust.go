package present

import (
	"fmt"
	"math"

	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/reports"
)

// trustFindings say what the data leave open about the parameters.
func trustFindings(result *fit.Result) []reports.Finding {
	var found []reports.Finding
	var bounded, undetermined []string
	for _, p := range result.Parameters {
		switch {
		case p.AtBound && math.Abs(p.Value-p.Min) < math.Abs(p.Value-p.Max):
			bounded = append(bounded, fmt.Sprintf("%s at its lower bound (%s)", p.Name, number(p.Value)))
		case p.AtBound:
			bounded = append(bounded, fmt.Sprintf("%s at its upper bound (%s)", p.Name, number(p.Value)))
		case p.Undetermined:
			undetermined = append(undetermined, p.Name)
		}
	}
	if bounded != nil {
		found = append(found, finding(reports.Warning,
			"The fit ends with %s. Such a value is set by the bound and not by the data, so read no physical meaning into it.", listed(bounded)))
	}
	if undetermined != nil {
		found = append(found, finding(reports.Warning,
			"The data do not determine %s: quite different values fit as well. Fix what is known, or add data of another kind.", listed(undetermined)))
	}
	if others := result.Alternatives; len(others) > 0 {
		found = append(found, finding(reports.Note, "The search found %s that fit about as well; the best has the objective %s against %s.",
			counted(len(others), "other set")+" of parameters", number(others[0].Objective), number(result.Objective)))
	}
	return found
}
