package theory

import (
	"iter"
	"math"
	"slices"

	"github.com/thermofit/thermofit/analysis/internal/display"
	"github.com/thermofit/thermofit/analysis/internal/list"
	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/reports"
)

// Deviations sets the variants' mean absolute relative deviations side by side,
// for each mixture that has data and over all of them.
func Deviations(variants []Variant) reports.Section {
	section := reports.Section{Title: "Deviations by mixture",
		Notes: []string{"The mean of |calculated − measured|/measured over the points that could be computed."}}
	for _, pooled := range variants[0].Deviations {
		table := rows{reports.Table{Title: "Deviations in " + string(pooled.Property)}}
		for _, mixture := range variants[0].measuredMixtures() {
			if variants[0].deviationOf(mixture, pooled.Property).Points > 0 {
				own := func(v Variant) reports.Deviation { return v.deviationOf(mixture, pooled.Property) }
				table.deviations(mixture, variants, own)
			}
		}
		table.deviations("all", variants, func(v Variant) reports.Deviation { return pool(v.Deviations, pooled.Property) })
		section.Tables = append(section.Tables, table.Table)
	}
	return section
}

func (r *rows) deviations(mixture string, variants []Variant, deviation func(Variant) reports.Deviation) {
	r.text("mixture", mixture)
	r.number("points", "", float64(deviation(variants[0]).Points))
	for _, variant := range variants {
		found := deviation(variant)
		r.number(variant.Label, "%", float64(found.AARD))
		if pool(variant.Deviations, datasets.Quantity(found.Property)).Failed > 0 {
			r.number(variant.Label+", failed", "", float64(found.Failed))
		}
	}
}

// comparisons yields each dataset under the name of its own compounds, so that
// data on a pure compound stay apart from those on the mixture that it is drawn with.
func (v Variant) comparisons() iter.Seq2[string, fit.Comparison] {
	return func(yield func(string, fit.Comparison) bool) {
		for _, system := range v.Systems {
			for _, comparison := range system.Comparisons {
				var compounds []datasets.Compound
				for _, index := range slices.Sorted(slices.Values(comparison.Index)) {
					compounds = append(compounds, system.Compounds[index])
				}
				if !yield(mixtureName(compounds), comparison) {
					return
				}
			}
		}
	}
}

func (v Variant) measuredMixtures() []string {
	var mixtures []string
	for mixture := range v.comparisons() {
		if !slices.Contains(mixtures, mixture) {
			mixtures = append(mixtures, mixture)
		}
	}
	return mixtures
}

func (v Variant) deviationOf(mixture string, property datasets.Quantity) reports.Deviation {
	var all []fit.Deviation
	for name, comparison := range v.comparisons() {
		if name == mixture {
			all = append(all, comparison.Deviations...)
		}
	}
	return pool(all, property)
}

// pool joins the deviations of one property. With none it has no points and no mean.
func pool(deviations []fit.Deviation, property datasets.Quantity) reports.Deviation {
	own := list.Filter(deviations, func(d fit.Deviation) bool { return d.Property == property })
	if own == nil {
		return reports.Deviation{Property: string(property), AARD: reports.Number(math.NaN())}
	}
	return display.Pool(display.Deviations(own))[0]
}
