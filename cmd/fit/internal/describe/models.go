package describe

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"strings"
	"text/tabwriter"

	"github.com/thermofit/thermofit/internal/text/phrase"
	"github.com/thermofit/thermofit/models"
)

// Models lists models, one a line.
func Models(w io.Writer, definitions []*models.Definition) error {
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	for _, definition := range definitions {
		fmt.Fprintf(table, "%s\t%s\n", definition.Name, definition.Summary)
	}
	fmt.Fprintln(table, "\n\"fit models NAME\" shows a model's options and the defaults of its parameters.")
	return table.Flush()
}

// Model prints a model's options, and the defaults of its parameters for the given components.
func Model(w io.Writer, definition *models.Definition, components []models.Component) error {
	variants, err := definition.Variants(components, nil)
	if err != nil {
		return err
	}
	specification := variants[0].Specified()
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	fmt.Fprintf(table, "%s: %s\nSource: %s\n", definition.Name, definition.Summary, definition.Source)
	listOptions(table, definition, variants[0])
	names := each(components, func(c models.Component) string { return c.Name })
	fmt.Fprintf(table, "\nParameters for %s", phrase.Mixture(names))
	if len(variants) > 1 {
		chosen := each(specification.Options, func(o models.Option) string { return o.Name + ": " + o.Value })
		fmt.Fprintf(table, ", with %s", strings.Join(chosen, ", "))
	}
	fmt.Fprintln(table, "\n  name\tdefault\tstart or value\tmin\tmax\tunit\tmeaning")
	for _, parameter := range specification.Parameters {
		fmt.Fprintf(table, "  %s\t%s\t%s\t%s\n", parameter.Name, defaults(parameter), parameter.Unit, parameter.Description)
	}
	for _, warning := range specification.Warnings {
		fmt.Fprintf(table, "\n%s\n", warning)
	}
	return table.Flush()
}

func listOptions(table io.Writer, definition *models.Definition, model models.Model) {
	_, solution := model.(models.ExcessGibbs)
	if len(definition.Options) > 0 || solution {
		fmt.Fprintln(table, "\nOptions\n  name\tdefault\tmeaning")
	}
	for _, option := range definition.Options {
		meaning := option.Description
		if option.Choices != nil {
			meaning += " (" + strings.Join(option.Choices, ", ") + ")"
		}
		if option.ByCompound {
			meaning += "; given as " + option.Name + ": {compound: value}"
		}
		fmt.Fprintf(table, "  %s\t%s\t%s\n", option.Name, cmp.Or(option.Default, "-"), meaning)
	}
	if solution {
		fmt.Fprintln(table, "  vapour\tideal\tideal, virial, virial-polar, or dimerising for acids")
		fmt.Fprintln(table,
			"  vapour_pressure\tcorrelation\tcorrelation, or end-points for each dataset's own rows of the pure compounds")
	}
}

// defaults returns the cells for a parameter's role, value and bounds.
func defaults(parameter models.Parameter) string {
	role, value := "fixed", fmt.Sprintf("%.6g", parameter.Value)
	if parameter.Fitted {
		role = "fitted"
	}
	if math.IsNaN(parameter.Value) {
		value = "by rule"
	}
	bound := func(end float64) string {
		if parameter.Bounds == (models.Range{}) || math.IsInf(end, 0) {
			return "-"
		}
		return fmt.Sprintf("%.6g", end)
	}
	return strings.Join([]string{role, value, bound(parameter.Bounds.Min), bound(parameter.Bounds.Max)}, "\t")
}
