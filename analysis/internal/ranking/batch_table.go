package ranking

import (
	"fmt"
	"slices"
	"strings"

	"github.com/thermofit/thermofit/analysis/internal/display"
	"github.com/thermofit/thermofit/analysis/internal/list"
	"github.com/thermofit/thermofit/internal/text/phrase"
	"github.com/thermofit/thermofit/reports"
)

func memberTable(members []reports.Stage, labels []string) reports.Table {
	columns := []reports.Column{
		{Name: "Member", Text: labels},
		display.Texts("System", members, func(m reports.Stage) string { return phrase.Mixture(memberCompounds(m)) }),
		display.Texts("Model", members, func(m reports.Stage) string { return m.Model }),
		display.Texts("Status", members, func(m reports.Stage) string { return string(m.Status) }),
		display.Numbers("Objective", "", members, func(m reports.Stage) float64 { return numberOrGap(m.Objective) }),
		memberCounts("Points", members, func(d reports.Deviation) int { return d.Points }),
		memberCounts("Failed", members, func(d reports.Deviation) int { return d.Failed }),
	}
	columns = slices.Concat(columns, display.ErrorColumns(members, deviationsOf), parameterColumns(members))
	return reports.Table{Columns: append(columns,
		display.Texts("Options", members, memberOptions), display.Texts("Reason and warnings", members, memberRemarks))}
}

func memberCompounds(member reports.Stage) []string {
	return list.Map(member.Components, func(component reports.Component) string { return component.Name })
}

func memberOptions(member reports.Stage) string {
	options := make([]string, len(member.Options))
	for i, option := range member.Options {
		options[i] = strings.TrimSpace(option.Compound + " " + option.Name + ": " + option.Value)
	}
	return strings.Join(options, "; ")
}

func memberCounts(name string, members []reports.Stage, count func(reports.Deviation) int) reports.Column {
	return display.Numbers(name, "", members, func(member reports.Stage) float64 {
		sum := 0
		for _, deviation := range member.Deviations {
			sum += count(deviation)
		}
		return float64(sum)
	})
}

// parameterColumns has the value and standard error of each parameter that any
// member fits. Compounds go by their place, so that all systems share the columns.
func parameterColumns(members []reports.Stage) []reports.Column {
	type key struct{ name, unit string }
	keyOf := func(member reports.Stage, parameter reports.Parameter) key {
		compounds := memberCompounds(member)
		if len(parameter.Compounds) == 0 || len(parameter.Compounds) == len(compounds) {
			return key{parameter.Symbol, parameter.Unit}
		}
		places := make([]string, len(parameter.Compounds))
		for i, owner := range parameter.Compounds {
			places[i] = fmt.Sprint(slices.Index(compounds, owner) + 1)
		}
		return key{fmt.Sprintf("%s (%s)", parameter.Symbol, strings.Join(places, ",")), parameter.Unit}
	}
	var columns []reports.Column
	places := map[key]int{}
	for i := range members {
		for _, parameter := range members[i].Parameters {
			k := keyOf(members[i], parameter)
			if _, known := places[k]; parameter.Fitted && !known {
				places[k] = len(columns)
				for _, name := range []string{k.name, k.name + " std. error"} {
					columns = append(columns, reports.Column{Name: name, Unit: k.unit, Numbers: list.NaNs(len(members))})
				}
			}
		}
	}
	for i := range members {
		for _, parameter := range members[i].Parameters {
			if place, known := places[keyOf(members[i], parameter)]; known {
				columns[place].Numbers[i] = float64(parameter.Value)
				columns[place+1].Numbers[i] = numberOrGap(parameter.StandardError)
			}
		}
	}
	return columns
}
