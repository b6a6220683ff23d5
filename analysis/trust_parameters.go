package analysis

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/reports"
)

// parameterFindings say what the data leave open about the parameters.
func parameterFindings(result *fit.Result) []reports.Finding {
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
			"The data do not determine %s: %s. Fix what is known, give it a prior, or add data of another kind.", listed(undetermined), openChange(result)))
	}
	if others := result.Alternatives; len(others) > 0 {
		subject := "Another minimum fits about as well, with"
		if len(others) > 1 {
			subject = fmt.Sprintf("%d other minima fit about as well, the best with", len(others))
		}
		found = append(found, finding(reports.Note, "%s the objective %s against %s. The standard errors describe only the minimum shown.",
			subject, number(others[0].Objective), number(result.Objective)))
	}
	return found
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
		parts[i] = name + " by " + signed(combination.Changes[i], 4)
	}
	return listed(parts)
}

func effectOf(combination fit.Combination) string {
	if combination.Exact {
		return "leaves the fit as it is"
	}
	return "hardly alters the fit"
}

func signed(value float64, digits int) string {
	if value > 0 {
		return "+" + rounded(value, digits)
	}
	return rounded(value, digits)
}

// intervalFindings name the parameters whose standard error says much less than their profile.
func intervalFindings(result *fit.Result) []reports.Finding {
	const farOut = 4 // standard errors, or twice as far as they imply
	var understated []string
	for _, p := range result.Parameters {
		if p.Profile == nil || !finite(p.StandardError) {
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
	return []reports.Finding{finding(reports.Note,
		"The profile interval reaches beyond %d standard errors for %s. Quote the interval, not the standard error.", farOut, listedBriefly(understated))}
}

// ambiguitySection lists the other parameters that would do as well. It has no tables if there are none.
func ambiguitySection(result *fit.Result) reports.Section {
	section := reports.Section{Title: "Other solutions"}
	if open := result.Combinations; len(open) > 0 {
		section.Notes = append(section.Notes, "A change that the data leave open can be made in any small multiple. Its numbers are in the parameters' own units.")
		section.Tables = append(section.Tables, reports.Table{Title: "Changes that the data leave open", Columns: []reports.Column{
			textsOf("Changing", open, describeChange), textsOf("Effect", open, effectOf),
		}})
	}
	if len(result.Alternatives) > 0 {
		section.Notes = append(section.Notes, "The other minima are those of the search whose objective lies within the 95 % confidence region of the best.")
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
	for _, system := range result.Systems {
		best.Options = append(best.Options, system.Mixture.Model().Specified().Options)
	}
	minima := append([]fit.Minimum{best}, result.Alternatives...)
	columns := []reports.Column{numbersOf("Objective", "", minima, func(m fit.Minimum) float64 { return m.Objective })}
	if forms := textsOf("Options", minima, func(m fit.Minimum) string { return varyingOptions(m, minima) }); strings.Join(forms.Text, "") != "" {
		columns = append(columns, forms)
	}
	var names []string
	for _, minimum := range minima {
		names = append(names, minimum.Names...)
	}
	for _, name := range distinct(names) {
		unit := ""
		if p := result.Parameter(name); p != nil {
			unit = p.Definition.Unit
		}
		columns = append(columns, numbersOf(name, unit, minima, func(m fit.Minimum) float64 {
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
