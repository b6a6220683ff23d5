package console

import (
	"fmt"
	"strings"
	"text/tabwriter"

	"github.com/thermofit/thermofit/internal/text/phrase"
	"github.com/thermofit/thermofit/reports"
)

// writeParameters lists the fitted parameters, unless they would not fit on a screen.
func writeParameters(text *strings.Builder, stages []reports.Stage) {
	var rows strings.Builder
	count := 0
	for _, stage := range stages {
		heading := "\n" + stage.Name + ": " + subject(stage) + options(stage) + "\n"
		for _, p := range stage.Parameters {
			if p.Fitted {
				fmt.Fprintf(&rows, "%s  %s\t%s\n", heading, p.Name, estimate(p))
				heading, count = "", count+1
			}
		}
	}
	if count <= mostParameters {
		table := tabwriter.NewWriter(text, 0, 0, 2, ' ', 0)
		fmt.Fprint(table, rows.String())
		table.Flush()
	}
}

// subject names the model, and the compounds by the numbers that its parameters give them.
func subject(stage reports.Stage) string {
	if len(stage.Systems) > 0 {
		return stage.Model + " for " + phrase.Count(len(stage.Systems), "system")
	}
	names := make([]string, len(stage.Components))
	for i, component := range stage.Components {
		names[i] = component.Name
	}
	if len(names) == 2 {
		return stage.Model + " for " + phrase.Numbered(names)
	}
	return stage.Model + " for " + phrase.Mixture(names)
}

// options lists those of the whole model, without which its parameters mean nothing.
func options(stage reports.Stage) (text string) {
	for _, option := range stage.Options {
		if option.Compound == "" {
			text += "; " + option.Name + ": " + option.Value
		}
	}
	return text
}

// estimate keeps six digits: parameters are often so correlated that rounding each to its error spoils the model.
func estimate(p reports.Parameter) string {
	text := number(float64(p.Value), 6)
	if p.StandardError != nil {
		text += " ± " + number(float64(*p.StandardError), 2)
	}
	text = strings.TrimSpace(text + " " + p.Unit)
	switch {
	case p.AtBound:
		return text + " (at a bound)"
	case p.Undetermined:
		return text + " (not determined)"
	}
	return text
}
