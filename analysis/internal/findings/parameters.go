package findings

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/thermofit/thermofit/analysis/internal/display"
	"github.com/thermofit/thermofit/analysis/internal/fitted"
	"github.com/thermofit/thermofit/analysis/internal/list"
	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/models"
	"github.com/thermofit/thermofit/reports"
)

// onParameters says what the data leave open about the parameters.
func onParameters(result *fit.Result) []reports.Finding {
	var found []reports.Finding
	var bounded, open []string
	for _, p := range result.Parameters {
		switch {
		case p.AtBound && math.Abs(p.Value-p.Min) < math.Abs(p.Value-p.Max):
			bounded = append(bounded, fmt.Sprintf("%s at its lower bound (%s)", p.Name, display.Number(p.Value)))
		case p.AtBound:
			bounded = append(bounded, fmt.Sprintf("%s at its upper bound (%s)", p.Name, display.Number(p.Value)))
		case p.Undetermined:
			open = append(open, p.Name)
		}
	}
	if bounded != nil {
		found = append(found, atBound.Warning("The fit ends with %s. "+
			"Such a value is set by the bound and not by the data, so read no physical meaning into it.",
			display.Listed(bounded)))
	}
	if open != nil {
		found = append(found, undetermined.Warning("The data do not determine %s: %s. %s",
			display.ListedBriefly(open), openChange(result), pinItDown))
	}
	return slices.Concat(found, onStandardErrors(result), onOtherMinima(result))
}

const pinItDown = "Fix what is known, give it a prior, or add data of another kind."

// onStandardErrors flags those that are many times their value. A value that is merely close to
// zero is known well enough; one whose error exceeds the parameter's usual range is not known at all.
func onStandardErrors(result *fit.Result) []reports.Finding {
	const manyTimes = 3
	var unknown, small []string
	for _, p := range result.Parameters {
		if !p.Fitted || !(p.StandardError > manyTimes*math.Abs(p.Value)) {
			continue
		}
		text := fmt.Sprintf("%s = %s ± %s %s", p.Name,
			display.Rounded(p.Value, 3), display.Rounded(p.StandardError, 2), p.Definition.Unit)
		if p.StandardError > usualRange(p.Definition) {
			unknown = append(unknown, strings.TrimSpace(text))
		} else {
			small = append(small, strings.TrimSpace(text))
		}
	}
	var found []reports.Finding
	if unknown != nil {
		found = append(found, undetermined.Warning("Not determined, with a standard error many times the value: %s. %s",
			display.ListedBriefly(unknown), pinItDown))
	}
	if small != nil {
		found = append(found, nearZero.Note("Not told from zero, with a standard error several times the value: %s.",
			display.ListedBriefly(small)))
	}
	return found
}

// usualRange is the width of the range in which a search looks for a parameter.
func usualRange(p *models.Parameter) float64 {
	const roomTemperature = 300 // K; the range of a term in 1/T is given in the units of the sum
	return (p.Search.Max - p.Search.Min) * math.Pow(roomTemperature, float64(p.Power))
}

func onOtherMinima(result *fit.Result) []reports.Finding {
	others := result.Alternatives
	if len(others) == 0 {
		return nil
	}
	subject := "Another minimum fits about as well, with"
	if len(others) > 1 {
		subject = fmt.Sprintf("%d other minima fit about as well, the best with", len(others))
	}
	return []reports.Finding{otherMinima.Note(
		"%s the objective %s against %s. The standard errors describe only the minimum shown.",
		subject, display.Number(others[0].Objective), display.Number(result.Objective))}
}

// openChange gives an example of what the data leave open, if a short one exists.
func openChange(result *fit.Result) string {
	for _, combination := range result.Combinations {
		if len(combination.Names) <= 3 {
			return "changing " + describeChange(combination) + " " + effectOf(combination)
		}
	}
	return "quite different values fit as well"
}

// describeChange is "a_12 by +1 and b_12 by −310".
func describeChange(combination fit.Combination) string {
	if len(combination.Names) == 1 {
		return combination.Names[0] + " alone"
	}
	parts := make([]string, len(combination.Names))
	for i, name := range combination.Names {
		parts[i] = name + " by " + display.Signed(combination.Changes[i], 4)
	}
	return display.Listed(parts)
}

func effectOf(combination fit.Combination) string {
	if combination.Exact {
		return "leaves the fit as it is"
	}
	return "hardly alters the fit"
}

// onProfiles names the parameters whose standard error says much less than their profile.
func onProfiles(result *fit.Result) []reports.Finding {
	const farOut = 4 // standard errors, or twice as far as they imply
	var understated []string
	for _, p := range result.Parameters {
		if p.Profile == nil || !list.Finite(p.StandardError) {
			continue
		}
		reach := max(p.Value-max(p.Profile.Low, p.Min), min(p.Profile.High, p.Max)-p.Value)
		if reach > farOut*p.StandardError && result.Freedom > 5 {
			understated = append(understated, p.Name)
		}
	}
	if understated == nil {
		return nil
	}
	return []reports.Finding{wideProfile.Note(
		"The profile interval reaches beyond %d standard errors for %s. Quote the interval, not the standard error.",
		farOut, display.ListedBriefly(understated))}
}

// ambiguitySection lists the other parameters that would do as well. It has no tables if there are none.
func ambiguitySection(result *fit.Result) reports.Section {
	section := reports.Section{Title: "Other solutions"}
	if open := result.Combinations; len(open) > 0 {
		section.Notes = append(section.Notes, "A change that the data leave open can be made in any small multiple. "+
			"Its numbers are in the parameters' own units.")
		section.Tables = append(section.Tables, reports.Table{
			Title: "Changes that the data leave open",
			Columns: []reports.Column{
				display.Texts("Changing", open, describeChange), display.Texts("Effect", open, effectOf),
			},
		})
	}
	if len(result.Alternatives) > 0 {
		section.Notes = append(section.Notes,
			"The other minima are those of the search whose objective lies within the 95 % confidence region of the best.")
		section.Tables = append(section.Tables, minimaTable(result))
	}
	return section
}

// minimaTable has a row for each minimum, the result's first.
func minimaTable(result *fit.Result) reports.Table {
	best := fit.Minimum{Objective: result.Objective}
	for _, p := range result.Parameters {
		if p.Fitted {
			best.Names, best.Values = append(best.Names, p.Name), append(best.Values, p.Value)
		}
	}
	best.Options = list.Map(fitted.Systems(result), fitted.System.Options)
	minima := append([]fit.Minimum{best}, result.Alternatives...)
	objectives := display.Numbers("Objective", "", minima, func(m fit.Minimum) float64 { return m.Objective })
	forms := display.Texts("Options", minima, func(m fit.Minimum) string { return varyingOptions(m, minima) })
	columns := append([]reports.Column{objectives}, display.UnlessEmpty(forms)...)
	var names []string
	for _, minimum := range minima {
		names = append(names, minimum.Names...)
	}
	for _, name := range list.Distinct(names) {
		unit := ""
		if p := result.Parameter(name); p != nil {
			unit = p.Definition.Unit
		}
		columns = append(columns, display.Numbers(name, unit, minima, func(m fit.Minimum) float64 {
			if i := slices.Index(m.Names, name); i >= 0 {
				return m.Values[i]
			}
			return math.NaN()
		}))
	}
	return reports.Table{Title: "Minima that fit about equally well, the reported one first", Columns: columns}
}

// varyingOptions lists those options of one minimum that not all of them have.
func varyingOptions(own fit.Minimum, all []fit.Minimum) string {
	var parts []string
	for system, options := range own.Options {
		for _, option := range options {
			lacks := func(other fit.Minimum) bool { return !slices.Contains(other.Options[system], option) }
			if slices.ContainsFunc(all, lacks) {
				parts = append(parts, strings.TrimSpace(option.Compound+" "+option.Name)+": "+option.Value)
			}
		}
	}
	return strings.Join(parts, ", ")
}
